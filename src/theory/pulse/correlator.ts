import { hasWholeChipDelays } from '../../channel/delays.js';
import { Detector } from '../../channel/detector.js';
import type { PulseLink } from '../../channel/link.js';
import { spreadOf } from '../../channel/power.js';
import { receiversOf } from '../../channel/users.js';
import { log } from '../../math/portable.js';
import { sum } from '../../math/sequences.js';
import type { Budget } from './convolve.js';
import {
  correlatorErrorRate,
  decisiveMai,
  errorCurve,
  RATE_BEYOND,
  type MaiDistribution,
} from './distribution.js';
import { gridMai, gridRates } from './grid-sum.js';
import {
  interferenceOf,
  jitterOf,
  spreadPowers,
  sumOver,
  type Interference,
} from './interference.js';
import { groupBySignal } from './own-light.js';
import { isWhole, momentsOf, logMgf, largestMai } from './piecewise.js';
import { wholeMai, wholeRates } from './whole-sum.js';

/** Two grids that agree this well leave the finer within 0.5%. */
const AGREEMENT = 0.004;
const MOST_STEPS = 2 ** 21;
const FINEST_JITTER = 128;

/**
 * Gives the MAI's distribution below `limit` pulses on any grid, or null past the budget.
 * Powers must be spread.
 */
export function maiOnGrids(
  interference: Interference,
  limit: number,
  budget: Budget,
): (stepsPerPulse: number) => MaiDistribution | null {
  const needed = neededLimit(interference, limit);
  const { rest, isSwamped } = withoutSwamped(interference, needed);
  const swamped = sum(interference.weights.filter((_, set) => isSwamped[set]));
  const whole = interference.distributions.every(isWhole) ? wholeMai(rest, needed, budget) : null;
  return (stepsPerPulse) => {
    if (needed * stepsPerPulse > MOST_STEPS) return null;
    const mai = whole ? whole(stepsPerPulse) : gridMai(rest, needed, stepsPerPulse, budget);
    return mai && { ...mai, beyond: mai.beyond + swamped };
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

/**
 * Gives the correlator's error rate against its threshold on any grid, or null past the budget. MAI
 * past `limit` must be decisive, and powers must be spread.
 */
export function ratesOnGrids(
  link: PulseLink,
  interference: Interference,
  limit: number,
  budget: Budget,
): (stepsPerPulse: number) => ((threshold: number) => number) | null {
  const groups = groupBySignal(link, interference);
  const onGrids = groups.map((group) => maiOnGrids(group.interference, limit, budget));
  return (stepsPerPulse) => {
    const mais = onGrids.map((onGrid) => onGrid(stepsPerPulse));
    if (!mais.every((mai) => mai !== null)) return null;
    return (threshold) =>
      sum(
        groups.map(
          ({ share, signal }, index) =>
            share * correlatorErrorRate(link, mais[index], threshold, signal),
        ),
      );
  };
}

/** An exact rate, with the interference and the grid on which it settled. */
export interface SettledRate {
  readonly rate: number;
  /** With its powers spread. Under jitter it has been refined. */
  readonly interference: Interference;
  readonly stepsPerPulse: number;
}

/** The correlator's exact error rate; null if it does not settle within the budget. */
export function exactCorrelator(
  link: PulseLink,
  coarse: Interference,
  budget: Budget,
): SettledRate | null {
  const limit = decisiveMai(link, link.threshold);
  const jitter = jitterOf(link);
  let interference = spreadPowers(coarse, spreadOf(link));
  let onGrid = jitter === 0 ? ratesOnGrids(link, interference, limit, budget) : null;
  const rateOn = (stepsPerPulse: number): SettledRate | null => {
    const rate = onGrid?.(stepsPerPulse)?.(link.threshold);
    return rate === undefined ? null : { rate, interference, stepsPerPulse };
  };

  const whole = jitter === 0 && !link.skew && interference.distributions.every(isWhole);
  const onHalves = !new Detector(link).noisy && Number.isInteger(2 * link.threshold);
  if (whole && (onHalves || hasWholeChipDelays(link.offsets))) return rateOn(2);

  // A whole sum is convolved once, and only its last step needs a grid, so it can afford more.
  const { growth, agreement } = whole
    ? { growth: 4, agreement: AGREEMENT / 10 }
    : { growth: 2, agreement: AGREEMENT };
  let coarser = NaN;
  for (let fineness = 1; ; fineness *= growth) {
    if (jitter > 0) {
      const finer =
        fineness > FINEST_JITTER ? null : interferenceOf(link, (jitter > 2 ? 1 : 3) * fineness);
      if (finer === null) return null;
      interference = spreadPowers(finer, spreadOf(link));
      onGrid = ratesOnGrids(link, interference, limit, budget);
    }
    const found = rateOn(16 * fineness);
    if (found === null || Math.abs(found.rate - coarser) <= agreement * found.rate) return found;
    coarser = found.rate;
  }
}

/** Each watched receiver's error rate, on the grid on which their mean settled. */
export function correlatorRatesByUser(link: PulseLink, settled: SettledRate): number[] {
  const rates = receiversOf(link).map(() => 0);
  for (const { signal, share, interference, places } of groupBySignal(link, settled.interference)) {
    const limit = neededLimit(interference, decisiveMai(link, link.threshold));
    const { rest, isSwamped } = withoutSwamped(interference, limit);
    const curve = errorCurve(link, signal, limit, settled.stepsPerPulse);
    const found = (rest.distributions.every(isWhole) ? wholeRates : gridRates)(rest, limit, curve);
    let next = 0;
    interference.weights.forEach((weight, set) => {
      rates[places[set]] +=
        rates.length * share * weight * (isSwamped[set] ? RATE_BEYOND : found[next++]);
    });
  }
  return rates;
}
