// The library's entry points, with this machine's files, threads and Redis handed in.
import type { Result } from '../run/result.js';
import { runScenario as runOn, type RunControls } from '../run/run.js';
import { inShard } from '../run/shard.js';
import type { SkippedPoint } from '../scenario/plan.js';
import { withPlugins } from '../scenario/reading/plugin-records.js';
import type { PointSettings } from '../scenario/point.js';
import type { ScenarioInput } from '../scenario/schema.js';
import { CLOSED_FORM } from '../study/phase/claim.js';
import {
  phaseSubject as subjectOf,
  type PhaseSource,
  type PhaseSubject,
} from '../study/phase/subject.js';
import {
  validate,
  type PhaseValidation,
  type PhaseValidationOptions,
} from '../study/phase/validate.js';
import { checkOptions, type CheckedOptions } from './check-options.js';
import { openExecutor, type ExecutorOptions } from './executors.js';
import { loadKernel } from './kernel-files.js';
import { planOf } from './load-scenario.js';
import { loadPlugins, type PluginOptions } from './plugins.js';
import { codeFilesIn, readCodeFile, type ReadOptions } from './read-files.js';

export interface RunOptions extends RunControls, ExecutorOptions {}

/** Runs a scenario and returns its result. It writes no file. */
export async function runScenario(
  scenario: ScenarioInput,
  options: RunOptions = {},
): Promise<Result> {
  const input = withPlugins(scenario, await loadPlugins(options), options.onNotice);
  const host = { readCode: codeFilesIn('.', options), openExecutor: () => openExecutor(options) };
  return runOn(input, host, options);
}

/** The points that a scenario would run, and the combinations that it would skip. */
export function listPoints(
  scenario: ScenarioInput,
  options: CheckedOptions & PluginOptions = {},
): { points: readonly PointSettings[]; skipped: readonly SkippedPoint[] } {
  const plan = planOf(scenario, options);
  checkOptions(plan, options);
  return {
    points: inShard(plan.points, options.shard ?? null).map(({ settings }) => settings),
    skipped: plan.skipped,
  };
}

/** The phase sequences of a family or a code file, to profile or to validate. */
export function phaseSubject(source: PhaseSource, { onNotice }: ReadOptions = {}): PhaseSubject {
  return subjectOf(source, (file, hints) => readCodeFile(file, hints, { onNotice }));
}

/** Puts each claim of the phase-encoding interference model to the test. */
export function validatePhaseModel(options: PhaseValidationOptions = {}): Promise<PhaseValidation> {
  return validate(CLOSED_FORM, options, loadKernel);
}
