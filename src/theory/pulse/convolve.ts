import type { InterfererSet, Interference } from './interference.js';

/** The distribution of the MAI from the interferers added so far. */
export interface PartialSum<Self> {
  /** Adds an interferer of this distribution, and returns the arithmetic operations that it took. */
  add(distribution: number): number;
  copy(): Self;
}

/** Arithmetic operations that may still be spent. All the passes for one figure share it. */
export interface Budget {
  left: number;
}

/**
 * Adds each set of interferers to `start`, and hands each result to `finish`. The sets share most
 * of their distributions, so what a group has in common is added once, before the group is halved.
 * Returns false, early, if the budget runs out.
 */
export function convolveInterferers<Sum extends PartialSum<Sum>>(
  { interfererSets }: Interference,
  start: Sum,
  finish: (sum: Sum, set: number) => void,
  budget: Budget,
): boolean {
  const descend = (from: number, to: number, sum: Sum, added: Map<number, number>): boolean => {
    const common = commonCounts(interfererSets.slice(from, to));
    for (const [distribution, count] of common) {
      for (let done = added.get(distribution) ?? 0; done < count; done++) {
        budget.left -= sum.add(distribution);
        if (budget.left < 0) return false;
      }
    }
    if (to - from === 1) {
      finish(sum, from);
      return true;
    }
    const middle = (from + to) >>> 1;
    return descend(from, middle, sum.copy(), common) && descend(middle, to, sum, common);
  };
  return interfererSets.length === 0 || descend(0, interfererSets.length, start, new Map());
}

/** For each distribution, the count that every one of the sets of interferers has at least. */
function commonCounts(interfererSets: readonly InterfererSet[]): Map<number, number> {
  let common: Map<number, number> | null = null;
  for (const { distributions, counts } of interfererSets) {
    const kept = new Map<number, number>();
    for (let index = 0; index < distributions.length; index++) {
      const soFar = common === null ? Infinity : common.get(distributions[index]);
      if (soFar !== undefined) kept.set(distributions[index], Math.min(soFar, counts[index]));
    }
    common = kept;
    if (kept.size === 0) break;
  }
  return common ?? new Map<number, number>();
}

/** Adds `factor` times `source`, moved up by `shift`, to `target`. Returns what falls off the end. */
export function addShifted(
  target: Float64Array,
  source: Float64Array,
  shift: number,
  factor: number,
): number {
  const fitting = Math.max(0, Math.min(source.length, target.length - shift));
  for (let index = 0; index < fitting; index++) target[index + shift] += factor * source[index];
  let lost = 0;
  for (let index = fitting; index < source.length; index++) lost += source[index];
  return factor * lost;
}
