// Rare errors on real links: the processor's time to ±10%, pilots and all, over three seeds.
import { readFileSync } from 'node:fs';
import { median } from 'simple-statistics';
import { atMost, cpuSeconds, inRounds } from '../measure.js';
import { p1, pointOnThisThread, secondsPerCTrial } from '../workload.js';

const FIXTURE = new URL('../../test/fixtures/rare-links.json', import.meta.url);
const SEEDS = 3;

/** Their rates are known independently. */
export const RARE_LINKS = JSON.parse(readFileSync(FIXTURE, 'utf8')).cases.filter(
  ({ bestThreshold }) => !bestThreshold,
);

const limiter = { receiver: 'hard-limiter' };
const HARDER = {
  'Asynchronous limiter, beat noise': {
    ...limiter,
    codes: p1(13, 211),
    users: 16,
    beatNoise: true,
    threshold: 7,
  },
  'Limiter, jitter': {
    ...limiter,
    codes: p1(11, 41),
    users: 13,
    offsets: { jitter: 17 },
    threshold: 9,
  },
  'Phase code, 64 modes': {
    codes: [{ family: 'random-phase', modes: 64 }],
    users: 2,
    noise: { sigma: 115 },
  },
};

/** The rate, and each seed's time in the units of `unit`, which is measured beside it. */
export async function timeToPrecision(scenario, unit = () => 1) {
  const rates = [];
  const times = await inRounds(SEEDS, async (seed) => {
    const run = async () => {
      const { ber } = await pointOnThisThread({ ...scenario, seed, stop: { precision: 0.1 } });
      if (ber.stoppedBy !== 'precision') throw new Error(`a run stopped by ${ber.stoppedBy}`);
      rates.push(ber.estimate);
    };
    return (await cpuSeconds(run)) / unit();
  });
  return { rate: median(rates).toExponential(1), times };
}

export default async function rare() {
  const rows = [];
  for (const [name, scenario, goal] of [
    ...RARE_LINKS.flatMap(({ ber, ...link }) => (ber < 1e-3 ? [[link.receiver, link, 20]] : [])),
    ...Object.entries(HARDER).map((named) => [...named, 100]),
  ]) {
    const { rate, times } = await timeToPrecision(scenario, () => 1e6 * secondsPerCTrial());
    rows.push(atMost(`${name} at ${rate}`, times, goal, ' million C trials'));
  }
  return rows;
}
