import erfc from '@stdlib/math-base-special-erfc';

/** P(Z ≥ z) for a standard Gaussian, accurate far into the tail. */
export function gaussianTail(z: number): number {
  return erfc(z / Math.SQRT2) / 2;
}
