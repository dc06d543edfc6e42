import { hasWholeChipDelays } from '../../channel/path/delays.js';
import { detectorOf } from '../../channel/kinds.js';
import { weightOf, type PulseLink } from '../../channel/link.js';
import { receiversOf } from '../../channel/users.js';
import { memoize } from '../../math/memoize.js';
import { log } from '../../math/portable.js';
import { sum } from '../../math/sequences.js';
import { bestThreshold } from '../decision/best-threshold.js';
import {
  decisiveMai,
  errorCurve,
  feelsFade,
  RATE_BEYOND,
  ROUGH_TOLERANCE,
  type ErrorCurve,
} from '../decision/error-curve.js';
import type { Budget } from './sums/convolve.js';
import { rateUnder, stepsPerPulseFor, type MixedMai } from './mai/distribution.js';
import { gridMai } from './sums/grid-sum.js';
import { interferenceOf, jitterOf, sumOver, type Interference } from './mai/interference.js';
import { maiMoments } from './mai/moments.js';
import { groupBySignal, type SignalGroup } from './mai/own-light.js';
import { isWhole, momentsOf, logMgf, largestMai } from './pairs/piecewise.js';
import { fadesAlone, spreadPowers } from './mai/powers.js';
import { wholeMai } from './sums/whole-sum.js';

/** Two grids that agree this well leave the finer within 0.5%. */
const AGREEMENT = 0.004;
const MOST_STEPS = 2 ** 21;
const FINEST_JITTER = 128;
/** Adding a faded interferer costs the square of the steps, so its grid starts with no more than this. */
const FADED_STEPS = 512;

/**
 * Gives the MAI's distribution below `limit` pulses on any grid, or null past the budget.
 * Powers must be spread.
 */
export function maiOnGrids(
  interference: Interference,
  limit: number,
  budget: Budget,
): (stepsPerPulse: number) => MixedMai | null {
  const needed = neededLimit(interference, limit);
  const { rest, isSwamped } = withoutSwamped(interference, needed);
  const swamped = sum(interference.weights.filter((_, set) => isSwamped[set]));
  const whole = interference.distributions.every(isWhole) ? wholeMai(rest, needed, budget) : null;
  return (stepsPerPulse) => {
    if (needed * stepsPerPulse > MOST_STEPS) return null;
    const mai = whole ? whole(stepsPerPulse) : gridMai(rest, needed, stepsPerPulse, budget);
    if (mai === null) return null;
    const ratesBySet = (curve: ErrorCurve): number[] | null => {
      const found = mai.ratesBySet(curve)?.reverse();
      return found
        ? interference.weights.map((_, set) => (isSwamped[set] ? RATE_BEYOND : found.pop()!))
        : null;
    };
    return { ...mai, beyond: mai.beyond + swamped, ratesBySet };
  };
}

/** The limit, or less where the MAI cannot reach it. */
function neededLimit({ distributions, interfererSets }: Interference, limit: number): number {
  const most = distributions.map(largestMai);
  const largest = interfererSets.reduce(
    (max, interferers) => Math.max(max, sumOver(interferers, most)),
    0,
  );
  return Math.min(limit, Math.floor(largest) + 2);
}

/** Sets aside the sets of interferers that, by Chernoff's bound, pass the limit all but 1e-18 of the time. */
function withoutSwamped(
  interference: Interference,
  limit: number,
): { rest: Interference; isSwamped: boolean[] } {
  const { distributions, interfererSets, weights } = interference;
  const means = distributions.map((distribution) => momentsOf(distribution).mean);
  if (interfererSets.every((interferers) => sumOver(interferers, means) <= limit))
    return { rest: interference, isSwamped: [] };
  const tilts = [0.1, 0.3, 1, 3].map((tilt) => ({
    tilt,
    perDistribution: distributions.map((distribution) => logMgf(distribution, -tilt)),
  }));
  const isSwamped = interfererSets.map((interferers) =>
    tilts.some(
      ({ tilt, perDistribution }) =>
        sumOver(interferers, perDistribution) + tilt * limit < log(1e-18),
    ),
  );
  const kept = (_: unknown, index: number): boolean => !isSwamped[index];
  return {
    rest: {
      distributions,
      interfererSets: interfererSets.filter(kept),
      weights: weights.filter(kept),
    },
    isSwamped,
  };
}

/** The error curve of the receivers with one signal. */
type Curves = (signal: number) => ErrorCurve;

/** The MAI on one grid, for each signal that receivers get. */
type GroupedMai = readonly (SignalGroup & { readonly mai: MixedMai })[];

/** Gives it on any grid, or null past the budget. */
type OnGrid = (stepsPerPulse: number) => GroupedMai | null;

