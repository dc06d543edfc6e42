// The detector's output y, given the data, by way of its moment generating function.
import type { SpectralLink } from '../../channel/link.js';
import {
  noiseOf,
  stretchesOf,
  type SpectralNoise,
  type Stretch,
} from '../../channel/spectral/light.js';
import type { Trial } from '../../channel/trial.js';
import { log, log1p } from '../../math/portable.js';
import { hasManyWholePowers, pooledWholePowers } from './whole-powers.js';

/** The way in which y must stray to get this bit wrong: up for a 0, and down for a 1. */
export const sideOf = (bit: number): 1 | -1 => (bit === 0 ? 1 : -1);

const MOST_STEPS = 200;
/** Powers are told apart to this, in units of the wanted user's. */
const GRAIN = 1 / 2 ** 22;

/** The same for bins of one gain and power, and 0 where they add nothing to the output. */
export const keyOf = (gain: number, power: number): number =>
  Math.sign(gain) * Math.round(power / GRAIN);

/** Gamma variables of one scale add, so stretches of one gain and power act as one long one. */
export function pooled(stretches: readonly Stretch[]): Stretch[] {
  const byKey = new Map<number, { gain: number; power: number; duration: number }>();
  for (const { gain, power, duration } of stretches) {
    const key = keyOf(gain, power);
    const known = byKey.get(key);
    if (known) known.duration += duration;
    else if (key !== 0) byKey.set(key, { gain, power, duration });
  }
  return [...byKey.values()];
}

export function outputOf(link: SpectralLink, trial: Trial): Output {
  if (hasManyWholePowers(link)) return new Output(pooledWholePowers(link, trial), noiseOf(link));
  const lit = stretchesOf(link, trial).filter(({ power }) => power > 0);
  // A spread leaves no two powers alike.
  return new Output(link.powerSpreadDb > 0 ? lit : pooled(lit), noiseOf(link));
}

/**
 * K(s) = ln E exp(s·y) = s²σ²/2 − Σ m·f·ln(1 − h·n/m) over the stretches, where
 * h = s·g + s²·c·|g|/2, σ² is the steady variance and c the shot variance of one unit.
 */
export class Output {
  constructor(
    readonly stretches: readonly Stretch[],
    readonly noise: SpectralNoise,
  ) {}

  /** h: what one unit of a bin's energy adds to the exponent. */
  exponentOf(gain: number, s: number): number {
    return s * gain + (s * s * this.noise.shot * Math.abs(gain)) / 2;
  }

  cumulant(s: number): number {
    const { modes, steady } = this.noise;
    let total = (s * s * steady) / 2;
    for (const { gain, power, duration } of this.stretches) {
      total -= modes * duration * log1p((-this.exponentOf(gain, s) * power) / modes);
    }
    return total;
  }

  /** K′(s) and K″(s), the mean and variance of y tilted by s. null past the first pole. */
  tiltedMoments(s: number): { mean: number; variance: number } | null {
    const { modes, steady, shot } = this.noise;
    let mean = s * steady;
    let variance = steady;
    for (const { gain, power, duration } of this.stretches) {
      const room = 1 - (this.exponentOf(gain, s) * power) / modes;
      if (room <= 0) return null;
      const tilted = power / room;
      const slope = gain + s * shot * Math.abs(gain);
      mean += duration * tilted * slope;
      variance += duration * tilted * (shot * Math.abs(gain) + (slope * slope * tilted) / modes);
    }
    return { mean, variance };
  }

  /**
   * The s on the bit's side of 0 at which K(s) − s·threshold − ln |s| is least, and the second
   * derivative there. The last term is the pole of the tail's integral, and makes sure of a minimum.
   * null where y has no noise at all. `tolerance` is in widths of the saddle.
   */
  saddle(
    threshold: number,
    bit: number,
    tolerance = 1e-6,
  ): { s: number; curvature: number } | null {
    const side = sideOf(bit);
    const { mean, variance } = this.tiltedMoments(0)!;
    if (variance === 0) return null;
    // Newton's method on |s|, from where a Gaussian has its saddle, kept inside a bracket.
    const gap = side * (threshold - mean);
    const root = Math.sqrt(gap * gap + 4 * variance);
    let size = gap > 0 ? (gap + root) / (2 * variance) : 2 / (root - gap);
    let [low, high] = [0, Infinity];
    let found = null;
    for (let step = 0; step < MOST_STEPS; step++) {
      const tilted = this.tiltedMoments(side * size);
      let next = NaN;
      if (tilted === null) high = size;
      else {
        const slope = side * (tilted.mean - threshold) - 1 / size;
        found = { s: side * size, curvature: tilted.variance + 1 / size ** 2 };
        if (Math.abs(slope) <= tolerance * Math.sqrt(found.curvature)) break;
        if (slope > 0) high = size;
        else low = size;
        next = size - slope / found.curvature;
      }
      size = next > low && next < high ? next : (low + high) / 2;
    }
    return found;
  }

  /** ln of the chance of an error, by the saddle point alone: good to about a tenth. */
  roughLogError(threshold: number, bit: number): number {
    const saddle = this.saddle(threshold, bit, 1e-3);
    if (saddle === null) return sideOf(bit) * threshold < 0 ? 0 : -Infinity;
    const { s, curvature } = saddle;
    return this.cumulant(s) - s * threshold - log(2 * Math.PI * curvature * s * s) / 2;
  }
}
