import { cos, exp } from './portable.js';
import type { Random } from './random.js';

/** cos ψ, for an angle ψ whose density is proportional to exp(κ·cos ψ), by Wood's rejection method. */
export function drawVonMisesCosine(kappa: number, random: Random): number {
  const b = 1 / (2 * kappa + Math.sqrt(4 * kappa * kappa + 1));
  const mode = (1 - b) / (1 + b);
  for (;;) {
    const z = (1 - cos(Math.PI * random.uniform())) / 2;
    const cosine = (1 - (1 + b) * z) / (1 - (1 - b) * z);
    const chance = (exp(kappa * (cosine - mode)) * (1 - mode * cosine)) / (1 - mode * mode);
    if (random.uniform() < chance) return cosine;
  }
}
