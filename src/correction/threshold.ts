import { pow } from '../math/portable.js';

/** The search reaches a factor of 1.5 to either side, and then looks closer. */
const GRIDS = [
  { ratio: 1.035, steps: 12 },
  { ratio: 1.005, steps: 6 },
];

/**
 * The threshold with the lowest rate after decoding, which lies near `start`, the best for the raw
 * rate. The rate may be a staircase, so a grid is tried, and a tie goes to the nearest.
 */
export function bestNear(start: number, rateAt: (threshold: number) => number): number {
  let best = { threshold: start, rate: rateAt(start) };
  for (const { ratio, steps } of GRIDS) {
    const middle = best.threshold;
    for (let step = 1; step <= steps; step++) {
      for (const side of [-step, step]) {
        const threshold = Number((middle * pow(ratio, side)).toPrecision(4));
        const rate = rateAt(threshold);
        if (rate < 0.999 * best.rate) best = { threshold, rate };
      }
    }
  }
  return best.threshold;
}
