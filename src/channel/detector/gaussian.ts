import { gaussianDensity, gaussianTail } from '../../math/gaussian.js';
import type { Random } from '../../math/random.js';
import { TIE_TOLERANCE } from '../ties.js';
import type { Detector } from './detector.js';

/** Adds Gaussian noise of the variance `steady + shot · level`. With none, it is the ideal detector. */
export class GaussianDetector implements Detector {
  readonly noisy: boolean;

  constructor(
    private readonly steady: number,
    private readonly shot = 0,
    readonly termsAt: Detector['termsAt'] = () => ({ Gaussian: steady }),
  ) {
    this.noisy = steady + shot > 0;
  }

  /** A receiver that subtracts may give a level below 0, which has no shot noise. */
  varianceAt(level: number): number {
    return level > 0 ? this.steady + this.shot * level : this.steady;
  }

  draw(level: number, random: Random): number {
    return this.noisy ? level + Math.sqrt(this.varianceAt(level)) * random.gaussian() : level;
  }

  chanceAbove(level: number, x: number): number {
    const sigma = Math.sqrt(this.varianceAt(level));
    return sigma === 0 ? Number(level - x >= -TIE_TOLERANCE) : gaussianTail((x - level) / sigma);
  }

  chanceBelow(level: number, x: number): number {
    const sigma = Math.sqrt(this.varianceAt(level));
    return sigma === 0 ? Number(level - x < -TIE_TOLERANCE) : gaussianTail((level - x) / sigma);
  }

  densityAt(level: number, x: number): number {
    const sigma = Math.sqrt(this.varianceAt(level));
    return gaussianDensity((x - level) / sigma) / sigma;
  }
}

/**
 * For noise that grows with the light and is skewed upwards, the variance that bounds its tail at x.
 * Above the level, √output is nearly Gaussian, so σ is the mean of those at the level and at x.
 */
export function varianceToward(atLevel: number, atOutput: number): number {
  return atOutput > atLevel ? (Math.sqrt(atLevel) + Math.sqrt(atOutput)) ** 2 / 4 : atLevel;
}
