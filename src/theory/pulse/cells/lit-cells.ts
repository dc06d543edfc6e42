import { hasWholeChipDelays } from '../../../channel/path/delays.js';
import { impairmentsOf } from '../../../channel/impairments.js';
import { detectorOf } from '../../../channel/kinds.js';
import { weightOf, type PulseLink } from '../../../channel/link.js';
import { opticsOf } from '../../../channel/pulse/optics.js';
import { receiversOf } from '../../../channel/users.js';
import { mod } from '../../../math/integers.js';
import { pow } from '../../../math/portable.js';
import { range } from '../../../math/sequences.js';
import { errorChanceOf } from '../../decision/error-curve.js';
import { delaysOf } from '../pairs/pair-distribution.js';
import { PartialCorrelation } from '../../../channel/pulse/partial-correlation.js';

/** The sets of cells are 32-bit masks. */
const MOST_MASK_CELLS = 32;
/** Every set of lit cells is given a probability, so memory doubles with each cell. */
const MOST_EXACT_CELLS = 22;

/** Whether each interferer lights a cell fully or not at all. */
export function lightsWholeCells(link: PulseLink): boolean {
  return hasWholeChipDelays(link.offsets) && impairmentsOf(link).length === 0 && !link.powers;
}

export function countCells(cells: number): number {
  const pairs = cells - ((cells >>> 1) & 0x55555555);
  const fours = (pairs & 0x33333333) + ((pairs >>> 2) & 0x33333333);
  return Math.imul((fours + (fours >>> 4)) & 0x0f0f0f0f, 0x01010101) >>> 24;
}

export function lowestCell(cells: number): number {
  return 31 - Math.clz32(cells & -cells);
}

/** An interferer's equally likely outcomes: its delays, its swaps and its two bits. */
export function outcomeCount({ offsets, code }: PulseLink): number {
  return 4 * code.polarizations * (offsets === 'chip-synchronous' ? code.slots : 1);
}

/** The shifts that two users' delays allow, less some at which the loaded pair of words has no hit. */
export function loadedShifts(
  { offsets }: PulseLink,
  { busy, busyCount, slots, shifts }: PartialCorrelation,
  user: number,
  other: number,
): Int32Array {
  const delays = delaysOf(offsets, user, other);
  if (typeof delays === 'string') return busy.subarray(0, busyCount);
  return Int32Array.from(range(shifts / slots), (swap) => swap * slots + mod(delays.from, slots));
}

/** The same, loading the users' words first. */
export function shiftsOf(
  link: PulseLink,
  correlation: PartialCorrelation,
  user: number,
  other: number,
): Int32Array {
  correlation.load(user, other);
  return loadedShifts(link, correlation, user, other);
}

/** For each set of `user`'s cells, how many of `other`'s outcomes light just that set. */
export function cellSetCounts(
  link: PulseLink,
  correlation: PartialCorrelation,
  user: number,
  other: number,
): Map<number, number> {
  const shifts = shiftsOf(link, correlation, user, other);
  const counts = new Map<number, number>().set(0, outcomeCount(link) - 3 * shifts.length);
  const count = (cells: number): unknown => counts.set(cells, (counts.get(cells) ?? 0) + 1);
  for (const shift of shifts) {
    count(correlation.earlierCells[shift]);
    count(correlation.laterCells[shift]);
    count(correlation.earlierCells[shift] | correlation.laterCells[shift]);
  }
  return counts;
}

/** The chance of each set of `user`'s cells being the one that `other` lights. */
export function cellSetDistribution(
  link: PulseLink,
  correlation: PartialCorrelation,
  user: number,
  other: number,
): Map<number, number> {
  const outcomes = outcomeCount(link);
  const { activity = 1 } = link;
  const chances = cellSetCounts(link, correlation, user, other);
  chances.forEach((count, cells) => chances.set(cells, (activity * count) / outcomes));
  return chances.set(0, chances.get(0)! + (1 - activity));
}

/**
 * The error rate given each count of cells that interferers light. null where that count does not
 * settle it: for `and`, with noise or with a threshold that one pulse does not reach.
 */
export function errorsByLitCount(
  link: PulseLink,
  threshold = link.threshold,
  tolerance?: number,
): number[] | null {
  const weight = weightOf(link);
  if (opticsOf(link).detectorPerCell) {
    if (detectorOf(link).noisy || threshold > weight) return null;
    return range(weight + 1).map((lit) => (lit === weight ? 0.5 : 0));
  }
  const chanceOf = errorChanceOf(link, threshold, tolerance);
  const missed = chanceOf(weight, 0, 1);
  return range(weight + 1).map((lit) => (chanceOf(0, lit, 0, missed) + missed) / 2);
}

/**
 * From `lit` of `weight` cells, the chance of each count of newly lit ones, when an interferer
 * hits k cells with chance `hits[k]` and any k are as likely as any other.
 */
