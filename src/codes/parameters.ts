import { InputError } from '../errors.js';
import { LIMITS } from '../limits.js';
import { orList } from '../suggest.js';
import type { FamilyParameters } from './family.js';

/** A weight that the grid fixes may be as large as the grid. */
const LARGEST: Record<string, number> = {
  wavelengths: LIMITS.wavelengths,
  slots: LIMITS.slots,
  weight: LIMITS.slots,
  kappa: LIMITS.weight,
  polarizations: 2,
  modes: LIMITS.modes,
  bins: LIMITS.bins,
};

export const PARAMETERS_OF = {
  pulse: ['wavelengths', 'slots', 'weight', 'kappa', 'polarizations'],
  phase: ['modes', 'coefficients'],
  spectral: ['bins', 'weight', 'kappa'],
} as const;

/** Refuses parameters that `owner` does not take, and counts that are not whole or in range. */
export function checkParameters(
  owner: string,
  parameters: FamilyParameters,
  taken: readonly string[],
): void {
  for (const [key, value] of Object.entries(parameters) as [string, unknown][]) {
    if (value === undefined) continue;
    if (!taken.includes(key)) {
      throw new InputError(`${owner} takes no ${key}, only ${orList(taken)}. Leave it out.`, {
        key,
      });
    }
    if (key in LARGEST) checkCount(key, value);
  }
}

export function checkCount(key: string, value: unknown): number {
  const [least, largest] = [key === 'kappa' ? 0 : 1, LARGEST[key]];
  if (typeof value === 'number' && Number.isInteger(value) && value >= least && value <= largest) {
    return value;
  }
  const choices = largest === 2 ? '1 or 2' : `a whole number from ${least} to ${largest}`;
  const given =
    typeof value === 'number'
      ? value
      : `a value that is ${typeof value === 'string' ? 'text' : 'no number'}`;
  throw new InputError(`${given} will not do for ${key}. Give ${choices}.`, { key });
}
