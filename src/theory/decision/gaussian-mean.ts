import { gaussianDensity, gaussianTail } from '../../math/gaussian.js';
import { range, sum } from '../../math/sequences.js';

const PANEL_WIDTH = 2;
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
  const panelOf = (from: number, width: number, [a, c, e]: readonly number[]): Panel => {
    const [b, d] = [integrand(from + width / 4), integrand(from + (3 * width) / 4)];
    const area = (Math.abs(width) * (a + 4 * b + 2 * c + 4 * d + e)) / 12;
    const coarse = (Math.abs(width) * (a + 4 * c + e)) / 6;
    return {
      from,
      width,
      values: [a, b, c, d, e],
      area,
      error: Math.abs(area - coarse) + roughness * area,
    };
  };
  const halves = ({ from, width, values }: Panel): Panel[] =>
    range(2).map((half) => panelOf(from + (half * width) / 2, width / 2, values.slice(2 * half)));

  let panels: Panel[] = [];
  const total = (): number => sum(panels.map(({ area }) => area));
  const middle = integrand(0);
  const ends = [middle, middle];
  // Outwards on both sides, until all that lies further could not matter.
  for (let z = 0; gaussianTail(z) > (tolerance / 10) * (total() + beside); z += PANEL_WIDTH) {
    [-1, 1].forEach((sign, side) => {
      const [from, width] = [sign * z, sign * PANEL_WIDTH];
      const values = [ends[side], integrand(from + width / 2), integrand(from + width)];
      panels.push(panelOf(from, width, values));
      ends[side] = values[2];
    });
  }
  for (let before = 0; before < panels.length && panels.length < MOST_PANELS;) {
    before = panels.length;
    const allowed = (tolerance * (total() + beside)) / Math.sqrt(before);
    panels = panels.flatMap((panel) => (panel.error > allowed ? halves(panel) : panel));
  }
  return total();
}
