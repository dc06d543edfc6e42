import { binomialInterval, Z_95, type Interval } from '../math/intervals.js';
import type { ScoreTally, Tally } from './tally.js';

/** The error rate that a tally shows. With no errors the estimate is 0 and `high` is a limit. */
export function errorRateOf({ trials, errors, scores }: Tally): Interval {
  if (scores === null) return binomialInterval(errors, trials);
  // Tilted trials that never scored rule nothing out.
  if (errors === 0) return { estimate: 0, low: 0, high: 1 };
  const estimate = scores.sum / trials;
  const relativeVariance = (trials / effectiveSampleSize(scores) - 1) / Math.max(1, trials - 1);
  // Even where all scores agree, an outcome rarer than 3 in `trials` may not have shown.
  const precision = Math.max(Z_95 * Math.sqrt(Math.max(0, relativeVariance)), 3 / trials);
  const high = Math.min(1, estimate * (1 + precision));
  return { estimate, low: estimate * Math.max(0, 1 - precision), high };
}

/** How many equal scores would say as much as these. */
export function effectiveSampleSize({ sum, norm }: ScoreTally): number {
  return norm === 0 ? 0 : (sum / norm) ** 2;
}

/** Whether so few trials carry the estimate that its interval may be too narrow. */
export function fewWeightsDominate(scores: ScoreTally): boolean {
  return effectiveSampleSize(scores) < 100 || scores.max > 0.05 * scores.sum;
}
