import { log, log1p } from './portable.js';

/** ln I₀(x) for x ≥ 0. I₀(x) is the mean of exp(x·cos ψ) over a uniform angle ψ. */
export function logBesselI0(x: number): number {
  let total = 0;
  let term = 1;
  if (x < 20) {
    for (let k = 1; term > 1e-17 * total; k++) total += term *= (x * x) / (4 * k * k);
    return log1p(total);
  }
  // The asymptotic series reaches full precision before its terms start to grow.
  for (let k = 1; term > 1e-16; k++) total += term *= (2 * k - 1) ** 2 / (8 * k * x);
  return x + log1p(total) - log(2 * Math.PI * x) / 2;
}
