import { exp, log1p } from '../../math/portable.js';
import type { FadeQuantile } from './fading.js';

/** ln h is Gaussian, with the variance v = ln(1 + σ²) and the mean −v/2. σ² is the variance of h. */
export function lognormal(scintillation: number): FadeQuantile {
  const variance = log1p(scintillation);
  return (z) => exp(Math.sqrt(variance) * z - variance / 2);
}
