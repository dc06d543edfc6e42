import { pow } from '../../math/portable.js';
import type { Photodiode } from '../link.js';
import type { Detector, DetectorSite } from './detector.js';
import { GaussianDetector } from './gaussian.js';

export const ELECTRON_CHARGE = 1.602176634e-19;
export const LIGHT_SPEED = 299_792_458;
const BOLTZMANN = 1.380649e-23;
const PLANCK = 6.62607015e-34;

/** hν, in joules. */
export function photonEnergy(wavelengthNm: number): number {
  return (PLANCK * LIGHT_SPEED) / (1e-9 * wavelengthNm);
}

export function fromDb(decibels: number): number {
  return pow(10, decibels / 10);
}

/** In the threshold's units, a detector's noise has the variance `steady + shot · light`. */
export interface NoiseVariances {
  readonly steady: number;
  readonly shot: number;
}

/** B, in Hz. */
export function bandwidthOf(diode: Photodiode, { chipsPerBit }: DetectorSite): number {
  return diode.bandwidth ?? (diode.bitRate * chipsPerBit) / 2;
}

/** `dark` is the part of `steady` that the dark current makes. `amplification` is optical. */
export function photodiodeVariances(
  diode: Photodiode,
  site: DetectorSite,
  amplification = 1,
): NoiseVariances & { readonly dark: number } {
  const { noiseDensity, temperature, loadResistance, darkCurrent } = diode;
  const bandwidth = bandwidthOf(diode, site);
  const unitCurrent =
    diode.responsivity * 1e-3 * fromDb(diode.powerDbm) * site.unit * amplification;
  const shot = 2 * ELECTRON_CHARGE * bandwidth * diode.gain ** 2 * diode.excessNoise;
  const circuit =
    noiseDensity === undefined
      ? (4 * BOLTZMANN * temperature * bandwidth) / loadResistance
      : noiseDensity ** 2 * bandwidth;
  const unit = (diode.gain * unitCurrent) ** 2;
  return {
    steady: (shot * darkCurrent + circuit) / unit,
    shot: (shot * unitCurrent) / unit,
    dark: (shot * darkCurrent) / unit,
  };
}

export function photodiode(diode: Photodiode, site: DetectorSite, amplification = 1): Detector {
  const { steady, shot, dark } = photodiodeVariances(diode, site, amplification);
  const terms = (level: number): Record<string, number> => ({
    [diode.noiseDensity === undefined ? 'thermal' : 'circuit']: steady - dark,
    'dark current': dark,
    shot: shot * level,
  });
  return new GaussianDetector(steady, site.drawsShotNoise ? 0 : shot, terms);
}
