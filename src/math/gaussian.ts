import erfc from '@stdlib/math-base-special-erfc';
import { exp } from './portable.js';

/** P(Z ≥ z) for a standard Gaussian, accurate far into the tail. */
export function gaussianTail(z: number): number {
  return erfc(z / Math.SQRT2) / 2;
}

/** The integral of `gaussianTail` from z upwards. */
export function gaussianTailArea(z: number): number {
  return Math.max(0, exp((-z * z) / 2) / Math.sqrt(2 * Math.PI) - z * gaussianTail(z));
}
