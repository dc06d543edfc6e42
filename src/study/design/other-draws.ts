// The best of thousands of codes, each on one draw, may owe its shift to that draw.
import { range, sum } from '../../math/sequences.js';
import { ROUNDING } from './screen.js';

/** Each costs one exact rate for every listed code. */
const COUNT = 20;

/** Draw 0 is the one that was ranked. */
export const OTHER_DRAWS = range(COUNT).map((index) => index + 1);

/** How a code does at `maxUsers` on the draws that follow the ranked one in `run` with `repeats`. */
export interface OtherDraws {
  readonly count: number;
  /** How many of them meet the target. */
  readonly meeting: number;
  /** The mean of their exact error rates. */
  readonly meanBer: number;
}

/** null unless every draw has a rate. */
export function summarizeDraws(
  rates: readonly (number | null)[],
  target: number,
): OtherDraws | null {
  const known = rates.filter((rate) => rate !== null);
  if (known.length < COUNT) return null;
  const meeting = known.filter((rate) => rate <= target * (1 + ROUNDING)).length;
  return { count: COUNT, meeting, meanBer: sum(known) / COUNT };
}

/** Whether most other draws miss the target, or their mean does. */
export function isLucky({ count, meeting, meanBer }: OtherDraws, target: number): boolean {
  return meeting < count && (2 * meeting < count || meanBer > target);
}
