// One change can leave other settings without a meaning, as a phase code does a fibre.
import { InputError } from '../../errors.js';
import { pathOf } from '../../scenario/reading/forms.js';
import type { Source } from '../address.js';
import { planOf } from '../read.js';
import { valueAt, valuesOf, withValue } from './yaml-edit.js';

export interface Leftovers {
  readonly keys: readonly string[];
  /** The scenario without them. */
  readonly scenario: string;
}

function refusedKey(source: Source): string | null {
  try {
    planOf(source);
    return null;
  } catch (error) {
    if (error instanceof InputError) return error.place.key ?? '';
    throw error;
  }
}

/** The settings that are as they were in `sound`, the last text that ran, and without which this one runs. */
export function leftoversOf({ scenario, files }: Source, sound: string): Leftovers | undefined {
  const [now, before] = [valuesOf(scenario), valuesOf(sound)];
  const keys: string[] = [];
  for (let key; (key = refusedKey({ scenario, files })) !== null; keys.push(key)) {
    const values = valuesOf(scenario);
    // `solve` brings back the key that it varies.
    const solved = String(valueAt(values, ['solve', 'for']));
    if (key && solved.startsWith(key) && valueAt(values, pathOf(key)) === undefined) key = 'solve';
    const path = pathOf(key);
    const [is, was] = [now, before].map((one) => JSON.stringify(valueAt(one, path.slice(0, 1))));
    if (!key || path[0] === 'codes' || is !== was || valueAt(values, path) === undefined) return;
    scenario = withValue(scenario, path, undefined);
  }
  return { keys, scenario };
}
