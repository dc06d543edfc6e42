import { exp } from '../../math/portable.js';

/**
 * The edge is blurred by its distance over this. A sharp edge could not part trials with equal
 * margins, such as whole numbers of pulses; under a blurred one the moves climb off such a plateau.
 * A sharpness of 4 takes about twice the steps for the same precision.
 */
const SHARPNESS = 1.5;
/** Each lit cell counts as shrinking the margin by e to this power. */
const GAIN_PER_CELL = 0.35;

/** With m the margin to an error, ln g = −max(0, m − d)² / 2(σ² + (d/1.5)²). */
export function logNearness(margin: number, variance: number, distance: number): number {
  const gap = margin - distance;
  const blur = (distance / SHARPNESS) * (distance / SHARPNESS);
  return gap > 0 ? (-gap * gap) / (2 * (variance + blur)) : 0;
}

/**
 * The factor on a distance that favours a word whose cells are lit. Some receivers give 0 until they
 * give all, so that their margin alone shows no way to an error.
 */
export function pullOf(lit: number | undefined): number {
  return lit === undefined ? 1 : exp(GAIN_PER_CELL * lit);
}
