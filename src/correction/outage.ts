// The spread among receivers: the chance that the slow state gives a raw rate above some value.
import { log10, pow } from '../math/portable.js';
import { range } from '../math/sequences.js';

const STEPS_PER_DECADE = 8;

/** Entry i is the chance of a raw rate above `ber[i]`. */
export interface OutageCurve {
  readonly ber: readonly number[];
  readonly probability: readonly number[];
}

/** The raw rates at which a curve is given, rising to just under ½. */
export function curveRates(lowest: number): number[] {
  const first = Math.floor(STEPS_PER_DECADE * log10(lowest) + 1e-9);
  return range(-2 - first).map((step) => pow(10, (first + step) / STEPS_PER_DECADE));
}
