// A new code needs parameters that suit it, and may need fewer users or a photodiode.
import { construct, EVERY_FAMILY, familyNamed } from '../../codes/catalogue.js';
import type { Construction, FamilyParameters } from '../../codes/family.js';
import { sizeOf, type Kind } from '../../codes/kinds.js';
import { LINK_KINDS } from '../../channel/kinds.js';
import type { Noise } from '../../channel/link.js';
import { InputError } from '../../errors.js';
import { range } from '../../math/sequences.js';
import { isMap } from '../../scenario/reading/forms.js';
import { expand } from '../../scenario/keys/sweep.js';
import type { Source } from '../address.js';
import { codeFilesOf } from '../read.js';
import { PHOTODIODE } from './starts.js';
import { valueAt, valuesOf, withValue } from './yaml-edit.js';

const ENOUGH_WORDS = 6n;
const GROWN_SIZE = 100;
const USER_COUNTS = 6;

/** Small parameters, among which every family finds some that it takes. */
function* smallParameters(): Generator<FamilyParameters> {
  for (const weight of [7, 6, 8, 3, 2]) yield { weight };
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

/** The scenario with this family as one entry of `codes`, on the parameters at hand if it takes them. */
export function withFamily(text: string, index: number, family: string): string {
  const entries = [valueAt(valuesOf(text), ['codes'])].flat();
  const entry = entries[index] ?? entries.at(-1);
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
    const isAlone = entries.length === 1 && index === 0;
    return isAlone ? suited(edited, built.kind, Number(built.size)) : edited;
  }
  return withValue(text, ['codes', index], { family });
}

/** The scenario with dropped files as its codes, unless it names them already. Refuses a bad file. */
export function withCodeFiles(source: Source, names: readonly string[]): string {
  const { scenario } = source;
  const entries = [valueAt(valuesOf(scenario), ['codes'])].flat();
  const readCode = codeFilesOf(source);
  const entryOf = (name: string): unknown =>
    entries.find((entry) => String(valueAt(entry, ['file'])).replace(/.*[/\\]/, '') === name);
  const codes = names.map((name) => readCode(name, entryOf(name) ?? {}));
  if (names.every(entryOf)) return scenario;
  const files = names.map((file) => entryOf(file) ?? { file });
  const edited = withValue(scenario, ['codes'], files);
  return suited(edited, codes[0].kind, Math.max(...codes.map(sizeOf)));
}

/** Gives the code a photodiode if it must have one, and keeps the users within its size. */
function suited(text: string, kind: Kind, size: number): string {
  const values = valuesOf(text);
  const misfits = (noise: unknown): boolean =>
    Boolean(LINK_KINDS[kind].noiseMisfit?.((noise ?? null) as Noise | null));
  const needsDiode =
    misfits(null) && misfits(valueAt(values, ['noise', 0])) && !valueAt(values, ['fibre']);
  const edited = needsDiode ? withValue(text, ['noise'], PHOTODIODE) : text;
  const users = expand(valueAt(values, ['users']) ?? 0, 'users') as unknown[];
  if (users.every((count) => Number(count) <= size)) return edited;
  const most = Math.min(size, 24);
  const counts = range(USER_COUNTS).map((step) =>
    Math.max(Math.min(2, most), Math.round((most * (step + 1)) / USER_COUNTS)),
  );
  return withValue(edited, ['users'], [...new Set(counts)]);
}
