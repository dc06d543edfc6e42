// What a point asks about its slow states: the rates after decoding, and the outage.
import type { Link } from '../channel/link.js';
import { alignmentsOf } from '../correction/alignments.js';
import { exactDecoding, exactOutages } from '../correction/exact.js';
import { curveRates } from '../correction/outage.js';
import { bestNear } from '../correction/threshold.js';
import type { AnalysisJob, SlowAnalysis } from './job.js';

/** An exact curve of the outage starts here, or lower if the target needs it. */
const CURVE_FROM = 1e-12;

/** `link` has the best threshold for the raw rate. */
export function thresholdAfterDecoding(link: Link, { correction }: AnalysisJob): number {
  const alignments = correction && alignmentsOf(link);
  if (!alignments) return link.threshold;
  return bestNear(link.threshold, (at) => exactDecoding(alignments, correction, at).ber);
}

export function analyseSlowStates(
  link: Link,
  { correction, outageBer }: AnalysisJob,
): SlowAnalysis {
  const alignments = (correction ?? outageBer) !== undefined && alignmentsOf(link);
  if (!alignments) return {};
  const ber = curveRates(Math.min(CURVE_FROM, (outageBer ?? 1) / 10));
  const [outage, ...probability] = exactOutages(
    alignments,
    [outageBer ?? 1, ...ber],
    link.threshold,
  );
  return {
    ...(correction && { decoded: exactDecoding(alignments, correction, link.threshold) }),
    ...(outageBer !== undefined && { outage }),
    outageCurve: { ber, probability },
  };
}
