import { cos } from './portable.js';

/** Gauss–Legendre nodes and weights on [0, 1]: exact for polynomials of degree below 2n. */
export function gaussLegendre(n: number): { nodes: number[]; weights: number[] } {
  const nodes: number[] = [];
  const weights: number[] = [];
  for (let index = 0; index < n; index++) {
    // Newton's method on the Legendre polynomial, from Chebyshev's estimate of the root.
    let x = -cos((Math.PI * (index + 0.75)) / (n + 0.5));
    let slope = 1;
    for (let round = 0; round < 8; round++) {
      let [lower, value] = [1, x];
      for (let k = 2; k <= n; k++) {
        [lower, value] = [value, ((2 * k - 1) * x * value - (k - 1) * lower) / k];
      }
      slope = (n * (x * value - lower)) / (x * x - 1);
      x -= value / slope;
    }
    nodes.push((x + 1) / 2);
    weights.push(1 / ((1 - x * x) * slope * slope));
  }
  return { nodes, weights };
}
