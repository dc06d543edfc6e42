import betaQuantile from '@stdlib/stats-base-dists-beta-quantile';
import tQuantile from '@stdlib/stats-base-dists-t-quantile';
import { exp, hypot } from './portable.js';

/** An estimate with its 95% confidence interval. */
export interface Interval {
  readonly estimate: number;
  readonly low: number;
  readonly high: number;
}

/** The half-width of a Gaussian's central 95%, in standard deviations. */
export const Z_95 = 1.959963984540054;

/** Clopper and Pearson's interval, which covers at least 95% for any count, none included. */
export function binomialInterval(successes: number, trials: number): Interval {
  const failures = trials - successes;
  return {
    estimate: successes / trials,
    low: successes === 0 ? 0 : betaQuantile(0.025, successes, failures + 1),
    high: failures === 0 ? 1 : betaQuantile(0.975, successes + 1, failures),
  };
}

/** Student's interval for a quantity that cannot be negative, from `samples` (2 or more) values. */
export function studentInterval(
  estimate: number,
  standardError: number,
  samples: number,
): Interval {
  const halfWidth = tQuantile(0.975, samples - 1) * standardError;
  return { estimate, low: Math.max(0, estimate - halfWidth), high: estimate + halfWidth };
}

/** Student's interval for ln(estimate). It reaches further up, as means of skewed values need. */
export function logStudentInterval(
  estimate: number,
  relativeError: number,
  samples: number,
): Interval {
  const factor = exp(tQuantile(0.975, samples - 1) * relativeError);
  return { estimate, low: estimate / factor, high: estimate * factor };
}

/** The interval for the mean of independent estimates: each side's widths add in quadrature. */
export function meanInterval(parts: readonly Interval[]): Interval {
  let estimate = 0;
  let below = 0;
  let above = 0;
  for (const part of parts) {
    estimate += part.estimate / parts.length;
    below = hypot(below, (part.estimate - part.low) / parts.length);
    above = hypot(above, (part.high - part.estimate) / parts.length);
  }
  return { estimate, low: Math.max(0, estimate - below), high: estimate + above };
}

/** The interval's half-width over its estimate; infinite while the estimate is 0. */
export function precisionOf({ estimate, low, high }: Interval): number {
  return estimate > 0 ? (high - low) / 2 / estimate : Infinity;
}
