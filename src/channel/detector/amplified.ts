// An optical preamplifier before a photodiode. With s the spontaneous emission in one of m modes,
// in units of an amplified pulse, a level y gives the energy s/2 · χ²(2m, 2y/s), of mean y + m·s.
import { drawGamma } from '../../math/gamma.js';
import { noisyChiSquare, type Tails } from '../../math/noisy-chi-square.js';
import type { Random } from '../../math/random.js';
import type { Photodiode } from '../link.js';
import type { Detector, DetectorSite } from './detector.js';
import { varianceToward } from './gaussian.js';
import { fromDb, photodiode, photonEnergy } from './photodiode.js';

export class AmplifiedDetector implements Detector {
  readonly noisy = true;
  /** m = polarizations · cells · max(1, Bo·Tc). */
  private readonly modes: number;
  /** s = (NF/2)·(G − 1)·hν / (G·P·Tc). */
  private readonly emission: number;
  private readonly diode: Detector;

  constructor(noise: Required<Pick<Photodiode, 'amplifier'>> & Photodiode, site: DetectorSite) {
    const { gainDb, noiseFigureDb, bandwidthGHz, polarizations, wavelengthNm } = noise.amplifier;
    const [gain, chipTime] = [fromDb(gainDb), 1 / (noise.bitRate * site.chipsPerBit)];
    const pulseEnergy = gain * 1e-3 * fromDb(noise.powerDbm) * site.unit * chipTime;
    this.modes = polarizations * site.cells * Math.max(1, 1e9 * bandwidthGHz * chipTime);
    this.emission =
      ((fromDb(noiseFigureDb) / 2) * (gain - 1) * photonEnergy(wavelengthNm)) / pulseEnergy;
    this.diode = photodiode(noise, site, gain);
  }

  /** χ²(2m, λ) = (Z + √λ)² + χ²(2m − 1). */
  draw(level: number, random: Random): number {
    const { modes, emission } = this;
    const light = Math.max(0, level);
    const field = Math.sqrt(light) + Math.sqrt(emission / 2) * random.gaussian();
    const energy = field * field + emission * drawGamma(modes - 0.5, random);
    const electrical = Math.sqrt(this.diodeVariance(light)) * random.gaussian();
    return level + (energy - light - modes * emission) + electrical;
  }

  chanceAbove(level: number, x: number): number {
    return this.lawAt(level, x).above;
  }

  chanceBelow(level: number, x: number): number {
    return this.lawAt(level, x).below;
  }

  densityAt(level: number, x: number): number {
    return this.lawAt(level, x).density / this.emission;
  }

  varianceAt(level: number, x = level): number {
    const { modes, emission } = this;
    const optical = (y: number): number => emission * (modes * emission + 2 * Math.max(0, y));
    return varianceToward(optical(level), optical(x)) + this.diodeVariance(level);
  }

  termsAt(level: number): Record<string, number> {
    const { modes, emission } = this;
    return {
      ...this.diode.termsAt(level + modes * emission),
      'signal–spontaneous': 2 * emission * level,
      'spontaneous–spontaneous': modes * emission ** 2,
    };
  }

  /** Shot noise goes by the mean current, emission included. */
  private diodeVariance(level: number): number {
    return this.diode.varianceAt(Math.max(0, level) + this.modes * this.emission);
  }

  private lawAt(level: number, x: number): Tails & { readonly density: number } {
    const { modes, emission } = this;
    const variance = this.diodeVariance(level) / emission ** 2;
    return noisyChiSquare(modes, Math.max(0, level) / emission, variance, (x - level) / emission);
  }
}
