import { InputError } from '../errors.js';
import { suggestName } from '../suggest.js';
import { p1 } from './families/p1.js';
import type { Construction, FamilyParameters, PulseFamily } from './family.js';
import { PHASE_FAMILIES } from './phase/catalogue.js';

export const PULSE_FAMILIES: readonly PulseFamily[] = [p1];

/** Settles a family's parameters, without listing its words. The name may be in any case. */
export function construct(family: string, parameters: FamilyParameters): Construction {
  const families = [...PULSE_FAMILIES, ...PHASE_FAMILIES];
  const found = families.find(({ name }) => name.toLowerCase() === family.toLowerCase());
  if (found === undefined) {
    const names = families.map(({ name }) => name);
    throw new InputError(`there is no family "${family}". ${suggestName(family, names)}`, {
      key: 'family',
    });
  }
  return found.construct(parameters);
}
