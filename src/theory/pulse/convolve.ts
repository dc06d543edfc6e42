import type { Crowd, Interference } from './interference.js';

/** The distribution of the light from the interferers added so far. */
export interface PartialSum<Self> {
  /** Adds an interferer of this law, and returns the arithmetic operations that it took. */
  add(law: number): number;
  copy(): Self;
  /** Adds `weight` times another distribution to this one, as parts of a mixture. */
  mixIn(other: Self, weight: number): void;
}

/** Arithmetic operations that may still be spent. All the passes for one figure share it. */
export interface Budget {
  left: number;
}

/**
 * Adds each crowd's interferers to `start`, and mixes the results into `mixture`. Crowds share most
 * of their laws, so what a group has in common is added once, before the group is halved.
 * Returns false, early, if the budget runs out.
 */
export function convolveCrowds<Sum extends PartialSum<Sum>>(
  { crowds, weights }: Interference,
  start: Sum,
  mixture: Sum,
  budget: Budget,
): boolean {
  const descend = (from: number, to: number, sum: Sum, added: Map<number, number>): boolean => {
    const common = commonCounts(crowds.slice(from, to));
    for (const [law, count] of common) {
      for (let done = added.get(law) ?? 0; done < count; done++) {
        budget.left -= sum.add(law);
        if (budget.left < 0) return false;
      }
    }
    if (to - from === 1) {
      mixture.mixIn(sum, weights[from]);
      return true;
    }
    const middle = (from + to) >>> 1;
    return descend(from, middle, sum.copy(), common) && descend(middle, to, sum, common);
  };
  return crowds.length === 0 || descend(0, crowds.length, start, new Map());
}

/** For each law, the count that every one of the crowds has at least. */
function commonCounts(crowds: readonly Crowd[]): Map<number, number> {
  let common: Map<number, number> | null = null;
  for (const { laws, counts } of crowds) {
    const kept = new Map<number, number>();
    for (let index = 0; index < laws.length; index++) {
      const soFar = common === null ? Infinity : common.get(laws[index]);
      if (soFar !== undefined) kept.set(laws[index], Math.min(soFar, counts[index]));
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
