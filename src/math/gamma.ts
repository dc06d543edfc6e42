import { log, pow } from './portable.js';
import type { Random } from './random.js';

/**
 * A Gamma variable of this shape and scale 1, by Marsaglia and Tsang's method. Whatever the shape,
 * it takes the same draws unless one is rejected, so later draws keep their places.
 */
export function drawGamma(shape: number, random: Random): number {
  // Gamma(a) = Gamma(a + 1)·U^(1/a) serves the shapes below 1.
  const uniform = random.uniform();
  const factor = shape < 1 ? pow(uniform, 1 / shape) : 1;
  const d = (shape < 1 ? shape + 1 : shape) - 1 / 3;
  const c = 1 / Math.sqrt(9 * d);
  for (;;) {
    const x = random.gaussian();
    const u = random.uniform();
    const root = 1 + c * x;
    if (root <= 0) continue;
    const v = root * root * root;
    const square = x * x;
    if (u < 1 - 0.0331 * square * square || log(u) < square / 2 + d * (1 - v + log(v))) {
      return d * v * factor;
    }
  }
}
