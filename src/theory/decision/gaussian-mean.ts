import { gaussianDensity, gaussianTail } from '../../math/gaussian.js';

const MOST_PANELS = 512;

interface Accuracy {
  readonly tolerance: number;
  readonly beside?: number;
  readonly roughness?: number;
}

/** A stretch of z, with the integrand at its ends and its quarters. */
interface Panel {
  readonly from: number;
  readonly width: number;
  readonly values: readonly number[];
  readonly area: number;
  readonly error: number;
}

/**
 * E f(Z) for a standard Gaussian Z, where f lies in [0, 1] and may jump. Simpson's rule halves its
 * panels until their errors, added in quadrature, are within `tolerance` of the mean plus `beside`.
 * Where f is a sawtooth, five points may look smooth by luck, so no panel is trusted beyond `roughness`.
 */
export function gaussianMean(
  f: (z: number) => number,
  { tolerance, beside = 0, roughness = 0 }: Accuracy,
): number {
  const integrand = (z: number): number => gaussianDensity(z) * f(z);
  const panelOf = (from: number, width: number, a: number, c: number, e: number): Panel => {
    const b = integrand(from + width / 4);
    const d = integrand(from + (3 * width) / 4);
    const area = (width * (a + 4 * b + 2 * c + 4 * d + e)) / 12;
    const error = Math.abs(area - (width * (a + 4 * c + e)) / 6) + roughness * area;
    return { from, width, values: [a, b, c, d, e], area, error };
  };

  const panels: Panel[] = [];
  let total = 0;
  let left = integrand(0);
  let right = left;
  // Outwards on both sides, until all that lies further could not matter.
  for (let z = 0; gaussianTail(z) > (tolerance / 10) * (total + beside); z += 2) {
    const below = panelOf(-z - 2, 2, integrand(-z - 2), integrand(-z - 1), left);
    const above = panelOf(z, 2, right, integrand(z + 1), integrand(z + 2));
    panels.push(below, above);
    total += below.area + above.area;
    left = below.values[0];
    right = above.values[4];
  }
  for (let count = 0; count < panels.length && panels.length < MOST_PANELS;) {
    count = panels.length;
    const allowed = (tolerance * (total + beside)) / Math.sqrt(count);
    for (let index = 0; index < count; index++) {
      const { from, width, values, error } = panels[index];
      if (error <= allowed) continue;
      panels[index] = panelOf(from, width / 2, values[0], values[1], values[2]);
      panels.push(panelOf(from + width / 2, width / 2, values[2], values[3], values[4]));
    }
    total = panels.reduce((sum, { area }) => sum + area, 0);
  }
  return total;
}
