import type { Offsets } from '../../../channel/link.js';
import type { Codeword, Grid } from '../../../codes/code.js';
import { logMgf } from './piecewise.js';
import { delaysOf, perDistribution } from './pair-distribution.js';
import { PartialCorrelation } from '../../../channel/pulse/partial-correlation.js';

/** Candidates in view at once. */
export const POOL_SIZE = 1024;
/** Near the tilt that governs error rates of 1e-6 to 1e-12, so that double hits weigh as they should. */
const TILT = 2;

/**
 * Picks greedily: each codeword is the candidate in view that adds least to the exponent of
 * Chernoff's bound against those picked before. So more users extend the choice for fewer.
 */
export function* leastInterfering(
  candidates: Iterable<Codeword>,
  grid: Grid,
  offsets: Offsets,
): Generator<Codeword> {
  const source = candidates[Symbol.iterator]();
  const first = source.next();
  if (first.done) return;
  const correlation = new PartialCorrelation({ kind: 'pulse', ...grid, codewords: [first.value] });
  const disturbance = perDistribution(correlation, 0, (distribution) => logMgf(distribution, TILT));
  const chosen = [0];
  const pool: { codeword: Codeword; number: number; cost: number; counted: number }[] = [];
  yield first.value;

  // Fixed offsets belong to the user, so each place in the order is costed afresh.
  const byPlace = typeof offsets === 'object' && 'fixed' in offsets;
  for (;;) {
    while (pool.length < (byPlace ? POOL_SIZE / 4 : POOL_SIZE)) {
      const next = source.next();
      if (next.done) break;
      pool.push({
        codeword: next.value,
        number: correlation.coincidences.enrol(next.value),
        cost: 0,
        counted: 0,
      });
    }
    if (pool.length === 0) return;
    let best = 0;
    pool.forEach((candidate, index) => {
      if (byPlace) candidate.cost = candidate.counted = 0;
      for (; candidate.counted < chosen.length; candidate.counted++) {
        const delays = delaysOf(offsets, candidate.counted, chosen.length);
        candidate.cost += disturbance(chosen[candidate.counted], candidate.number, delays);
      }
      // The margin keeps rounding from deciding between equals.
      if (candidate.cost < pool[best].cost - 1e-9) best = index;
    });
    const [{ codeword, number }] = pool.splice(best, 1);
    chosen.push(number);
    yield codeword;
  }
}
