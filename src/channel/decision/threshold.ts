import type { Random } from '../../math/random.js';
import type { Detector } from '../detector/detector.js';
import { detectorOf } from '../kinds.js';
import type { Link } from '../link.js';
import { TIE_TOLERANCE } from '../ties.js';
import type { Decision, ErrorChances, Reading } from './decision.js';
import { logNearness, pullOf, SHARPNESS } from './nearness.js';

/** Decides 1 when every detector reaches its equal share of the threshold, times any tracked fade. */
export class ThresholdDecision implements Decision {
  readonly noisy: boolean;
  /** Noise that is continuous leaves no ties. */
  private readonly tolerance: number;
  private readonly sharpness: number;

  constructor(
    link: Link,
    readonly threshold: number = link.threshold,
    readonly detector: Detector = detectorOf(link),
  ) {
    this.noisy = detector.noisy;
    this.sharpness = SHARPNESS[link.kind];
    this.tolerance = detector.noisy && !detector.lattice ? 0 : TIE_TOLERANCE;
  }

  /** The standard deviation of one detector's noise at this level. */
  sigmaAt(level: number): number {
    return Math.sqrt(this.detector.varianceAt(level));
  }

  /** Whether one of `detectors` detectors reaches its share. */
  fires(level: number, random: Random, detectors = 1, fade = 1): boolean {
    const output = this.detector.draw(level, random) + this.tolerance * fade;
    return output >= (fade * this.threshold) / detectors;
  }

  decide(levels: readonly number[], random: Random, fade = 1): 0 | 1 {
    for (const level of levels) if (!this.fires(level, random, levels.length, fade)) return 0;
    return 1;
  }

  /** The chance that one detector gets `bit` wrong: that it fires on a 0, or fails to on a 1. */
  errorChanceAt(level: number, bit: number, detectors = 1, fade = 1): number {
    // Without noise only the ratio counts, and a tie must stay one however deep the fade.
    const unit = this.noisy || fade === 0 ? 1 : fade;
    const share = ((fade / unit) * this.threshold) / detectors;
    return bit === 1
      ? this.detector.chanceBelow(level / unit, share)
      : this.detector.chanceAbove(level / unit, share);
  }

  /** The chance, over the noise, that `decide` gets `bit` wrong. */
  errorChance(levels: readonly number[], bit: number, fade = 1): number {
    let chance = 1 - bit;
    for (const level of levels) {
      const wrong = this.errorChanceAt(level, bit, levels.length, fade);
      chance = bit === 1 ? chance + (1 - chance) * wrong : chance * wrong;
    }
    return chance;
  }

  symbolOf({ levels, fade }: Reading, random: Random): number {
    return this.decide(levels, random, fade);
  }

  errorChances({ levels, fade }: Reading, bit: number): ErrorChances {
    const chance = this.errorChance(levels, bit, fade);
    return { bit: chance, symbol: chance };
  }

  /** All detectors must fire to spoil a 0, and any one that fails spoils a 1. */
  logNearness({ levels, fade = 1, lit }: Reading, bit: number, distance: number): number {
    const share = fade * (this.threshold / levels.length - TIE_TOLERANCE);
    const within = distance * fade * (bit === 0 ? pullOf(lit?.[0]) : 1);
    const sign = 2 * bit - 1;
    let total = bit === 0 ? 0 : -Infinity;
    for (let index = 0; index < levels.length; index++) {
      const variance = this.detector.varianceAt(levels[index], share);
      const term = logNearness(sign * (levels[index] - share), variance, within, this.sharpness);
      total = bit === 0 ? total + term : Math.max(total, term);
    }
    return total;
  }

  reach({ levels, fade }: Reading): number {
    return Math.max(this.threshold, Math.max(...levels) / (fade || 1));
  }
}
