// Thermal light in the bins, in units of i₀ = R·P/N: the current from one bin that one user lights.
import { overlapsOf } from '../../codes/spectral/overlaps.js';
import { drawGamma } from '../../math/gamma.js';
import { mod } from '../../math/integers.js';
import { oncePer } from '../../math/memoize.js';
import type { Random } from '../../math/random.js';
import { TICKS_PER_CHIP as TICKS_PER_BIT } from '../path/delays.js';
import type { DetectorSite } from '../detector/detector.js';
import { bandwidthOf, photodiodeVariances, type NoiseVariances } from '../detector/photodiode.js';
import { bitsPerSymbol, keyingOf } from '../keying/keying.js';
import { ownLight } from '../keying/light.js';
import type { SpectralLink } from '../link.js';
import { trackedFade } from '../path/fading.js';
import type { Observation, Trial } from '../trial.js';
import { receiversOf, wordsOf } from '../users.js';
import { gainsOf, thresholdRise } from './decoder.js';

export interface SpectralNoise extends NoiseVariances {
  /** m = Δν/(N·B): the independent modes of unpolarized light in one bin during one bit. */
  readonly modes: number;
}

/** `receiveLight` draws the shot noise, since it goes by the light on both photodiodes of a pair. */
export function spectralSite(link: SpectralLink): DetectorSite {
  return {
    cells: 1,
    unit: 1 / link.code.bins,
    chipsPerBit: 1 / bitsPerSymbol(link),
    drawsShotNoise: true,
  };
}

export const noiseOf = oncePer((link: SpectralLink): SpectralNoise => {
  const { code, noise, sourceWidthGHz } = link;
  const site = spectralSite(link);
  const { steady, shot } = photodiodeVariances(noise, site);
  return { modes: (sourceWidthGHz * 1e9) / (code.bins * bandwidthOf(noise, site)), steady, shot };
});

/** A part of the bit over which one bin holds a steady mean power. */
export interface Stretch {
  /** At the correlator of the user's first word. */
  readonly gain: number;
  /** n, the total power of the users that light the bin. */
  readonly power: number;
  /** f, in bits. */
  readonly duration: number;
}

/** Cuts each bin that the receiver hears wherever a user on it starts a new bit. */
export function stretchesOf(
  link: SpectralLink,
  trial: Trial,
): (Stretch & { readonly bin: number })[] {
  const { bins, words } = link.code;
  const gains = wordsOf(link, trial.user).map((word) => gainsOf(link, word));
  const powers = new Float64Array(bins);
  const starts = new Float64Array(bins);
  const stretches: (Stretch & { bin: number })[] = [];
  const cut = (bin: number, at: number): void => {
    if (gains.every((gain) => gain[bin] === 0)) return;
    const power = Math.max(0, powers[bin]);
    stretches.push({ bin, gain: gains[0][bin], power, duration: at - starts[bin] });
    starts[bin] = at;
  };

  const interferers = [...ownLight(link, trial), ...trial.interferers];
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
export function lightInWord(link: SpectralLink, { user, interferers }: Trial): number {
  const shared = overlapsOf(link.code).sharedWith(wordsOf(link, user)[0]);
  let light = 0;
  for (const { user: other, delay, earlierPower, laterPower } of interferers) {
    const at = mod(delay, TICKS_PER_BIT) / TICKS_PER_BIT;
    light += shared[other] * (earlierPower * at + laterPower * (1 - at));
  }
  return light;
}

/** A stretch's energy E is n/m times a Gamma(m·f) variable. A correlator's shot noise goes by Σ |g|·E. */
export function receiveLight(link: SpectralLink, trial: Trial, random: Random): Observation {
  const { modes, shot } = noiseOf(link);
  const words = wordsOf(link, trial.user);
  const shotDeviations = words.map(() => random.gaussian());
  const stretches = stretchesOf(link, trial);
  const energies = stretches.map(
    ({ power, duration }) => (power / modes) * drawGamma(modes * duration, random),
  );
  const fade = trackedFade(link, trial.fade);
  const levels = words.map((word, place) => {
    const gains = gainsOf(link, word);
    let [output, light] = [0, 0];
    stretches.forEach(({ bin }, index) => {
      output += gains[bin] * energies[index];
      light += Math.abs(gains[bin]) * energies[index];
    });
    const rise = link.keying ? 0 : fade * thresholdRise(link, word);
    return output + Math.sqrt(shot * light) * shotDeviations[place] - rise;
  });
  return { mai: lightInWord(link, trial), levels, ...(link.fading && { fade }) };
}

/** On a 1, with a bin's other holders each lighting it by chance: Σ g²·E[n²]/m, and shot·Σ |g|·E[n]. */
export function lightNoise(link: SpectralLink): Record<string, number> {
  const { modes, shot } = noiseOf(link);
  const [word] = wordsOf(link, receiversOf(link)[0]);
  const share = 1 / keyingOf(link).symbols;
  const terms = { shot: 0, intensity: 0 };
  gainsOf(link, word).forEach((gain, bin) => {
    const holders = overlapsOf(link.code).holders[bin];
    const others = holders.filter((holder) => holder !== word).length;
    const mean = holders.length - others + share * others;
    terms.shot += shot * Math.abs(gain) * mean;
    terms.intensity += (gain ** 2 * (mean ** 2 + share * (1 - share) * others)) / modes;
  });
  return terms;
}
