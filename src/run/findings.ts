import { effectiveSampleSize, errorRateOf, fewWeightsDominate } from '../montecarlo/estimate.js';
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
  { errorFree, theory }: Analysis,
): { ber: ErrorRate; notes: string[] } {
  const { errors, trials, scores } = tally;
  const ber = errorRate({ ...errorRateOf(tally), errors, trials }, stoppedBy, errorFree);
  if (scores === null) return { ber, notes: [] };
  const tilted = {
    ...ber,
    method: 'importance' as const,
    effectiveSampleSize: effectiveSampleSize(scores),
  };
  if (errors === 0) {
    const note =
      "No tilted trial scored, so the upper limit is theory's bound, not the simulation's.";
    return { ber: { ...tilted, high: theory.upperBound ?? 1 }, notes: [note] };
  }
  const warning =
    'A few weights dominate the importance sampling, so its interval may be too narrow. Run more trials.';
  return { ber: tilted, notes: fewWeightsDominate(scores) ? [warning] : [] };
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
