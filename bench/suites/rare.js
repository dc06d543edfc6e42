// Splitting on the links whose rates are known independently: the time to ±10%, pilots and all.
import { readFileSync } from 'node:fs';
import { loadKernel } from '../../dist/host/kernel-files.js';
import { InlineExecutor } from '../../dist/run/execute.js';
import { runScenario } from '../../dist/run/run.js';
import { atMost } from '../measure.js';
import { secondsPerCTrial } from '../workload.js';

const FIXTURE = new URL('../../test/fixtures/rare-links.json', import.meta.url);
const SEEDS = [1, 2, 3];
/** What this suite measures for all of them on commit e89f247, where splitting is not tuned. */
const UNTUNED = 486;

export const RARE_LINKS = JSON.parse(readFileSync(FIXTURE, 'utf8')).cases.filter(
  ({ bestThreshold }) => !bestThreshold,
);

export async function pointOnThisThread(scenario) {
  const host = { openExecutor: async () => new InlineExecutor(loadKernel) };
  return (await runScenario(scenario, host)).points[0];
}

export default async function rare() {
  const rows = [];
  let total = 0;
  for (const { ber, ...scenario } of RARE_LINKS) {
    const start = performance.now();
    for (const seed of SEEDS)
      await pointOnThisThread({ ...scenario, seed, stop: { precision: 0.1 } });
    const seconds = (performance.now() - start) / 1000 / SEEDS.length;
    const cTrials = seconds / secondsPerCTrial() / 1e6;
    total += cTrials;
    rows.push(
      atMost(
        `${scenario.receiver} at ${ber.toExponential(1)}, ${seconds.toFixed(1)} s`,
        cTrials,
        300,
        ' million C trials',
      ),
    );
  }
  return [...rows, atMost('All of them', total, UNTUNED / 2, ' million C trials')];
}
