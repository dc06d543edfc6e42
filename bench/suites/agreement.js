// Each tuned kernel against its exact rate, over enough trials to show a bias of 1 part in 1,000,
// and how often the rare-event methods' intervals hold the true rate.
import { runScenario } from '../../dist/index.js';
import { atLeast, atMost, reported } from '../measure.js';
import { p1, WORKLOAD } from '../workload.js';
import { KERNELS } from './kernels.js';
import { RARE_LINKS } from './rare.js';

const TRIALS = 1e9;

const SEEDS = 200;

const BY_HITS = [
  'Sampling by hits, 3 dB spread',
  { codes: p1(5, 31, 2), users: 16, offsets: 'asynchronous', powerSpreadDb: 3 },
];

/** Without a `ber`, the true rate is the exact one. */
export const HARD_CASES = {
  'correlator, beat noise': RARE_LINKS[1],
  'limiter, beat noise, spread and noise': RARE_LINKS[3],
  // A 0 is spoiled by interference as often as a 1 is by noise alone.
  'two routes': {
    codes: p1(9, 101, 1),
    users: 14,
    powerSpreadDb: 6,
    noise: { sigma: 0.1 },
    threshold: 8.45,
    method: 'splitting',
  },
  'limiter at κ = 5': {
    codes: p1(13, 31, 5),
    users: 8,
    offsets: 'chip-synchronous',
    receiver: 'hard-limiter',
  },
};

/** With early stopping, at a loose goal, where an interval has the least to go on. */
export async function coverage(name, seeds = SEEDS) {
  const { ber, ...scenario } = HARD_CASES[name];
  const { points } = await runScenario({
    ...scenario,
    seed: { from: 1, to: seeds },
    stop: { precision: 0.25 },
  });
  const held = points.filter(
    ({ ber: { low, high }, theory }) =>
      low <= (ber ?? theory.exact) && (ber ?? theory.exact) <= high,
  );
  return atLeast(
    `${name}, by ${points[0].ber.method}: intervals that hold`,
    held.length,
    0.92 * seeds,
    ` of ${seeds}`,
  );
}

export default async function agreement() {
  const rows = [];
  for (const name of Object.keys(HARD_CASES)) rows.push(await coverage(name));
  for (const [name, changes] of [...KERNELS, BY_HITS]) {
    const { points } = await runScenario({ ...WORKLOAD, ...changes, stop: { trials: TRIALS } });
    const [{ ber, mai, theory }] = points;
    const rateError = Math.sqrt((theory.exact * (1 - theory.exact)) / TRIALS);
    const meanError = Math.sqrt(theory.maiVariance / TRIALS);
    rows.push(
      reported(`${name}: exact rate`, theory.exact, ''),
      atMost(
        '  simulated rate is off by',
        Math.abs(ber.estimate - theory.exact) / rateError,
        4,
        ' s.e.',
      ),
      atMost('  mean MAI is off by', Math.abs(mai.mean - theory.maiMean) / meanError, 4, ' s.e.'),
    );
  }
  return rows;
}
