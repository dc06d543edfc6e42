import { TIE_TOLERANCE, type Detector } from '../../channel/detector.js';

/**
 * A level's edge is blurred by its distance over this. A sharp edge could not part trials with equal
 * margins, such as whole numbers of pulses; under a blurred one the moves climb off such a plateau.
 */
const SHARPNESS = 4;

/**
 * The weight g of a trial at a level that lies `distance` short of an error. With m the margin to an
 * error and σ the detector's noise, ln g = −max(0, m − d)² / 2(σ² + (d/4)²). It is 1 at d = ∞, falls
 * with d, and is never below the chance of an error.
 */
export class ImportanceFunction {
  private readonly blur: number;

  constructor(
    readonly detector: Detector,
    readonly bit: 0 | 1,
    readonly distance: number,
  ) {
    this.blur = (distance / SHARPNESS) * (distance / SHARPNESS);
  }

  /** With several detectors, all must fire to spoil a 0, and any one that fails spoils a 1. */
  logAt(levels: readonly number[]): number {
    const { detector, bit, distance } = this;
    if (distance === Infinity) return 0;
    const share = detector.threshold / levels.length - TIE_TOLERANCE;
    const sign = 2 * bit - 1;
    let total = bit === 0 ? 0 : -Infinity;
    for (let index = 0; index < levels.length; index++) {
      const gap = sign * (levels[index] - share) - distance;
      const term =
        gap > 0 ? (-gap * gap) / (2 * (detector.varianceAt(levels[index]) + this.blur)) : 0;
      total = bit === 0 ? total + term : Math.max(total, term);
    }
    return total;
  }

  at(distance: number): ImportanceFunction {
    return new ImportanceFunction(this.detector, this.bit, distance);
  }
}
