// The rates that follow from a list of every slow state.
import { sum } from '../math/sequences.js';
import type { Alignments } from './alignments.js';
import type { Correction, DecodedRates } from './block-code.js';
import { decodedRates, mixedHold, steadyHold } from './hold.js';

/** A word stays with one receiver, so the mean over receivers comes last. */
export function exactDecoding(
  { receivers, ratesAt }: Alignments,
  code: Correction,
  threshold: number,
): DecodedRates {
  const holds = ratesAt(threshold).map((rate) => steadyHold(code, { bit: rate, symbol: rate }));
  const rates = { ber: 0, wordErrorRate: 0 };
  for (const { share, chances } of receivers) {
    const own = decodedRates(code, mixedHold(code, holds, chances));
    rates.ber += share * own.ber;
    rates.wordErrorRate += share * own.wordErrorRate;
  }
  return rates;
}

/** The chance of a raw rate above each of these. */
export function exactOutages(
  { receivers, ratesAt }: Alignments,
  targets: readonly number[],
  threshold: number,
): number[] {
  const rates = ratesAt(threshold);
  const chances = rates.map((_, state) =>
    sum(receivers.map(({ share, chances }) => share * (chances[state] ?? 0))),
  );
  return targets.map((target) =>
    Math.min(1, sum(chances.filter((_, state) => rates[state] > target))),
  );
}
