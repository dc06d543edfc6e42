import { z } from 'zod';
import type { Photodiode } from '../channel/link.js';
import { InputError } from '../errors.js';
import { PHOTODIODE, QUANTITIES, valueOf, withDefaults } from './quantities.js';
import { sweptQuantities } from './sweep.js';

export const noiseSchema = sweptQuantities({ sigma: QUANTITIES.sigma, ...PHOTODIODE });

const DIODE_KEYS = Object.entries(PHOTODIODE);

/** A complete `Noise`, as a job carries it. */
export const noiseCheck = z.union([
  z.strictObject({ sigma: valueOf(QUANTITIES.sigma) }),
  z.strictObject(Object.fromEntries(DIODE_KEYS.map(([key, entry]) => [key, valueOf(entry)]))),
]);

/** One `noise` setting, which may be swept or not, with a photodiode's defaults filled in. */
export function completeNoise<Setting extends Partial<Record<keyof Photodiode | 'sigma', unknown>>>(
  noise: Setting,
  hasFibre = false,
): Setting {
  const refuse = (problem: string): never => {
    throw new InputError(problem, { key: 'noise' });
  };
  if (noise.sigma !== undefined) {
    const other = Object.keys(noise).find((key) => key !== 'sigma');
    if (other)
      refuse(`sigma is plain Gaussian noise, and ${other} belongs to a photodiode. Keep one kind.`);
    return noise;
  }
  if ((noise.powerDbm === undefined && !hasFibre) || noise.bitRate === undefined) {
    refuse(
      'give sigma for Gaussian noise, or both powerDbm (dBm) and bitRate (bit/s) for a photodiode.',
    );
  }
  return withDefaults(noise, PHOTODIODE);
}