export function freshCellChances(weight: number, lit: number, hits: readonly number[]): number[] {
  const chances = hits.map(() => 0);
  // `fresh[n]` is the chance of n new cells among the first k hit.
  let fresh = [1];
  hits.forEach((chance, k) => {
    fresh.forEach((share, n) => (chances[n] += chance * share));
    const dark = (n: number): number => Math.max(0, weight - lit - n) / (weight - k);
    fresh = range(k + 2).map(
      (n) => (fresh[n] ?? 0) * (1 - dark(n)) + (fresh[n - 1] ?? 0) * dark(n - 1),
    );
  });
  return chances.slice(0, weight - lit + 1);
}

/** The distribution of the lit count after one more interferer whose cells are exchangeable. */
export function addExchangeable(counts: readonly number[], hits: readonly number[]): number[] {
  const next = counts.map(() => 0);
  counts.forEach((chance, lit) => {
    if (chance === 0) return;
    const fresh = freshCellChances(counts.length - 1, lit, hits);
    fresh.forEach((share, n) => (next[lit + n] += chance * share));
  });
  return next;
}

/** The exact distribution of the count of lit cells at each watched receiver; null past the budget. */
export function litCountDistribution(link: PulseLink, budget: number): number[][] | null {
  const weight = weightOf(link);
  const users = link.code.codewords.length;
  if (weight > MOST_MASK_CELLS) return null;
  const correlation = new PartialCorrelation(link.code);
  const receivers = receiversOf(link);
  const byReceiver: number[][] = [];
  for (const user of receivers) {
    const others = range(users).filter((other) => other !== user);
    const distributions = others.map((other) =>
      cellSetDistribution(link, correlation, user, other),
    );
    const counts =
      evenLitCounts(distributions, weight) ??
      carryCellSets(distributions, weight, budget / receivers.length);
    if (counts === null) return null;
    byReceiver.push(counts);
  }
  return byReceiver;
}

/**
 * Where each interferer lights one cell at most, each as likely as the next, only the count of lit
 * cells matters, and this is its distribution. Each interferer's entries sum to `total`.
 */
export function evenLitCounts(
  interferers: readonly ReadonlyMap<number, number>[],
  weight: number,
  total = 1,
): number[] | null {
  if (!interferers.every((distribution) => isEven(distribution, weight))) return null;
  const chances = range(weight + 1).map((lit): number => (lit === 0 ? 1 : 0));
  for (const distribution of interferers) {
    const none = (distribution.get(0) ?? 0) / total;
    const one = (weight * (distribution.get(1) ?? 0)) / total;
    for (let lit = weight; lit >= 0; lit--) {
      const dark = (weight - lit) / weight;
      if (lit < weight) chances[lit + 1] += chances[lit] * (one * dark);
      chances[lit] *= none + one * (1 - dark);
    }
  }
  return chances;
}

function isEven(distribution: ReadonlyMap<number, number>, weight: number): boolean {
  if (distribution.size === 1) return distribution.has(0);
  const each = distribution.get(1);
  return (
    distribution.size === weight + 1 &&
    range(weight).every((cell) => each && distribution.get(1 << cell) === each)
  );
}

/** Carries the chance of every set of lit cells from one interferer to the next. */
function carryCellSets(
  distributions: readonly ReadonlyMap<number, number>[],
  weight: number,
  budget: number,
): number[] | null {
  if (weight > MOST_EXACT_CELLS) return null;
  if (
    distributions.reduce((work, distribution) => work + distribution.size * pow(2, weight), 0) >
    budget
  )
    return null;
  const chances = new Float64Array(pow(2, weight));
  chances[0] = 1;
  for (const distribution of distributions) {
    const sets = Int32Array.from(distribution.keys());
    const setChances = Float64Array.from(distribution.values());
    // Sets only grow, so going down from the fullest updates each in place.
    for (let lit = chances.length - 1; lit >= 0; lit--) {
      const chance = chances[lit];
      if (chance === 0) continue;
      chances[lit] = 0;
      for (let index = 0; index < sets.length; index++) {
        chances[lit | sets[index]] += chance * setChances[index];
      }
    }
  }
  const counts = new Array<number>(weight + 1).fill(0);
  chances.forEach((chance, lit) => (counts[countCells(lit)] += chance));
  return counts;
}

/** What methods that go by the count of lit cells need, and this link lacks. */
export function litCountLimit(link: PulseLink): string | null {
  if (link.fading && !(link.fading.shared && link.fading.tracking))
    return 'a fade that is shared and tracked';
  return errorsByLitCount(link) === null ? 'no noise, and a threshold up to the weight' : null;
}

/** The same for methods that hold sets of cells as masks. */
export function maskLimit(link: PulseLink): string | null {
  return weightOf(link) > MOST_MASK_CELLS ? `a weight of ${MOST_MASK_CELLS} or less` : null;
}

/** As `maskLimit`, for methods that also take one pulse in a cell to be enough for its detector. */
export function litCellsLimit(link: PulseLink): string | null {
  const isTooHigh = opticsOf(link).detectorPerCell && link.threshold > weightOf(link);
  return maskLimit(link) ?? (isTooHigh ? 'a threshold no higher than the weight' : null);
}

/** The threshold on the count of lit cells. Where each has a detector, all must be lit. */
export function litCountThreshold(link: PulseLink): number {
  return opticsOf(link).detectorPerCell ? weightOf(link) : link.threshold;
}
