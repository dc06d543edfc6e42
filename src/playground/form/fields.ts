// What the scenario's schema and its quantities say of one key, as a control needs it.
import { listFamilies } from '../../codes/catalogue.js';
import { classQuantity } from '../../scenario/keys/class-settings.js';
import { allows, formsAt, formsInside, wordsOf, type Form } from '../../scenario/reading/forms.js';
import { QUANTITIES, type Quantity } from '../../scenario/keys/quantities.js';
import { SETTING_ENTRIES } from '../../scenario/keys/settings.js';
import { numericKeys } from '../../scenario/keys/solved-key.js';
import { boxText, type Syntax } from './box.js';
import type { Path } from './yaml-edit.js';

/** The rest of JSON Schema that the controls read. */
export interface Schema extends Form {
  readonly properties?: Readonly<Record<string, Schema>>;
  readonly required?: readonly string[];
  readonly description?: string;
  readonly default?: unknown;
}

export interface Choice {
  readonly name: string;
  readonly value: unknown;
}

/** With `choices` it is a menu, and with `syntax` a box. With neither, it holds only other keys. */
export interface Field {
  readonly path: Path;
  readonly label: string;
  readonly about?: string;
  readonly choices?: readonly Choice[];
  readonly syntax?: Syntax;
  /** What an empty control means. */
  readonly unset: string;
  /** The words that a box takes besides numbers. */
  readonly suggestions?: readonly string[];
}

/** Where a key's name is not its quantity's, or not its meaning. */
const COLUMNS: Readonly<Record<string, string>> = {
  threshold: 'requestedThreshold',
  'carrier.ratio': 'carrierRatio',
};
const LABELS: Readonly<Record<string, string>> = {
  'keying.ppm': 'Positions',
  'keying.codeShift': 'Words per user',
  'solve.for': 'Solve for',
  'solve.ber': 'Target BER',
};

/** The schema takes any text for these, and they are checked later. */
const WORDS: Readonly<Record<string, () => string[]>> = {
  'codes.family': () => listFamilies().map(({ family }) => family),
  'solve.for': () => numericKeys().map((key) => key.replace('classes', 'classes[0]')),
};

const namesIn = (path: Path): string[] => path.filter((step) => typeof step === 'string');

/** A value's forms, be it alone or in a list. */
function withItems(forms: readonly Form[]): Schema[] {
  return forms.length === 0 ? [] : [...forms, ...withItems(formsInside(forms, 0))];
}

/** The forms of map that may stand here, less ranges, and less plug-ins, whose keys are open. */
export function mapsAt(path: Path): Schema[] {
  const forms = namesIn(path).reduce<Schema[]>(
    (outer, name) => withItems(formsInside(outer, name)),
    formsAt([]),
  );
  return forms.filter((form) => form.additionalProperties === false && !form.properties?.step);
}

export function quantityAt(path: Path): Quantity | undefined {
  const names = namesIn(path);
  if (names[0] === 'classes') return classQuantity(`class ${Number(path.at(-2)) + 1}.${names[1]}`);
  const columns = names.map((_, from) => names.slice(from).join('.'));
  return columns.map((column) => QUANTITIES[COLUMNS[column] ?? column]).find(Boolean);
}

/** `freeSpace` gives "Free space". */
export function titleOf(key: string): string {
  return (
    key[0].toUpperCase() + key.slice(1).replace(/[A-Z]/g, (first) => ` ${first.toLowerCase()}`)
  );
}

export function fieldAt(path: Path): Field {
  const [key, name] = [namesIn(path).join('.'), String(path.at(-1))];
  const maps = mapsAt(path.slice(0, -1));
  const own = maps.find(({ properties }) => properties?.[name])?.properties?.[name] ?? {};
  const forms = formsInside(maps, name);
  const quantity = quantityAt(path);
  const title = LABELS[key] ?? quantity?.name ?? titleOf(name);
  const unset =
    own.default ?? quantity?.default ?? SETTING_ENTRIES.find(([one]) => one === key)?.[1].unset;
  const field = {
    path,
    label: quantity?.unit ? `${title}, ${quantity.unit}` : title,
    about: own.description,
    unset: boxText(unset) || (unset === null ? 'off' : ''),
  };
  const words = WORDS[key]?.() ?? wordsOf(forms);
  if (allows(forms, 'number', 'integer')) return { ...field, syntax: 'sweep', suggestions: words };
  if (allows(forms, 'boolean')) return { ...field, choices: [true, false].map(choiceOf) };
  if (words.length > 0) return { ...field, choices: words.map(choiceOf) };
  // Text in place of a map is a plug-in's name.
  if (mapsAt(path).length > 0) return field;
  if (allows(forms, 'string')) return { ...field, syntax: 'text' };
  return allows(forms, 'array') ? { ...field, syntax: 'list' } : field;
}

function choiceOf(value: string | boolean): Choice {
  return { name: String(value), value };
}
