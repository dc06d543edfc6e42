import erfc from '@stdlib/math-base-special-erfc';
import erfcinv from '@stdlib/math-base-special-erfcinv';
import { exp } from './portable.js';

/** P(Z ≥ z) for a standard Gaussian, accurate far into the tail. */
export function gaussianTail(z: number): number {
  return erfc(z / Math.SQRT2) / 2;
}

/** The integral of `gaussianTail` from z upwards. */
export function gaussianTailArea(z: number): number {
  return Math.max(0, gaussianDensity(z) - z * gaussianTail(z));
}

export function gaussianDensity(z: number): number {
  return exp((-z * z) / 2) / Math.sqrt(2 * Math.PI);
}

/** The z for which P(Z ≥ z) = chance. */
export function gaussianAbove(chance: number): number {
  return Math.SQRT2 * erfcinv(2 * chance);
}
