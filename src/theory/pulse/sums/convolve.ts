import { sum } from '../../../math/sequences.js';
import type { Interference, InterfererSet } from '../mai/interference.js';

/** The distribution of the MAI from the interferers added so far. */
export interface PartialSum<Self> {
  /** Adds an interferer of this distribution, and returns the arithmetic operations that it took. */
  add(distribution: number): number;
  copy(): Self;
}

/** A sum that can be mixed with others. */
interface Mixable<Self> extends PartialSum<Self> {
  /** The memory that it takes, in numbers. */
  readonly size: number;
  mixIn(other: Self, weight: number): void;
}

/** Arithmetic operations that may still be spent. All the passes for one figure share it. */
export interface Budget {
  left: number;
}

/** A group of sets of interferers: what they share, and its two halves. */
interface Group {
  /** For each distribution, the count that every one of its sets has at least. */
  readonly common: Map<number, number>;
  readonly halves: readonly Group[];
  readonly from: number;
  readonly to: number;
  /** The interferers to add, for all its sets, once `common` is in. */
  readonly additions: number;
}

/** The share of the budget after which the cost so far foretells the whole. */
const SAMPLE = 0.02;
/** The numbers that may be kept, so that each receiver's rate needs no second convolution. */
const MOST_KEPT = 2e7;

/**
 * Adds each set of interferers to `start`, and hands each result to `finish`. The sets share most
 * of their distributions, so what a group has in common is added once, before the group is halved.
 * Additions are counted beforehand, so it returns false as soon as their cost shows that the budget
 * cannot last.
 */
export function convolveInterferers<Sum extends PartialSum<Sum>>(
  interfererSets: readonly InterfererSet[],
  start: Sum,
  finish: (sum: Sum, set: number) => void,
  budget: Budget,
): boolean {
  if (interfererSets.length === 0) return true;
  const all = groupOf(interfererSets, 0, interfererSets.length);
  const [additions, allowed] = [sizeOf(all) + all.additions, budget.left];
  let done = 0;
  const descend = (group: Group, partial: Sum, added?: Group): boolean => {
    for (const [distribution, count] of group.common) {
      for (let next = added?.common.get(distribution) ?? 0; next < count; next++) {
        budget.left -= partial.add(distribution);
        const spent = allowed - budget.left;
        if ((spent * additions) / ++done > allowed && spent > SAMPLE * allowed) return false;
      }
    }
    const [first, second] = group.halves;
    if (group.additions > 0)
      return descend(first, partial.copy(), group) && descend(second, partial, group);
    for (let set = group.from; set < group.to; set++) finish(partial, set);
    return true;
  };
  return descend(all, start);
}

/** Mixes every set's sum into `mixture`. `bySet` has the sums themselves, unless they take too much room. */
export function mixSums<Sum extends Mixable<Sum>>(
  { interfererSets, weights }: Interference,
  start: Sum,
  mixture: Sum,
  budget: Budget,
): { bySet: Sum[] | null } | null {
  const bySet: Sum[] = [];
  let kept = 0;
  const finish = (partial: Sum, set: number): void => {
    mixture.mixIn(partial, weights[set]);
    if (partial !== bySet[set - 1]) kept += partial.size;
    if (kept <= MOST_KEPT) bySet[set] = partial;
  };
  if (!convolveInterferers(interfererSets, start, finish, budget)) return null;
  return { bySet: kept <= MOST_KEPT ? bySet : null };
}

function groupOf(sets: readonly InterfererSet[], from: number, to: number): Group {
  const common = new Map<number, number>();
  if (to - from === 1) {
    const { distributions, counts } = sets[from];
    distributions.forEach((distribution, index) => common.set(distribution, counts[index]));
    return { common, halves: [], from, to, additions: 0 };
  }
  const middle = (from + to) >>> 1;
  const halves = [groupOf(sets, from, middle), groupOf(sets, middle, to)];
  for (const [distribution, count] of halves[1].common) {
    const other = halves[0].common.get(distribution);
    if (other !== undefined) common.set(distribution, Math.min(count, other));
  }
  const shared = sizeOf({ common });
  const additions = sum(halves.map((half) => sizeOf(half) - shared + half.additions));
  return { common, halves, from, to, additions };
}

function sizeOf({ common }: Pick<Group, 'common'>): number {
  return sum(common.values());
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
