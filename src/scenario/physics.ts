import { z } from 'zod';
import type { Noise, Photodiode } from '../channel/link.js';
import { InputError } from '../errors.js';
import { LIMITS } from '../limits.js';

/** A number between two limits, whose refusal names the unit. */
function quantity(least: number, most: number, unit: string): z.ZodNumber {
  const short = (value: number): string =>
    Math.abs(value) >= 1e6 ? value.toExponential().replace('+', '') : String(value);
  const span = `from ${short(least)} to ${short(most)} ${unit}`.trim();
  const error = (issue: { input: unknown }): string =>
    `${String(issue.input)} is out of range. Give a value ${span}.`;
  return z.number().min(least, { error }).max(most, { error });
}

/** The range of each physical quantity. */
export const QUANTITIES = {
  jitter: quantity(0, LIMITS.slots, 'chips').refine(
    (chips) => chips === 0 || !(Math.abs(chips) < 1e-4),
    'this is finer than time is counted. Give 0, or at least 0.0001 chips.',
  ),
  offset: quantity(-LIMITS.slots, LIMITS.slots, 'chips'),
  threshold: quantity(1e-6, 1e12, "in the detector's units (pulses, or |field|² for phase codes)"),
  sigma: quantity(0, 1e12, "in the threshold's units"),
  powerDbm: quantity(-90, 40, 'dBm'),
  bitRate: quantity(1, 1e14, 'bit/s'),
  responsivity: quantity(0.001, 10, 'A/W'),
  gain: quantity(1, 1e6, ''),
  excessNoise: quantity(1, 1000, '(a factor, not dB)'),
  darkCurrent: quantity(0, 1, 'A'),
  temperature: quantity(0, 2000, 'K'),
  loadResistance: quantity(0.001, 1e12, 'Ω'),
  powerSpreadDb: quantity(0, 40, 'dB'),
  extinctionDb: quantity(0.01, 200, 'dB'),
  ratio: quantity(0, 1e9, '(the carrier frequency over the spacing of the modes)'),
};

const PHOTODIODE_DEFAULTS = {
  responsivity: 1,
  gain: 1,
  excessNoise: 1,
  darkCurrent: 5e-9,
  temperature: 298.15,
  loadResistance: 50,
};

/** One `noise` setting, which may be swept or not, with a photodiode's defaults filled in. */
export function completeNoise<Setting extends Partial<Record<keyof Photodiode | 'sigma', unknown>>>(
  noise: Setting,
): Setting {
  const { sigma, powerDbm, bitRate, ...rest } = noise;
  const refuse = (problem: string): never => {
    throw new InputError(problem, { key: 'noise' });
  };
  if (sigma !== undefined) {
    const other = Object.keys(noise).find((key) => key !== 'sigma');
    if (other)
      refuse(`sigma is plain Gaussian noise, and ${other} belongs to a photodiode. Keep one kind.`);
    return noise;
  }
  if (powerDbm === undefined || bitRate === undefined) {
    refuse(
      'give sigma for Gaussian noise, or both powerDbm (dBm) and bitRate (bit/s) for a photodiode.',
    );
  }
  return { powerDbm, bitRate, ...PHOTODIODE_DEFAULTS, ...rest } as Setting;
}

export function isPhotodiode(noise: Noise | null): noise is Photodiode {
  return noise !== null && 'powerDbm' in noise;
}
