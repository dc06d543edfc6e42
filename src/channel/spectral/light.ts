// Thermal light in the bins, in units of i₀ = R·P/N: the current from one bin that one user lights.
import { overlapsOf } from '../../codes/spectral/overlaps.js';
import { drawGamma } from '../../math/gamma.js';
import { mod } from '../../math/integers.js';
import { oncePer } from '../../math/memoize.js';
import type { Random } from '../../math/random.js';
import { TICKS_PER_CHIP as TICKS_PER_BIT } from '../delays.js';
import type { SpectralLink } from '../link.js';
import { photodiodeVariances, type NoiseVariances } from '../photodiode.js';
import { bitPower } from '../power.js';
import type { Observation, Trial } from '../trial.js';
import { gainsOf, thresholdRise } from './decoder.js';

export interface SpectralNoise extends NoiseVariances {
  /** m = Δν/(N·B): the independent modes of unpolarized light in one bin during one bit. */
  readonly modes: number;
}

export const noiseOf = oncePer((link: SpectralLink): SpectralNoise => {
  const { code, noise, sourceWidthGHz } = link;
  return {
    modes: (sourceWidthGHz * 1e9) / ((code.bins * noise.bitRate) / 2),
    ...photodiodeVariances(noise, 1, 1 / code.bins),
  };
});

/** A part of the bit over which one bin holds a steady mean power. */
export interface Stretch {
  readonly gain: number;
  /** n, the total power of the users that light the bin. */
  readonly power: number;
  /** f, in bits. */
  readonly duration: number;
}

/** Cuts each bin that the receiver hears wherever a user on it starts a new bit. */
export function stretchesOf(link: SpectralLink, { user, bit, interferers }: Trial): Stretch[] {
  const { bins, words } = link.code;
  const gains = gainsOf(link, user);
  const powers = new Float64Array(bins);
  const starts = new Float64Array(bins);
  const stretches: Stretch[] = [];
  const cut = (bin: number, at: number): void => {
    if (gains[bin] === 0) return;
    const power = Math.max(0, powers[bin]);
    stretches.push({ gain: gains[bin], power, duration: at - starts[bin] });
    starts[bin] = at;
  };

  for (const bin of words[user]) powers[bin] = bitPower(link, bit);
  const changes: { at: number; word: readonly number[]; step: number }[] = [];
  for (const { user: other, delay, earlierPower, laterPower } of interferers) {
    const at = mod(delay, TICKS_PER_BIT) / TICKS_PER_BIT;
    for (const bin of words[other]) powers[bin] += at > 0 ? earlierPower : laterPower;
    if (at > 0) changes.push({ at, word: words[other], step: laterPower - earlierPower });
  }
  for (const { at, word, step } of changes.sort((a, b) => a.at - b.at)) {
    for (const bin of word) {
      cut(bin, at);
      powers[bin] += step;
    }
  }
  for (let bin = 0; bin < bins; bin++) cut(bin, 1);
  return stretches;
}

/** The other users' mean light in the wanted word's bins, before detection cancels or avoids it. */
export function lightInWord({ code }: SpectralLink, { user, interferers }: Trial): number {
  const shared = overlapsOf(code).sharedWith(user);
  let light = 0;
  for (const { user: other, delay, earlierPower, laterPower } of interferers) {
    const at = mod(delay, TICKS_PER_BIT) / TICKS_PER_BIT;
    light += shared[other] * (earlierPower * at + laterPower * (1 - at));
  }
  return light;
}

/**
 * A stretch's energy is n/m times a Gamma(m·f) variable. The shot noise is drawn here too, since it
 * goes by the light on both photodiodes, Σ |g|·E, which the level does not show.
 */
export function receiveLight(link: SpectralLink, trial: Trial, random: Random): Observation {
  const { modes, shot } = noiseOf(link);
  const shotDeviation = random.gaussian();
  let output = 0;
  let light = 0;
  for (const { gain, power, duration } of stretchesOf(link, trial)) {
    const energy = (power / modes) * drawGamma(modes * duration, random);
    output += gain * energy;
    light += Math.abs(gain) * energy;
  }
  const level = output + Math.sqrt(shot * light) * shotDeviation - thresholdRise(link, trial.user);
  return { mai: lightInWord(link, trial), levels: [level] };
}
