import { chipsPerBit } from '../codes/kinds.js';
import { gaussianTail } from '../math/gaussian.js';
import type { Random } from '../math/random.js';
import { linkKindOf } from './kinds.js';
import { isPhotodiode, type Link } from './link.js';
import { photodiodeVariances, type NoiseVariances } from './photodiode.js';
import { TIE_TOLERANCE } from './ties.js';

export { TIE_TOLERANCE };

function noiseInChip({ noise, code }: Link): NoiseVariances {
  if (isPhotodiode(noise)) return photodiodeVariances(noise, chipsPerBit(code));
  return { steady: (noise?.sigma ?? 0) ** 2, shot: 0 };
}

/** A link's detectors: their noise, and the decision that they make. */
export class Detector {
  readonly noisy: boolean;
  /** In the threshold's units, the noise has variance `steadyVariance + shotVariance · level`. */
  private readonly steadyVariance: number;
  private readonly shotVariance: number;

  constructor(
    link: Link,
    readonly threshold: number = link.threshold,
  ) {
    const { steady, shot } = linkKindOf(link).detectorNoise?.(link) ?? noiseInChip(link);
    this.steadyVariance = steady;
    this.shotVariance = shot;
    this.noisy = this.steadyVariance + this.shotVariance > 0;
  }

  varianceAt(level: number): number {
    return this.steadyVariance + this.shotVariance * level;
  }

  /** The standard deviation of one detector's noise at this level. */
  sigmaAt(level: number): number {
    return Math.sqrt(this.varianceAt(level));
  }

  /** Whether one of `detectors` detectors, which share the threshold equally, reaches its share. */
  fires(level: number, random: Random, detectors = 1): boolean {
    const nudge = this.noisy ? this.sigmaAt(level) * random.gaussian() : TIE_TOLERANCE;
    return level + nudge >= this.threshold / detectors;
  }

  /** The bit decided: 1 when every detector fires. Only noise draws from `random`. */
  decide(levels: readonly number[], random: Random): 0 | 1 {
    for (const level of levels) if (!this.fires(level, random, levels.length)) return 0;
    return 1;
  }

  /** The chance that one detector gets `bit` wrong: that it fires on a 0, or fails to on a 1. */
  errorChanceAt(level: number, bit: number, detectors = 1): number {
    const excess = level - this.threshold / detectors;
    const sigma = this.sigmaAt(level);
    if (sigma === 0) return excess >= -TIE_TOLERANCE ? 1 - bit : bit;
    return gaussianTail((bit === 1 ? excess : -excess) / sigma);
  }

  /** The chance, over the noise, that `decide` gets `bit` wrong. */
  errorChance(levels: readonly number[], bit: number): number {
    let chance = 1 - bit;
    for (const level of levels) {
      const wrong = this.errorChanceAt(level, bit, levels.length);
      chance = bit === 1 ? chance + (1 - chance) * wrong : chance * wrong;
    }
    return chance;
  }
}
