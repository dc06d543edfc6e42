import { binomialInterval, studentInterval, Z_95, type Interval } from '../../math/intervals.js';

/** Sums over replications of an amount x, the base y that it is counted per, and their products. */
export interface RatioSums {
  readonly x: number;
  readonly y: number;
  readonly xx: number;
  readonly xy: number;
  readonly yy: number;
}

export function ratioSums(x: number, y: number): RatioSums {
  return { x, y, xx: x * x, xy: x * y, yy: y * y };
}

export function mergeRatioSums(a: RatioSums, b: RatioSums): RatioSums {
  return { x: a.x + b.x, y: a.y + b.y, xx: a.xx + b.xx, xy: a.xy + b.xy, yy: a.yy + b.yy };
}

/** Student's interval for Σx/Σy, from the scatter of two or more replications about it. */
export function ratioInterval({ x, y, xx, xy, yy }: RatioSums, replications: number): Interval {
  const ratio = x / y;
  const scatter = Math.max(0, xx - 2 * ratio * xy + ratio ** 2 * yy);
  const standardError = Math.sqrt((scatter * replications) / (replications - 1)) / y;
  return studentInterval(ratio, standardError, replications);
}

/**
 * The interval for a share whose cases come in bursts: the binomial one, for as many independent
 * cases as would scatter as the replications do. Unlike Student's, it holds when cases are few.
 * If every case went one way there is no scatter to go by, and bursts are taken to be `burst` long.
 */
export function shareInterval(sums: RatioSums, replications: number, burst: number): Interval {
  if (replications < 2 || sums.y === 0)
    return { estimate: sums.x / (sums.y || 1), low: 0, high: 1 };
  const { estimate, high } = ratioInterval(sums, replications);
  const variance = estimate * (1 - estimate);
  const cases =
    variance === 0
      ? Math.max(sums.y / burst, replications)
      : Math.min(sums.y, variance * (Z_95 / (high - estimate)) ** 2);
  return { ...binomialInterval(estimate * cases, cases), estimate };
}
