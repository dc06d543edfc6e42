// The best of thousands of codes, each on one draw, would owe its place to that draw.
import { range } from '../../math/sequences.js';
import type { Pause } from './pace.js';
import { ROUNDING } from './screen.js';

/** Draw 0 is the code's own. */
const OTHER_DRAWS = range(20).map((index) => index + 1);

/** How a code does at `maxUsers` on the draws that follow its own in `run` with `repeats`. */
export interface OtherDraws {
  readonly count: number;
  /** How many of them meet the target. */
  readonly meeting: number;
  /** The mean of their exact error rates. */
  readonly meanBer: number;
}

/** It stops, with a figure above the target, once the mean must miss. null where theory gives out. */
export async function tryOtherDraws(
  rateOn: (draw: number, target: number) => number | null,
  target: number,
  pause: Pause,
): Promise<OtherDraws | null> {
  const count = OTHER_DRAWS.length;
  let [total, meeting] = [0, 0];
  for (const draw of OTHER_DRAWS) {
    await pause();
    const rate = rateOn(draw, count * target * (1 + ROUNDING) - total);
    if (rate === null) return null;
    total += rate;
    if (rate <= target * (1 + ROUNDING)) meeting++;
    if (total > count * target * (1 + ROUNDING)) break;
  }
  return { count, meeting, meanBer: total / count };
}
