// A new code needs parameters that suit it, and may not take the old one's settings.
import { construct, EVERY_FAMILY, familyNamed } from '../../codes/catalogue.js';
import type { Construction, FamilyParameters } from '../../codes/family.js';
import { sizeOf, type Kind } from '../../codes/kinds.js';
import { LINK_KINDS } from '../../channel/kinds.js';
import type { Noise } from '../../channel/link.js';
import { InputError } from '../../errors.js';
import { range } from '../../math/sequences.js';
import { parseCode } from '../../scenario/files/code-file.js';
import { isMap } from '../../scenario/forms.js';
import { SETTING_ENTRIES, takes } from '../../scenario/settings.js';
import { expand } from '../../scenario/sweep.js';
import type { Source } from '../address.js';
import { planOf } from '../read.js';
import { PHOTODIODE } from './fields.js';
import { valueAt, valuesOf, withValue, withValues, type Path } from './yaml-edit.js';

const ENOUGH_WORDS = 6n;
const GROWN_SIZE = 100;
const USER_COUNTS = 6;

/** Small parameters, among which every family finds some that it takes. */
function* smallParameters(): Generator<FamilyParameters> {
  for (const weight of [7, 6, 8]) yield { weight };
  for (const count of [31, 32, 49]) yield* [{ modes: count }, { bins: count }];
  yield* [{ wavelengths: 7 }, { slots: 121, weight: 4, kappa: 1 }];
  for (const shape of [
    { kappa: 2 },
    { kappa: 1 },
    {},
    { weight: 4, kappa: 2 },
    { weight: 4, kappa: 1 },
    { weight: 4 },
  ]) {
    for (const wavelengths of [7, 8, 6, 9, 13]) {
      for (const slots of [31, 13, 7, 8, 6, 15, 24, 30, 48, 49])
        yield { wavelengths, slots, ...shape };
    }
  }
}

function tryConstruct(family: string, parameters: FamilyParameters): Construction | null {
  try {
    // Some families grow to fit the users.
    const grown = familyNamed(family, EVERY_FAMILY).grownTo?.(GROWN_SIZE, parameters);
    return construct(family, grown ?? parameters);
  } catch (error) {
    if (error instanceof InputError) return null;
    throw error;
  }
}

/** The scenario with another family in one entry of `codes`, on the same parameters if it takes them. */
export function withFamily(text: string, index: number, family: string): string {
  const entry = valueAt(valuesOf(text), ['codes', index]);
  const own = Object.entries(isMap(entry) ? entry : {}).map(([key, value]) => [
    key,
    [value].flat().at(-1),
  ]);
  const kept = Object.fromEntries(
    own.filter(([, value]) => typeof value === 'number'),
  ) as FamilyParameters;
  for (const parameters of [kept, ...smallParameters()]) {
    const built = tryConstruct(family, parameters);
    if (built === null || built.size < ENOUGH_WORDS) continue;
    const edited = withValue(text, ['codes', index], { family, ...parameters });
    const isAlone = [valueAt(valuesOf(edited), ['codes'])].flat().length === 1;
    return isAlone ? suited(edited, built.kind, Number(built.size)) : edited;
  }
  return withValue(text, ['codes', index], { family });
}

/** The scenario with dropped files as its codes, unless it names them already. */
export function withCodeFiles(
  text: string,
  files: readonly { name: string; text: string }[],
): string {
  const entries = [valueAt(valuesOf(text), ['codes'])].flat();
  const named = entries.map((entry) => String(valueAt(entry, ['file'])).replace(/.*[/\\]/, ''));
  if (files.every(({ name }) => named.includes(name))) return text;
  const edited = withValue(
    text,
    ['codes'],
    files.map(({ name }) => ({ file: name })),
  );
  try {
    const codes = files.map((file) => parseCode(file.text));
    return suited(
      edited,
      codes[0].kind,
      Math.max(...codes.map(sizeOf)),
      Object.fromEntries(files.map((file) => [file.name, file.text])),
    );
  } catch (error) {
    // The run reads the files again, and shows the mistake at its line.
    if (error instanceof InputError) return edited;
    throw error;
  }
}

/** Drops the settings that this kind of code refuses, and keeps the users within its size. */
function suited(text: string, kind: Kind, size: number, files = {}): string {
  const values = valuesOf(text);
  const changes = SETTING_ENTRIES.filter(([, setting]) => !takes(kind, setting)).map(
    ([key]): [Path, unknown] => [[key], undefined],
  );
  const misfit = (noise: unknown): boolean =>
    Boolean(LINK_KINDS[kind].noiseMisfit?.((noise ?? null) as Noise | null));
  if (misfit(valueAt(values, ['noise', 0])) && !valueAt(values, ['fibre']))
    changes.push([['noise'], misfit(null) ? PHOTODIODE : undefined]);
  const users = expand(valueAt(values, ['users']) ?? Infinity, 'users') as unknown[];
  if (!users.every((count) => Number(count) <= size)) {
    const most = Math.min(size, 24);
    const counts = range(USER_COUNTS).map((step) =>
      Math.max(Math.min(2, most), Math.round((most * (step + 1)) / USER_COUNTS)),
    );
    changes.push([['users'], [...new Set(counts)]]);
  }
  const edited = withValues(text, changes);
  const refused = refusedKey({ scenario: edited, files });
  return refused === 'offsets' || refused === 'assignment'
    ? withValue(edited, [refused], undefined)
    : edited;
}

function refusedKey(source: Source): string | undefined {
  try {
    planOf(source);
    return undefined;
  } catch (error) {
    if (error instanceof InputError) return error.place.key;
    throw error;
  }
}
