// A hold is the part of a word over which the slow state lasts. A word's holds are independent.
import type { ErrorChances } from '../channel/decision/decision.js';
import { expm1, log1p } from '../math/portable.js';
import {
  holdOf,
  holdsPerWord,
  mendable,
  type Correction,
  type DecodedRates,
} from './block-code.js';
import { added, atLeast, binomialCounts, mixIn, repeated, type Counts } from './counts.js';

/** All that a decoder needs to know of a hold. Counts run to t + 1. */
export interface HoldErrors {
  /** Entry j is the chance that j of its symbols are wrong. */
  readonly symbols: Counts;
  /** Entry j is the chance that a given bit is wrong, and j symbols besides its own. */
  readonly besideBit: Counts;
}

/** A hold whose keyed symbols, of `keyedBits` bits each, err independently with these chances. */
export function steadyHold(code: Correction, raw: ErrorChances, keyedBits = 1): HoldErrors {
  const wrong = -expm1((code.symbolBits / keyedBits) * log1p(-Math.min(1, raw.symbol)));
  const [hold, cap] = [holdOf(code), mendable(code) + 1];
  return {
    symbols: binomialCounts(hold, wrong, cap),
    besideBit: binomialCounts(hold - 1, wrong, cap).map((chance) => raw.bit * chance),
  };
}

export function mixedHold(
  code: Correction,
  holds: readonly HoldErrors[],
  weights: ArrayLike<number>,
): HoldErrors {
  const [symbols, besideBit] = [0, 1].map(() => new Float64Array(mendable(code) + 2));
  holds.forEach((hold, index) => {
    if (!weights[index]) return;
    mixIn(symbols, hold.symbols, weights[index]);
    mixIn(besideBit, hold.besideBit, weights[index]);
  });
  return { symbols, besideBit };
}

/** A word of this hold and others, which have so many wrong symbols in all; like holds by default. */
export function decodedRates(
  code: Correction,
  hold: HoldErrors,
  others = repeated(hold.symbols, holdsPerWord(code) - 1),
): DecodedRates {
  const t = mendable(code);
  return {
    ber: atLeast(added(hold.besideBit, others), t),
    wordErrorRate: Math.min(1, atLeast(added(hold.symbols, others), t + 1)),
  };
}

/** What papers report: the bit error rate after decoding, if all errors were independent. */
export function textbookRate(code: Correction, raw: ErrorChances, keyedBits = 1): number {
  return decodedRates(code, steadyHold(code, raw, keyedBits)).ber;
}
