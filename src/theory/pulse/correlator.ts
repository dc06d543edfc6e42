import { hasWholeChipDelays } from '../../channel/delays.js';
import { Detector } from '../../channel/detector.js';
import type { PulseLink } from '../../channel/link.js';
import { spreadOf } from '../../channel/power.js';
import { sum } from '../../math/sequences.js';
import type { Budget } from './convolve.js';
import { correlatorErrorRate, decisiveMai, type MaiDistribution } from './distribution.js';
import { gridMai } from './grid-sum.js';
import {
  interferenceOf,
  jitterOf,
  spreadPowers,
  sumOver,
  type Interference,
} from './interference.js';
import { isWhole, momentsOf, logMgf, largestMai } from './piecewise.js';
import { wholeMai } from './whole-sum.js';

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
  const most = interference.distributions.map(largestMai);
  const largest = interference.interfererSets.reduce(
    (max, interferers) => Math.max(max, sumOver(interferers, most)),
    0,
  );
  const needed = Math.min(limit, Math.floor(largest) + 2);
  const { rest, swamped } = withoutSwamped(interference, needed);
  const whole = interference.distributions.every(isWhole) ? wholeMai(rest, needed, budget) : null;
  return (stepsPerPulse) => {
    if (needed * stepsPerPulse > MOST_STEPS) return null;
    const mai = whole ? whole(stepsPerPulse) : gridMai(rest, needed, stepsPerPulse, budget);
    return mai && { ...mai, beyond: mai.beyond + swamped };
  };
}

/** Sets aside the sets of interferers that, by Chernoff's bound, pass the limit all but 1e-18 of the time. */
function withoutSwamped(
  interference: Interference,
  limit: number,
): { rest: Interference; swamped: number } {
  const { distributions, interfererSets, weights } = interference;
  const means = distributions.map((distribution) => momentsOf(distribution).mean);
  if (interfererSets.every((interferers) => sumOver(interferers, means) <= limit))
    return { rest: interference, swamped: 0 };
  const tilts = [0.1, 0.3, 1, 3].map((tilt) => ({
    tilt,
    perDistribution: distributions.map((distribution) => logMgf(distribution, -tilt)),
  }));
  const isSwamped = interfererSets.map((interferers) =>
    tilts.some(
      ({ tilt, perDistribution }) =>
        sumOver(interferers, perDistribution) + tilt * limit < Math.log(1e-18),
    ),
  );
  const kept = (_: unknown, index: number): boolean => !isSwamped[index];
  return {
    rest: {
      distributions,
      interfererSets: interfererSets.filter(kept),
      weights: weights.filter(kept),
    },
    swamped: sum(weights.filter((_, index) => isSwamped[index])),
  };
}

/**
 * The correlator's exact error rate, and the interference that it came from, which under jitter has
 * been refined. null if it does not settle within the budget.
 */
export function exactCorrelator(
  link: PulseLink,
  coarse: Interference,
  budget: Budget,
): { rate: number; interference: Interference } | null {
  const limit = decisiveMai(link, link.threshold);
  const rateOf = (mai: MaiDistribution | null): number | null =>
    mai && correlatorErrorRate(link, mai, link.threshold);
  const jitter = jitterOf(link);
  let interference = spreadPowers(coarse, spreadOf(link));
  let onGrid = jitter === 0 ? maiOnGrids(interference, limit, budget) : null;

  const whole = jitter === 0 && interference.distributions.every(isWhole);
  const onHalves = !new Detector(link).noisy && Number.isInteger(2 * link.threshold);
  if (onGrid && whole && (onHalves || hasWholeChipDelays(link.offsets))) {
    const rate = rateOf(onGrid(2));
    return rate === null ? null : { rate, interference };
  }

  // A whole sum is convolved once, and only its last step needs a grid, so it can afford more.
  const { growth, agreement } = whole
    ? { growth: 4, agreement: AGREEMENT / 10 }
    : { growth: 2, agreement: AGREEMENT };
  let coarser = NaN;
  for (let fineness = 1; ; fineness *= growth) {
    if (jitter > 0 || onGrid === null) {
      const finer =
        fineness > FINEST_JITTER ? null : interferenceOf(link, (jitter > 2 ? 1 : 3) * fineness);
      if (finer === null) return null;
      interference = spreadPowers(finer, spreadOf(link));
      onGrid = maiOnGrids(interference, limit, budget);
    }
    const rate = rateOf(onGrid(16 * fineness));
    if (rate === null) return null;
    if (Math.abs(rate - coarser) <= agreement * rate) return { rate, interference };
    coarser = rate;
  }
}
