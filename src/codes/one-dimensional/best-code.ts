import { memoize } from '../../math/memoize.js';
import { range } from '../../math/sequences.js';
import { greedyCyclicCode, type Block } from '../greedy-packing.js';
import { climbedCode, multiplierCode } from './difference-search.js';
import { geometricCode, rulerCode } from './geometry.js';
import { scatteredCode } from './scattered-search.js';

/** The largest code that the methods give. The earlier wins a tie, and `goal` ends the contest. */
function largestOf(methods: readonly (() => readonly Block[])[], goal: number): readonly Block[] {
  let best: readonly Block[] = [];
  for (const method of methods) {
    if (best.length >= goal) break;
    const code = method();
    if (code.length > best.length) best = code;
  }
  return best;
}

/** The slots of each codeword of a 1-D optical orthogonal code. Empty if none was found. */
export const cyclicCode = memoize(
  (length: number, weight: number, kappa: number): readonly Block[] => {
    if (kappa > 1) {
      const methods = [greedyCyclicCode, scatteredCode].map(
        (search) => () => search(length, weight, kappa),
      );
      return largestOf([...methods, () => cyclicCode(length, weight, 1)], Infinity);
    }
    const johnson = Math.floor((length - 1) / (weight * (weight - 1)));
    if (weight === 2) return range(johnson).map((gap) => [0, gap + 1]);
    return largestOf(
      [
        () => geometricCode(length, weight),
        () => multiplierCode(length, weight),
        () => climbedCode(length, weight, johnson),
        () => rulerCode(length, weight),
      ],
      johnson,
    );
  },
  // A design search asks for every length, weight and κ again on each count of wavelengths.
  4096,
);
