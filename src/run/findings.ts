import { effectiveSampleSize, errorRateOf, fewScoresDominate } from '../montecarlo/estimate.js';
import { LOWEST_RATE } from '../montecarlo/splitting/descent.js';
import type { MaiTally, Tally } from '../montecarlo/tally.js';
import type { Interval } from '../math/intervals.js';
import type { Analysis } from './job.js';
import type { ErrorRate, MaiStatistics } from './result.js';
import type { Standing, StopReason } from './series.js';

export const NOT_SIMULATED: ErrorRate = {
  estimate: null,
  low: null,
  high: null,
  upperLimit: false,
  errors: null,
  trials: null,
  method: 'theory',
  stoppedBy: null,
  effectiveSampleSize: null,
};

/** A rate that theory gives, if it does. */
export function exactRate(rate: number | null = null): ErrorRate {
  return { ...NOT_SIMULATED, estimate: rate, low: rate, high: rate };
}

export function errorRate(
  { estimate, low, high, errors, trials }: Interval & { errors: number; trials: number },
  stoppedBy: StopReason,
  errorFree: boolean,
): ErrorRate {
  const upperLimit = errors === 0;
  const shown = upperLimit && !errorFree ? null : estimate;
  return {
    ...NOT_SIMULATED,
    estimate: shown,
    low,
    high,
    upperLimit,
    errors,
    trials,
    method: 'plain',
    stoppedBy,
  };
}

export function trialFindings(
  { tally, stoppedBy }: Standing<Tally>,
  { errorFree, theory, method, plan }: Analysis,
): { ber: ErrorRate; notes: string[] } {
  const { errors, trials, scores } = tally;
  const ber = errorRate({ ...errorRateOf(tally), errors, trials }, stoppedBy, errorFree);
  const bound = theory.upperBound ?? 1;
  if (plan?.length === 0 && errors === 0) {
    const note = `Splitting found no way to err as often as ${LOWEST_RATE}, the lowest rate that it reports.`;
    return { ber: { ...ber, method, high: Math.min(LOWEST_RATE, bound) }, notes: [note] };
  }
  if (scores === null) return { ber, notes: [] };
  const weighted = { ...ber, method, effectiveSampleSize: effectiveSampleSize(scores) };
  if (errors === 0) {
    const note =
      "No tilted trial scored, so the upper limit is theory's bound, not the simulation's.";
    return { ber: { ...weighted, high: bound }, notes: [note] };
  }
  const cause = plan
    ? 'A few populations carry the estimate by splitting'
    : 'A few weights dominate the importance sampling';
  const warning = `${cause}, so its interval may be too narrow. Run more trials.`;
  return { ber: weighted, notes: fewScoresDominate(tally) ? [warning] : [] };
}

export function maiStatistics(tally: MaiTally | null, binWidth: number): MaiStatistics {
  if (tally === null) {
    return { mean: null, variance: null, max: null, samples: null, histogram: null, binWidth };
  }
  const { samples, sum, sumOfSquares, max, histogram } = tally;
  const mean = sum / samples;
  const variance = samples > 1 ? Math.max(0, sumOfSquares - sum * mean) / (samples - 1) : null;
  return { mean, variance, max, samples, histogram, binWidth };
}