/** MAI past `limit` must be decisive. */
function groupsOnGrids(
  link: PulseLink,
  interference: Interference,
  limit: number,
  budget: Budget,
): OnGrid {
  const groups = groupBySignal(link, interference);
  const onGrids = groups.map((group) => maiOnGrids(group.interference, limit, budget));
  return (stepsPerPulse) => {
    const grouped = [];
    for (const [index, group] of groups.entries()) {
      const mai = onGrids[index](stepsPerPulse);
      if (mai === null) return null;
      grouped.push({ ...group, mai });
    }
    return grouped;
  };
}

function meanRate(groups: GroupedMai, curves: Curves): number {
  return sum(groups.map(({ share, signal, mai }) => share * rateUnder(mai, curves(signal))));
}

function ratesByUser(link: PulseLink, groups: GroupedMai, curves: Curves): number[] | null {
  const rates = receiversOf(link).map(() => 0);
  for (const { signal, share, interference, places, mai } of groups) {
    const found = mai.ratesBySet(curves(signal));
    if (found === null) return null;
    found.forEach((rate, set) => {
      rates[places[set]] += rates.length * share * interference.weights[set] * rate;
    });
  }
  return rates;
}

/** An exact rate, with the interference on which it settled. */
export interface SettledRate {
  readonly rate: number;
  /** With its powers spread. Under jitter it has been refined. */
  readonly interference: Interference;
  /** Each watched receiver's rate, on the same grid. */
  byUser(): number[] | null;
}

/** The correlator's exact error rate; null if it does not settle within the budget. */
export function exactCorrelator(link: PulseLink, budget: Budget): SettledRate | null {
  const limit = decisiveMai(link, link.threshold);
  const jitter = jitterOf(link);
  const curves = memoize((signal: number) => errorCurve(link, signal));
  /** Only jitter's interference depends on the fineness. */
  const prepare = (fineness: number): { interference: Interference; onGrid: OnGrid } | null => {
    const coarse = interferenceOf(link, (jitter > 2 ? 1 : 3) * fineness);
    const interference = coarse && spreadPowers(link, coarse);
    return (
      interference && { interference, onGrid: groupsOnGrids(link, interference, limit, budget) }
    );
  };
  let prepared = prepare(1);
  const rateOn = (stepsPerPulse: number): SettledRate | null => {
    const groups = prepared?.onGrid(stepsPerPulse);
    if (!prepared || !groups) return null;
    const byUser = (): number[] | null => ratesByUser(link, groups, curves);
    return { rate: meanRate(groups, curves), interference: prepared.interference, byUser };
  };

  const whole = jitter === 0 && !link.skew && prepared?.interference.distributions.every(isWhole);
  const isStep = !detectorOf(link).noisy && !feelsFade(link);
  const onHalves = isStep && Number.isInteger(2 * link.threshold);
  if (whole && (onHalves || hasWholeChipDelays(link.offsets))) return rateOn(2);

  // A whole sum is convolved once, and only its last step needs a grid, so it can afford more.
  const { growth, agreement } = whole
    ? { growth: 4, agreement: AGREEMENT / 10 }
    : { growth: 2, agreement: AGREEMENT };
  const coarsest = Math.min(16, fadesAlone(link) ? stepsPerPulseFor(limit, FADED_STEPS) : Infinity);
  // The first grid is of no use without the second, which costs at least twice as much.
  const reserve = whole ? 0 : (jitter > 0 ? 4 / 5 : 2 / 3) * budget.left;
  budget.left -= reserve;
  let coarser = { rate: NaN, cost: Infinity };
  for (let fineness = 1; ; fineness *= growth) {
    const before = budget.left;
    if (jitter > 0 && fineness > 1) prepared = fineness > FINEST_JITTER ? null : prepare(fineness);
    const found = rateOn(coarsest * fineness);
    if (found === null || Math.abs(found.rate - coarser.rate) <= agreement * found.rate)
      return found;
    const cost = before - budget.left;
    if (fineness === 1) budget.left += reserve;
    // Each grid's cost is about the same multiple of the one before.
    if (cost * (cost / coarser.cost) > budget.left) return null;
    coarser = { rate: found.rate, cost };
  }
}

/** The threshold with the lowest rate, from one distribution of the MAI; null past the budget. */
export function correlatorThreshold(link: PulseLink, budget: Budget): number | null {
  const coarse = interferenceOf(link, 6);
  const interference = coarse && spreadPowers(link, coarse);
  if (coarse === null || interference === null) return null;
  const { mean, variance } = maiMoments(link, coarse);
  const highest = Math.ceil(weightOf(link) + mean + 3 * Math.sqrt(variance));
  const limit = decisiveMai(link, highest);
  const steps = stepsPerPulseFor(limit, fadesAlone(link) ? 2 * FADED_STEPS : undefined);
  const groups = groupsOnGrids(link, interference, limit, budget)(Math.min(64, steps));
  if (groups === null) return null;
  const rateAt = (threshold: number): number =>
    meanRate(groups, (signal) => errorCurve(link, signal, threshold, ROUGH_TOLERANCE));
  return bestThreshold(link, rateAt, highest);
}
