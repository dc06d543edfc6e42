import { binomialInterval, logStudentInterval, Z_95, type Interval } from '../math/intervals.js';
import type { ScoreTally, Tally } from './tally.js';

/** The error rate that a tally shows. With no errors the estimate is 0 and `high` is a limit. */
export function errorRateOf({ trials, errors, scores, populations }: Tally): Interval {
  if (scores === null) return binomialInterval(errors, trials);
  // Tilted trials that never scored rule nothing out.
  if (errors === 0) return { estimate: 0, low: 0, high: 1 };
  const count = populations ?? trials;
  const estimate = scores.sum / count;
  const relativeVariance = relativeVarianceOf(scores, count);
  if (populations !== undefined) {
    // A short run tends to miss the long upper tail, so the largest estimate counts thrice in the scatter.
    const unseen = (2 * (scores.max / estimate - 1) ** 2) / (count * (count - 1));
    const relativeError = Math.sqrt(Math.max(0, relativeVariance + unseen));
    const interval = logStudentInterval(estimate, Math.max(relativeError, 1 / trials), count);
    return { ...interval, high: Math.min(1, interval.high) };
  }
  // Even where all scores agree, an outcome rarer than 3 in `trials` may not have shown.
  const precision = Math.max(Z_95 * Math.sqrt(Math.max(0, relativeVariance)), 3 / trials);
  const high = Math.min(1, estimate * (1 + precision));
  return { estimate, low: estimate * Math.max(0, 1 - precision), high };
}

/** The variance of the mean of `count` scores, over its square. */
export function relativeVarianceOf(scores: ScoreTally, count: number): number {
  return (count / effectiveSampleSize(scores) - 1) / Math.max(1, count - 1);
}

/** How many equal scores would say as much as these. */
export function effectiveSampleSize({ sum, norm }: ScoreTally): number {
  return norm === 0 ? 0 : (sum / norm) ** 2;
}

/** Whether so few scores carry the estimate that its interval may be too narrow. */
export function fewScoresDominate({ scores, populations }: Tally): boolean {
  if (scores === null) return false;
  // A population is already a mean over thousands of trials, so fewer of them will do.
  const [least, largestShare] = populations === undefined ? [100, 0.05] : [20, 0.15];
  return effectiveSampleSize(scores) < least || scores.max > largestShare * scores.sum;
}
