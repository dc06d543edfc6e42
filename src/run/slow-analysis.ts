// What a point asks about its slow states: the rates after decoding, and the outage.
import type { Link } from '../channel/link.js';
import { alignmentsOf } from '../correction/alignments.js';
import { exactDecoding, exactOutages } from '../correction/exact.js';
import { curveRates } from '../correction/outage.js';
import { planHeld, type HeldQuestion } from '../correction/sampling/batch.js';
import { HeldLink } from '../correction/sampling/slow-state.js';
import { WordSampler } from '../correction/sampling/words.js';
import { bestNear } from '../correction/threshold.js';
import { PooledRandom } from '../math/pooled-random.js';
import type { Random } from '../math/random.js';
import type { AnalysisJob, SlowAnalysis } from './job.js';

/** An exact curve of the outage starts here, or lower if the target needs it. */
const CURVE_FROM = 1e-12;

/** `link` has the best threshold for the raw rate. */
export function thresholdAfterDecoding(link: Link, job: AnalysisJob, random: Random): number {
  const { correction } = job;
  // A code that mends nothing leaves the raw rate.
  if (!correction || correction.n - correction.k < 2) return link.threshold;
  const alignments = alignmentsOf(link);
  return alignments
    ? bestNear(link.threshold, (at) => exactDecoding(alignments, correction, at).ber)
    : new WordSampler(new HeldLink(link), correction).bestThreshold(new PooledRandom(random));
}

/** The methods `plain` and `splitting` have these simulated too, even where they could be exact. */
export function analyseSlowStates(
  link: Link,
  { correction, outageBer, method, countsPackets }: AnalysisJob,
  errorFree: boolean,
  random: Random,
): SlowAnalysis {
  const questions: HeldQuestion[] = [
    ...(correction ? [{ correction }] : []),
    ...(outageBer === undefined ? [] : [{ outageBer }]),
  ];
  if (questions.length === 0 || countsPackets) return {};
  if (errorFree) return { decoded: { ber: 0, wordErrorRate: 0 }, outage: 0 };
  const alignments = method !== 'plain' && method !== 'splitting' && alignmentsOf(link);
  if (!alignments) {
    if (method === 'theory') return {};
    return { held: questions.map((one) => planHeld(link, one, method === 'plain', random)) };
  }
  const ber = curveRates(Math.min(CURVE_FROM, (outageBer ?? 1) / 10));
  const [outage, ...probability] = exactOutages(
    alignments,
    [outageBer ?? 1, ...ber],
    link.threshold,
  );
  return {
    ...(correction && { decoded: exactDecoding(alignments, correction, link.threshold) }),
    outage,
    outageCurve: { ber, probability },
  };
}
