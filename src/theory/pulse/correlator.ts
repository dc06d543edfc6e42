import { Detector } from '../../channel/detector.js';
import type { PulseLink } from '../../channel/link.js';
import { sum } from '../../math/sequences.js';
import {
  correlatorErrorRate,
  decisiveLight,
  fineStepsPerPulse,
  type MaiDistribution,
} from './distribution.js';
import { gridMai } from './grid-sum.js';
import {
  interferenceOf,
  jitterOf,
  spreadPowers,
  sumOver,
  type Interference,
} from './interference.js';
import { isWhole, lawMoments, logMgf, mostLight } from './light-law.js';
import { wholeMai } from './whole-sum.js';

/** Two grids that agree this well leave the finer within 0.5%. */
const AGREEMENT = 0.004;
const MOST_STEPS = 2 ** 20;

/** The MAI's distribution below `limit` pulses, or null past the budget. Powers must be spread. */
export function maiDistribution(
  interference: Interference,
  limit: number,
  stepsPerPulse: number,
  budget: number,
): MaiDistribution | null {
  const most = interference.laws.map(mostLight);
  const reach = interference.crowds.reduce((max, crowd) => Math.max(max, sumOver(crowd, most)), 0);
  const needed = Math.min(limit, Math.floor(reach) + 2);
  if (needed * stepsPerPulse > MOST_STEPS) return null;
  const solve = interference.laws.every(isWhole) ? wholeMai : gridMai;
  const { rest, swamped } = withoutSwamped(interference, needed);
  const mai = solve(rest, needed, stepsPerPulse, budget);
  return mai && { ...mai, beyond: mai.beyond + swamped };
}

/** Sets aside the crowds that, by Chernoff's bound, pass the limit all but 1e-18 of the time. */
function withoutSwamped(
  interference: Interference,
  limit: number,
): { rest: Interference; swamped: number } {
  const { laws, crowds, weights } = interference;
  const means = laws.map((law) => lawMoments(law).mean);
  if (crowds.every((crowd) => sumOver(crowd, means) <= limit))
    return { rest: interference, swamped: 0 };
  const tilts = [0.1, 0.3, 1, 3].map((tilt) => ({
    tilt,
    perLaw: laws.map((law) => logMgf(law, -tilt)),
  }));
  const isSwamped = crowds.map((crowd) =>
    tilts.some(({ tilt, perLaw }) => sumOver(crowd, perLaw) + tilt * limit < Math.log(1e-18)),
  );
  const kept = (_: unknown, index: number): boolean => !isSwamped[index];
  return {
    rest: { laws, crowds: crowds.filter(kept), weights: weights.filter(kept) },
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
  budget: number,
): { rate: number; interference: Interference } | null {
  const limit = decisiveLight(link, link.threshold);
  const rateOn = (interference: Interference, stepsPerPulse: number): number | null => {
    const mai = maiDistribution(interference, limit, stepsPerPulse, budget);
    return mai && correlatorErrorRate(link, mai, link.threshold);
  };

  let interference = spreadPowers(coarse, link.powerSpreadDb);
  if (jitterOf(link) === 0 && interference.laws.every(isWhole)) {
    const onHalves = !new Detector(link).noisy && Number.isInteger(2 * link.threshold);
    const rate = rateOn(interference, onHalves ? 2 : fineStepsPerPulse(limit));
    return rate === null ? null : { rate, interference };
  }

  let coarser = NaN;
  for (let fineness = 1; fineness <= 128; fineness *= 2) {
    if (jitterOf(link) > 0) {
      const finer = interferenceOf(link, (jitterOf(link) > 2 ? 1 : 3) * fineness);
      if (finer === null) return null;
      interference = spreadPowers(finer, link.powerSpreadDb);
    }
    const rate = rateOn(interference, 16 * fineness);
    if (rate === null) return null;
    if (Math.abs(rate - coarser) <= AGREEMENT * rate) return { rate, interference };
    coarser = rate;
  }
  return null;
}
