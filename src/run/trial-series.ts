import { precisionOf, Z_95 } from '../math/intervals.js';
import type { BatchSizes } from '../montecarlo/batch-sizes.js';
import { errorRateOf, fewWeightsDominate } from '../montecarlo/estimate.js';
import { mergeTallies, type Tally } from '../montecarlo/tally.js';
import type { TrialStop } from '../scenario/stop.js';
import type { TrialsJob } from './job.js';
import type { Series, StopReason } from './series.js';

const GROWTH = 2;
const MOST_UNSCORED = 2e5;

export interface TrialPlan {
  readonly job: Omit<TrialsJob, 'batch' | 'trials'>;
  readonly sizes: BatchSizes;
  readonly stop: TrialStop;
  /** Whether to stop once a batch has borne out the proof that no error can occur. */
  readonly trustErrorFree: boolean;
}

/** Batches double up to a full size. Only the last depends on the stop rule, so a resume reuses all. */
export function trialSeries({ job, sizes, stop, trustErrorFree }: TrialPlan): Series<TrialsJob> {
  const cap = 'trials' in stop ? stop.trials : stop.maxTrials;

  let planned = 0;

  /** How much of the rule's goal is met: 1 or more when it is. */
  const attained = (tally: Tally): number => {
    if ('trials' in stop || tally.errors === 0) return 0;
    if ('errors' in stop) return tally.errors / stop.errors;
    const part = (stop.precision / precisionOf(errorRateOf(tally))) ** 2;
    return tally.scores !== null && fewWeightsDominate(tally.scores) ? Math.min(part, 0.5) : part;
  };

  return {
    batch(index) {
      const trials = Math.min(sizes.first * GROWTH ** index, sizes.full, cap - planned);
      planned += trials;
      return trials === 0 ? null : { ...job, batch: index, trials };
    },
    merge: mergeTallies,
    stopReason(tally): StopReason | null {
      if ('trials' in stop) return tally.trials >= cap ? 'trials' : null;
      if (attained(tally) >= 1) return 'errors' in stop ? 'errors' : 'precision';
      if (trustErrorFree && tally.errors === 0) return 'errorFree';
      if (tally.scores !== null && tally.errors === 0 && tally.trials >= MOST_UNSCORED)
        return 'unscored';
      return tally.trials >= cap ? 'maxTrials' : null;
    },
    progress: (tally) => Math.max(tally.trials / cap, attained(tally)),
  };
}

/** The plain trials that the rule needs at this error rate; null for a fixed count. */
export function plainTrialsNeeded(stop: TrialStop, rate: number): number | null {
  if ('trials' in stop) return null;
  return 'errors' in stop ? stop.errors / rate : ((Z_95 / stop.precision) ** 2 * (1 - rate)) / rate;
}
