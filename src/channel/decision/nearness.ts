import type { Kind } from '../../codes/kinds.js';
import { exp } from '../../math/portable.js';

/**
 * The edge is blurred by its distance over this. A sharp edge could not part trials with equal
 * margins, such as whole numbers of pulses; under a blurred one the moves climb off such a plateau.
 * Hits take half the steps under a soft edge. Fields and thermal light need a sharp one: under a soft
 * one their estimates have a long upper tail, which a short run misses.
 */
export const SHARPNESS: Readonly<Record<Kind, number>> = { pulse: 1.5, phase: 4, spectral: 4 };
/** Each lit cell counts as shrinking the margin by e to this power. */
const GAIN_PER_CELL = 0.35;

/** With m the margin to an error, ln g = −max(0, m − d)² / 2(σ² + (d/sharpness)²). */
export function logNearness(
  margin: number,
  variance: number,
  distance: number,
  sharpness = SHARPNESS.pulse,
): number {
  const gap = margin - distance;
  const blur = (distance / sharpness) * (distance / sharpness);
  return gap > 0 ? (-gap * gap) / (2 * (variance + blur)) : 0;
}

/**
 * The factor on a distance that favours a word whose cells are lit. Some receivers give 0 until they
 * give all, so that their margin alone shows no way to an error.
 */
export function pullOf(lit: number | undefined): number {
  return lit === undefined ? 1 : exp(GAIN_PER_CELL * lit);
}
