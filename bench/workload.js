// The standard workload, and the C program that it is measured against.
import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { median } from 'simple-statistics';
import { PartialCorrelation } from '../dist/channel/pulse/partial-correlation.js';
import { chooseSurely } from '../dist/channel/method.js';
import { loadKernel } from '../dist/host/kernel-files.js';
import { Random } from '../dist/math/random.js';
import { samplePlainly } from '../dist/montecarlo/sampler.js';
import { PLAIN_SAMPLERS } from '../dist/montecarlo/samplers.js';
import { InlineExecutor } from '../dist/run/execute.js';
import { runScenario } from '../dist/run/run.js';
import { parseScenario } from '../dist/scenario/parse.js';
import { planScenario } from '../dist/scenario/plan.js';
import { linkOf } from '../dist/scenario/point.js';

export const WORKLOAD = {
  codes: [{ family: 'P1', wavelengths: 12, slots: 61, kappa: 2 }],
  users: 64,
  offsets: 'chip-synchronous',
  method: 'plain',
};

/** The link of the workload, with these settings changed. */
export function workloadLink(changes = {}) {
  const [{ settings, assignments }] = planScenario(
    parseScenario({ ...WORKLOAD, ...changes }),
  ).points;
  return linkOf(settings, assignments[0].codeFor(settings.users));
}

/** A task that runs this many trials of a link, by the plain sampler that serves it unless one is given. */
export function batchOf(link, trials, method = chooseSurely(PLAIN_SAMPLERS, link)) {
  const [sampler, random] = [method.build(link, loadKernel), new Random('bench')];
  return () => samplePlainly(link, sampler, trials, random);
}

export async function pointOnThisThread(scenario) {
  const executor = new InlineExecutor(loadKernel);
  const { points } = await runScenario(scenario, { openExecutor: async () => executor });
  // A batch that was sent ahead, and is not needed, would count towards the next measurement.
  executor.run = () => new Promise(() => {});
  return points[0];
}

export const p1 = (wavelengths, slots, kappa = 1) => [{ family: 'P1', wavelengths, slots, kappa }];

let scratch;

export function scratchFolder() {
  if (!scratch) {
    scratch = mkdtempSync(join(tmpdir(), 'ocdma-bench-'));
    process.on('exit', () => rmSync(scratch, { recursive: true, force: true }));
  }
  return mkdtempSync(join(scratch, 'part-'));
}

/** Compiles the C program. The function returned runs it on a link. */
export function compileBaseline() {
  const program = join(scratchFolder(), 'baseline');
  const source = fileURLToPath(new URL('baseline.c', import.meta.url));
  execFileSync(process.env.CC ?? 'cc', ['-O3', '-march=native', source, '-o', program]);
  return (link, trials) => {
    const output = execFileSync(program, [String(trials)], {
      input: hitTable(link.code),
      encoding: 'utf8',
    });
    const [seconds, errors, maiMean] = output.split(' ').map(Number);
    return { seconds, errors, maiMean };
  };
}

let baseline;

/** The seconds that C takes for a trial of the standard workload, as the machine is at this moment. */
export function secondsPerCTrial() {
  const trials = 2 ** 22;
  baseline ??= compileBaseline();
  return median([1, 2, 3].map(() => baseline(workloadLink(), trials).seconds)) / trials;
}

function hitTable(code) {
  const users = code.codewords.length;
  const correlation = new PartialCorrelation(code);
  const lines = [`${users} ${4 * correlation.shifts} ${code.codewords[0].length}`];
  for (let user = 0; user < users; user++) {
    for (let other = 0; other < users; other++) {
      if (other === user) continue;
      correlation.load(user, other);
      const outcomes = Array.from(correlation.later, (later, shift) => {
        const earlier = correlation.earlier[shift];
        return `0 ${earlier} ${later} ${earlier + later}`;
      });
      lines.push(outcomes.join(' '));
    }
  }
  return lines.join('\n');
}
