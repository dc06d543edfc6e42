// Distributions of a count of wrong symbols. The last entry takes its own count and all above, and
// is summed from positive terms, so that it keeps its digits however small it is.
import { exp, log, log1p } from '../math/portable.js';

export type Counts = Float64Array<ArrayBuffer>;

/** The count that is surely 0. */
export function noErrors(cap: number): Counts {
  return new Float64Array(cap + 1).fill(1, 0, 1);
}

export function binomialCounts(trials: number, chance: number, cap: number): Counts {
  const counts = new Float64Array(cap + 1);
  if (chance >= 1) return counts.fill(1, Math.min(cap, trials), Math.min(cap, trials) + 1);
  const logOdds = log(chance) - log1p(-chance);
  let [logTerm, below] = [trials * log1p(-chance), 0];
  for (let count = 0; count <= trials; count++) {
    if (count === cap && below < 0.5) return counts.fill(1 - below, cap);
    const term = exp(logTerm);
    counts[Math.min(cap, count)] += term;
    if (count < cap) below += term;
    else if (term <= 1e-17 * counts[cap]) break;
    logTerm += logOdds + log((trials - count) / (count + 1));
  }
  return counts;
}

/** The sum of two independent counts. */
export function added(a: Counts, b: Counts): Counts {
  const cap = a.length - 1;
  const counts = new Float64Array(cap + 1);
  for (let first = 0; first <= cap; first++) {
    if (a[first] === 0) continue;
    for (let second = 0; second <= cap; second++)
      counts[Math.min(cap, first + second)] += a[first] * b[second];
  }
  return counts;
}

/** Adds, in place, one symbol that is wrong with this chance. */
export function addOne(counts: Counts, chance: number): void {
  const cap = counts.length - 1;
  for (let count = cap; count > 0; count--) {
    const moved = chance * counts[count - 1];
    counts[count] += moved;
    counts[count - 1] -= moved;
  }
}

/** The sum of so many independent copies. */
export function repeated(counts: Counts, copies: number): Counts {
  if (copies === 0) return noErrors(counts.length - 1);
  const half = repeated(counts, copies >> 1);
  return copies % 2 === 0 ? added(half, half) : added(added(half, half), counts);
}

export function atLeast(counts: Counts, least: number): number {
  return counts.subarray(least).reduce((total, chance) => total + chance, 0);
}

/** Adds `weight` times the counts to a mixture. */
export function mixIn(mixture: Counts, counts: Counts, weight: number): void {
  for (let count = 0; count < counts.length; count++) mixture[count] += weight * counts[count];
}
