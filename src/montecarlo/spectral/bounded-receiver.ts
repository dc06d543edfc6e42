import { TICKS_PER_CHIP as TICKS_PER_BIT } from '../../channel/path/delays.js';
import type { SpectralLink } from '../../channel/link.js';
import { bitPower } from '../../channel/path/power.js';
import { gainsOf, hearsOthers, thresholdRise } from '../../channel/spectral/decoder.js';
import { noiseOf, type SpectralNoise } from '../../channel/spectral/light.js';
import type { Interferer } from '../../channel/trial.js';
import { exp } from '../../math/portable.js';
import type { Random } from '../../math/random.js';
import { range } from '../../math/sequences.js';
import { outputOf, sideOf } from '../../theory/spectral/output.js';
import { scoreOutput } from './score.js';

/** A limit on the chance of an error, and the tilt s at which Chernoff's bound keeps within it. */
export interface Ceiling {
  readonly s: number;
  readonly chance: number;
}

const NO_CEILING: Ceiling = { s: 0, chance: 1 };

/**
 * Decides one receiver's bits. A bit is wrong when a uniform number falls below an unbiased estimate
 * of its chance of error, which never passes Chernoff's bound. An upper limit on that bound, from
 * each bin's mean and peak power alone, settles most bits, so only the rest have their light drawn.
 */
export class BoundedReceiver {
  private readonly gains: Float64Array;
  private readonly threshold: number;
  private readonly noise: SpectralNoise;
  private readonly heard: Int32Array;
  private readonly means: Float64Array;
  private readonly peaks: Float64Array;
  /** What one unit of each bin's mean power adds to K(s), at most. */
  private readonly slopes: Float64Array;

  constructor(
    private readonly link: SpectralLink,
    private readonly user: number,
  ) {
    const gains = (this.gains = gainsOf(link, user));
    this.threshold = link.threshold + thresholdRise(link, user);
    this.noise = noiseOf(link);
    this.heard = Int32Array.from(range(gains.length).filter((bin) => gains[bin] !== 0));
    this.means = new Float64Array(gains.length);
    this.peaks = new Float64Array(gains.length);
    this.slopes = new Float64Array(gains.length);
  }

  /** `uniform` lies on [0, 1). `known` is a ceiling that holds for these interferers. */
  errs(
    bit: 0 | 1,
    others: readonly Interferer[],
    uniform: number,
    random: Random,
    known = NO_CEILING,
  ): boolean {
    const { link, user, threshold } = this;
    const own = this.ceilingFor(bit, others);
    const { s, chance } = own.chance < known.chance ? own : known;
    if (uniform >= chance) return false;
    const output = outputOf(link, { user, bit, interferers: this.heardOf(others) });
    return uniform < scoreOutput(output, s, threshold, bit, random);
  }

  /** A ceiling for any data at all. Each interferer is given as it is while sending 1s. */
  ceilingForAnyData(bit: 0 | 1, others: readonly Interferer[]): Ceiling {
    const { s, chance } = this.ceilingFor(bit, others);
    if (!(chance < 1)) return NO_CEILING;
    // The limit is linear in each user's light, so its worst case is all of that light or none.
    let relief = 0;
    for (const { user, laterPower } of this.heardOf(others)) {
      let slope = 0;
      for (const bin of this.link.code.words[user]) slope += this.slopes[bin];
      relief += Math.max(0, -slope) * laterPower;
    }
    const worst = exp(this.cumulantLimit(s) + relief - s * this.threshold);
    return worst < 1 ? { s, chance: worst } : NO_CEILING;
  }

  private ceilingFor(bit: 0 | 1, others: readonly Interferer[]): Ceiling {
    this.load(bit, others);
    const s = this.roughSaddle(sideOf(bit));
    return { s, chance: exp(this.cumulantLimit(s) - s * this.threshold) };
  }

  private heardOf(others: readonly Interferer[]): readonly Interferer[] {
    return hearsOthers(this.link) ? others : [];
  }

  private load(bit: number, interferers: readonly Interferer[]): void {
    const { means, peaks, heard } = this;
    const { words } = this.link.code;
    for (let index = 0; index < heard.length; index++)
      means[heard[index]] = peaks[heard[index]] = 0;
    const own = bitPower(this.link, bit);
    for (const bin of words[this.user]) means[bin] = peaks[bin] = own;
    for (const { user, delay, earlierPower, laterPower } of this.heardOf(interferers)) {
      const mean = laterPower + ((earlierPower - laterPower) * delay) / TICKS_PER_BIT;
      const peak = delay > 0 ? Math.max(earlierPower, laterPower) : laterPower;
      if (peak === 0) continue;
      for (const bin of words[user]) {
        means[bin] += mean;
        peaks[bin] += peak;
      }
    }
  }

  /** Bernstein's s, which keeps short of the pole that the brightest bin makes. */
  private roughSaddle(side: number): number {
    const { means, peaks, heard, gains } = this;
    const { modes, shot, steady } = this.noise;
    let [mean, variance, brightest] = [0, steady, 0];
    for (let index = 0; index < heard.length; index++) {
      const bin = heard[index];
      const gain = gains[bin];
      const scale = (gain * peaks[bin]) / modes;
      mean += gain * means[bin];
      variance += means[bin] * (gain * scale + shot * Math.abs(gain));
      brightest = Math.max(brightest, side * scale);
    }
    const gap = side * (this.threshold - mean);
    return gap > 0 && variance > 0 ? (side * gap) / (variance + 1.25 * brightest * gap) : 0;
  }

  /**
   * −ln(1 − x) is convex, so over the bit it lies under its chord from no light to the peak. And
   * −ln(1 − x)/x is at most (1 − x/2)/(1 − x) for x > 0, and at least 1/(1 − x/2) for x < 0.
   */
  private cumulantLimit(s: number): number {
    const { means, peaks, slopes, heard, gains } = this;
    const { modes, shot, steady } = this.noise;
    let total = (s * s * steady) / 2;
    for (let index = 0; index < heard.length; index++) {
      const bin = heard[index];
      const h = s * gains[bin] + (s * s * shot * Math.abs(gains[bin])) / 2;
      const x = (h * peaks[bin]) / modes;
      if (x >= 1) return Infinity;
      slopes[bin] = h * (x > 0 ? (1 - x / 2) / (1 - x) : 1 / (1 - x / 2));
      total += slopes[bin] * means[bin];
    }
    return total;
  }
}
