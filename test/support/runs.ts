import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { loadKernel } from '../../src/host/kernel-files.js';
import { InlineExecutor } from '../../src/run/execute.js';
import { runPlan } from '../../src/run/run.js';
import { parseScenario } from '../../src/scenario/parse.js';
import { planScenario } from '../../src/scenario/plan.js';

export const SMALL_CODE = { family: 'P1', wavelengths: 5, slots: 11, kappa: 2 };

export function planOf(scenario) {
  return planScenario(parseScenario({ codes: [SMALL_CODE], users: 12, ...scenario }));
}

/** Runs on the test's own thread, which spares the start of a pool. */
export function runInline(scenario, options = {}, hooks = {}) {
  return runPlan(planOf(scenario), new InlineExecutor(loadKernel), options, hooks);
}

export function writeIn(folder, name, contents) {
  const path = join(folder, name);
  writeFileSync(
    path,
    typeof contents === 'string' || Buffer.isBuffer(contents) ? contents : JSON.stringify(contents),
  );
  return path;
}
