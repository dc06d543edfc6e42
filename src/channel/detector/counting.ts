import { drawPoisson, poissonChance, poissonTails } from '../../math/poisson.js';
import type { Random } from '../../math/random.js';
import type { PhotonCounter } from '../link.js';
import { TIE_TOLERANCE } from '../ties.js';
import type { Detector, DetectorSite } from './detector.js';
import { varianceToward } from './gaussian.js';

/** It counts Poisson(photons·level + background·cells), and gives (count − background·cells)/photons. */
export class CountingDetector implements Detector {
  readonly noisy = true;
  readonly lattice: { readonly first: number; readonly step: number };
  private readonly photons: number;
  private readonly background: number;

  constructor({ photons, background }: PhotonCounter, { cells, unit }: DetectorSite) {
    this.photons = photons * unit;
    this.background = background * cells;
    this.lattice = { first: -this.background / this.photons, step: 1 / this.photons };
  }

  draw(level: number, random: Random): number {
    return (drawPoisson(this.countAt(level), random) - this.background) / this.photons;
  }

  chanceAbove(level: number, x: number): number {
    return poissonTails(this.countAt(level), this.leastCountFor(x)).above;
  }

  chanceBelow(level: number, x: number): number {
    return poissonTails(this.countAt(level), this.leastCountFor(x)).below;
  }

  densityAt(level: number, x: number): number {
    return poissonChance(this.countAt(level), this.leastCountFor(x));
  }

  varianceAt(level: number, x = level): number {
    return varianceToward(this.countAt(level), this.countAt(x)) / this.photons ** 2;
  }

  termsAt(level: number): Record<string, number> {
    return { shot: level / this.photons, background: this.background / this.photons ** 2 };
  }

  private countAt(level: number): number {
    return Math.max(0, this.photons * level + this.background);
  }

  private leastCountFor(x: number): number {
    return Math.ceil(this.photons * (x - TIE_TOLERANCE) + this.background);
  }
}
