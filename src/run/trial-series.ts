import { precisionOf, Z_95 } from '../math/intervals.js';
import type { BatchSizes } from '../montecarlo/batch-sizes.js';
import { errorRateOf, fewScoresDominate, relativeVarianceOf } from '../montecarlo/estimate.js';
import { mergeTallies, type Tally } from '../montecarlo/tally.js';
import type { TrialStop } from '../scenario/keys/stop.js';
import type { TrialsJob } from './job.js';
import type { Series, StopReason } from './series.js';

/** An interval that may be too narrow must clear `stop.below` by this factor. */
const UNSURE_MARGIN = 100;
const MOST_UNSCORED = 2e5;
/** About the fewest with which a point stops on precision. */
const MANY_POPULATIONS = 30;

export interface TrialPlan {
  readonly job: Omit<TrialsJob, 'batch' | 'trials'>;
  readonly sizes: BatchSizes;
  readonly isSaved: (batch: TrialsJob) => boolean;
  readonly stop: TrialStop;
  /** Where no error is expected: the reason to stop once a batch has borne that out. */
  readonly ifNoErrors: StopReason | null;
}

/** Batches double up to a full size. Only the last depends on the stop rule, so a resume reuses all. */
export function trialSeries(plan: TrialPlan): Series<TrialsJob> {
  const { job, sizes, isSaved, stop, ifNoErrors } = plan;
  const cap = 'trials' in stop ? stop.trials : stop.maxTrials;
  const below = ('below' in stop && stop.below) || 0;

  /** How much of the rule's goal is met: 1 or more when it is. */
  const attained = (tally: Tally): number => {
    if ('trials' in stop || tally.errors === 0) return 0;
    if ('errors' in stop) return tally.errors / stop.errors;
    const part = (stop.precision / precisionOf(errorRateOf(tally))) ** 2;
    return fewScoresDominate(tally) ? Math.min(part, 0.5) : part;
  };
  /** A few populations give a very wide interval, so their scatter tells better how far there is to go. */
  const attainedByScatter = ({ scores, populations, errors }: Tally): number => {
    if (!('precision' in stop) || !scores || !populations || errors === 0) return 0;
    const variance = Math.max(0, relativeVarianceOf(scores, populations));
    return Math.min(populations / MANY_POPULATIONS, (stop.precision / Z_95) ** 2 / variance, 0.5);
  };
  const isBelow = (tally: Tally): boolean =>
    errorRateOf(tally).high * (fewScoresDominate(tally) ? UNSURE_MARGIN : 1) < below;

  return {
    batch(index, sent) {
      const sized = ({ first, full }: BatchSizes): TrialsJob => {
        const trials = Math.min(first * (1 << Math.min(index, 30)), full, cap - sent);
        return { ...job, batch: index, trials };
      };
      const [batch, former] = [sized(sizes), sized(sizes.former ?? sizes)];
      if (batch.trials === 0) return null;
      return former.trials !== batch.trials && isSaved(former) ? former : batch;
    },
    merge: mergeTallies,
    stopReason(tally): StopReason | null {
      if ('trials' in stop) return tally.trials >= cap ? 'trials' : null;
      if (attained(tally) >= 1) return 'errors' in stop ? 'errors' : 'precision';
      if (ifNoErrors !== null && tally.errors === 0) return ifNoErrors;
      if (below > 0 && isBelow(tally)) return 'below';
      if (tally.scores !== null && tally.errors === 0 && tally.trials >= MOST_UNSCORED)
        return 'unscored';
      return tally.trials >= cap ? 'maxTrials' : null;
    },
    progress: (tally) => Math.max(tally.trials / cap, attained(tally), attainedByScatter(tally)),
    fullSize: sizes.full,
  };
}

/** The plain trials that the rule needs at this error rate; null for a fixed count. */
export function plainTrialsNeeded(stop: TrialStop, rate: number): number | null {
  if ('trials' in stop) return null;
  // With no errors in n trials, the upper limit is 3.7/n.
  if (rate < (stop.below ?? 0) / 10) return 3.7 / (stop.below ?? 0);
  return 'errors' in stop ? stop.errors / rate : ((Z_95 / stop.precision) ** 2 * (1 - rate)) / rate;
}
