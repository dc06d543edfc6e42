// A receiver's error rate as a sum over the outputs that the data can give it.
import { oncePer } from '../../math/memoize.js';
import { minimize } from '../../math/minimize.js';
import { exp, log } from '../../math/portable.js';
import { sum } from '../../math/sequences.js';
import { errorChance } from './inversion.js';
import type { Output } from './output.js';

/** A wanted bit and the output that goes with it. Receivers that meet the same one share it. */
export interface Outcome {
  readonly bit: number;
  /** How far the receiver's threshold lies above the link's. */
  readonly rise: number;
  readonly output: Output;
}

/** The chance of each outcome at one receiver. */
export type Mixture = ReadonlyMap<Outcome, number>;

/** Outcomes that together hold less than this share of the rate keep their rough values. */
const SLIGHT = 1e-5;
/** With more outcomes than this, the search for a threshold goes by their rough values. */
const MOST_SEARCHED_EXACTLY = 400;
/** The best threshold lies within this share of the rough one. */
const REACH = 0.25;

/** With few modes in a bin, the integrals settle slowly. These are their budgets. */
const MOST_WORK = { rates: 5e7, searchStep: 1e6 };

const roughAt = (threshold: number) => (outcome: Outcome) =>
  outcome.output.roughLogError(threshold + outcome.rise, outcome.bit);

function logOfSum(mixture: Mixture, logOf: (outcome: Outcome) => number): number {
  const terms = [...mixture].map(([outcome, chance]) => log(chance) + logOf(outcome));
  const largest = terms.reduce((a, b) => Math.max(a, b));
  if (largest === -Infinity) return largest;
  return largest + log(sum(terms.map((term) => exp(term - largest))));
}

/** Each mixture's error rate; NaN where the integrals do not settle within `work`. */
export function errorRates(
  mixtures: readonly Mixture[],
  threshold: number,
  work = MOST_WORK.rates,
): number[] {
  const budget = { left: work };
  const rough = oncePer(roughAt(threshold));
  const exact = oncePer(({ output, rise, bit }: Outcome) =>
    errorChance(output, threshold + rise, bit, budget),
  );
  const rateOf = oncePer((mixture: Mixture) => {
    const slight = logOfSum(mixture, rough) + log(SLIGHT / mixture.size);
    let rate = 0;
    for (const [outcome, chance] of mixture) {
      const isSlight = log(chance) + rough(outcome) <= slight;
      rate += chance * (isSlight ? exp(rough(outcome)) : exact(outcome));
    }
    return rate;
  });
  return mixtures.map(rateOf);
}

/** ln of the error rate by the saddle point alone. */
export function roughLogRate(mixture: Mixture, threshold: number): number {
  return logOfSum(mixture, roughAt(threshold));
}

/** Where the rough rate is lowest, between the mean outputs for a 0 and for a 1. */
export function roughBestThreshold(mixture: Mixture): number {
  const [means, chances] = [
    [0, 0],
    [0, 0],
  ];
  for (const [{ bit, rise, output }, chance] of mixture) {
    means[bit] += chance * (output.tiltedMoments(0)!.mean - rise);
    chances[bit] += chance;
  }
  const [zero, one] = [means[0] / chances[0], means[1] / chances[1]];
  return minimize((at) => roughLogRate(mixture, at), zero + (one - zero) * 1e-3, one, 8);
}

/** The threshold with the lowest mean rate. */
export function bestThreshold(mixtures: readonly Mixture[]): number {
  const pooled = new Map<Outcome, number>();
  for (const mixture of mixtures) {
    for (const [outcome, chance] of mixture) {
      pooled.set(outcome, (pooled.get(outcome) ?? 0) + chance / mixtures.length);
    }
  }
  const rough = roughBestThreshold(pooled);
  const rateAt = (at: number): number => errorRates([pooled], at, MOST_WORK.searchStep)[0];
  if (pooled.size > MOST_SEARCHED_EXACTLY || !(rateAt(rough) > 1e-300)) return rough;
  const reach = REACH * Math.abs(rough);
  return minimize(rateAt, rough - reach, rough + reach, 4);
}
