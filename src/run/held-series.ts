// The batches that simulate a point's rates after decoding, or its outage, and what they show.
import {
  mergeHeldTallies,
  type HeldSampling,
  type HeldTally,
} from '../correction/sampling/batch.js';
import { simulatedCurveRates } from '../correction/sampling/outages.js';
import { binomialInterval } from '../math/intervals.js';
import { effectiveSampleSize, errorRateOf, fewScoresDominate } from '../montecarlo/estimate.js';
import type { TrialStop } from '../scenario/keys/stop.js';
import { errorRate } from './findings.js';
import type { HeldJob } from './job.js';
import type { ErrorRate, FurtherRates } from './result.js';
import type { Series, Standing } from './series.js';
import { trialSeries } from './trial-series.js';

/** A full batch has about this many trials, and at least two estimates. */
const BATCH_TRIALS = 3e5;
/** A plan is given up once so many of its runs have found nothing. */
const MOST_UNSCORED = 30;

export function heldSeries(
  job: Omit<HeldJob, 'batch' | 'trials'>,
  stop: TrialStop,
): Series<HeldJob> {
  const { cost, plan, isHopeless } = job.sampling;
  const full = cost * Math.max(2, Math.round(BATCH_TRIALS / cost));
  const cap = 'trials' in stop ? stop.trials : stop.maxTrials;
  const trials = trialSeries({
    job: { ...job, kind: 'trials', sampling: 'splitting' },
    sizes: { first: full, full },
    isSaved: () => false,
    stop,
    ifNoErrors: null,
  });
  // Under noise every word has some chance to fail, and it is the sum of those that counts errors.
  const counted = (tally: HeldTally): HeldTally =>
    'errors' in stop && tally.symbols ? { ...tally, errors: tally.symbols.scores!.sum } : tally;
  return {
    batch(index, sent) {
      const batch = trials.batch(index, sent);
      return batch && { ...job, batch: index, trials: batch.trials };
    },
    merge: mergeHeldTallies,
    stopReason(tally) {
      if (tally.errors > 0 || 'trials' in stop) return trials.stopReason(counted(tally));
      if (isHopeless || (plan && tally.populations! >= MOST_UNSCORED)) return 'unscored';
      if (!plan && upperLimit(tally) < (stop.below ?? 0)) return 'below';
      return tally.trials >= cap ? 'maxTrials' : null;
    },
    progress: (tally) => trials.progress(counted(tally)),
    fullSize: full,
  };
}

/** Where estimates that each lie from 0 to 1 were all 0. */
function upperLimit({ populations }: HeldTally): number {
  return binomialInterval(0, populations!).high;
}

/** `raw` bounds the bit error rate after decoding, since a decoder here adds no errors. */
export function heldFindings(
  { question, plan }: HeldSampling,
  { tally, stoppedBy }: Standing<HeldTally>,
  raw: ErrorRate | undefined,
): FurtherRates & { notes: string[] } {
  const rateOf = (own: HeldTally, bound = 1): ErrorRate => {
    const { errors, trials, scores } = own;
    const rate = errorRate({ ...errorRateOf(own), errors, trials }, stoppedBy, false);
    return {
      ...rate,
      ...(errors === 0 && { high: Math.min(bound, plan ? 1 : upperLimit(own)) }),
      method: plan ? 'splitting' : 'plain',
      effectiveSampleSize: effectiveSampleSize(scores!),
    };
  };
  const subject = 'correction' in question ? 'the rates after decoding' : 'the outage';
  const notes =
    tally.errors === 0
      ? [
          `No slow state was found that is bad enough to count, so only an upper limit on ${subject} is known.`,
        ]
      : fewScoresDominate(tally)
        ? [
            `A few slow states carry ${subject}, so the interval may be too narrow. Run more trials.`,
          ]
        : [];
  if ('correction' in question) {
    const { n, symbolBits } = question.correction;
    const bound = raw?.high ?? 1;
    const wordErrorRate = rateOf({ ...tally, ...tally.symbols }, n * symbolBits * bound);
    return { corrected: { ber: rateOf(tally, bound), wordErrorRate, textbook: null }, notes };
  }
  const probability = tally.curve!.map((total) => Math.min(1, total / tally.populations!));
  const blur =
    "Each slow state's raw rate is itself estimated, so one within about 25% of outageBer may be counted on the wrong side. The outage's interval leaves that out.";
  return {
    outage: rateOf(tally),
    outageCurve: { ber: simulatedCurveRates(question.outageBer), probability },
    notes: [...notes, blur],
  };
}
