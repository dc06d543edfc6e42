// The controls. Their choices and ranges come from the scenario's own schema.
import { IMPAIRMENT_ENTRIES } from '../../channel/impairments.js';
import { listFamilies } from '../../codes/catalogue.js';
import type { Kind } from '../../codes/kinds.js';
import { formsAt, isMap, wordsOf } from '../../scenario/forms.js';
import { QUANTITIES } from '../../scenario/quantities.js';
import { SETTINGS, takes, type SettingKey } from '../../scenario/settings.js';
import { canShareRule } from '../../scenario/stop.js';
import { flowText, valueAt, valuesOf, withValue, type Path } from './yaml-edit.js';

export interface Choice {
  readonly name: string;
  readonly value: unknown;
  /** For a choice that has settings of its own: the key that marks it. */
  readonly marker?: string;
}

/** With `choices` it is a menu, and otherwise a box for a number, a list or a range. */
export interface Field {
  readonly label: string;
  readonly path: Path;
  readonly choices?: readonly Choice[];
  /** What an empty box means. */
  readonly placeholder?: string;
  readonly suggestions?: readonly string[];
  readonly wide?: boolean;
}

export const PHOTODIODE = { powerDbm: -10, bitRate: 1e9 };

const named = (name: string): Choice => ({ name, value: name });
const wordsAt = (...path: string[]): Choice[] => wordsOf(formsAt(path)).map(named);

function quantity(path: Path, placeholder?: string): Field {
  const key = String(path.at(-1));
  const { name = key[0].toUpperCase() + key.slice(1), unit = '' } = Object.hasOwn(QUANTITIES, key)
    ? QUANTITIES[key]
    : {};
  const label = name.replace('Received power', 'Power').replace('Correlation limit', 'Correlation');
  return { label: unit && unit.length < 6 ? `${label}, ${unit}` : label, path, placeholder };
}

export function codeFields(values: object, index: number): Field[] {
  const entry = valueAt(values, ['codes', index]);
  const families = listFamilies().map(({ family }) => named(family));
  const numbers = Object.keys(isMap(entry) ? entry : {}).filter((key) =>
    formsAt(['codes', key]).some(({ type }) => type === 'integer'),
  );
  return [
    { label: 'Family', path: ['codes', index, 'family'], choices: families },
    ...numbers.map((key) => quantity(['codes', index, key])),
  ];
}

/** The settings that these kinds of code take, with the settings of whichever choices are made. */
export function settingFields(values: object, kinds: readonly Kind[]): Field[] {
  const within = (key: string, ...inner: string[]): Field[] =>
    inner
      .filter((name) => valueAt(values, [key, name]) !== undefined)
      .map((name) => quantity([key, name]));
  const menu = (label: string, key: string, ...more: Choice[]): Field => ({
    label,
    path: [key],
    choices: [...wordsAt(key), ...more],
  });
  const none = { name: 'none', value: undefined };
  const fields: Field[] = [
    { ...quantity(['users']), wide: true },
    {
      ...menu('Offsets', 'offsets', { name: 'jitter', value: { jitter: 0.2 }, marker: 'jitter' }),
      wide: true,
    },
    { ...menu('Receiver', 'receiver'), wide: true },
    { ...menu('Detection', 'detection'), wide: true },
    {
      label: 'Threshold',
      path: ['threshold'],
      placeholder: 'nominal',
      suggestions: wordsOf(formsAt(['threshold'])),
      wide: true,
    },
    ...within('offsets', 'jitter'),
    menu(
      'Noise',
      'noise',
      none,
      { name: 'Gaussian', value: { sigma: 0.2 }, marker: 'sigma' },
      { name: 'photodiode', value: PHOTODIODE, marker: 'bitRate' },
    ),
    ...within('noise', 'sigma', 'powerDbm', 'bitRate'),
    ...within('fibre', 'lengthKm'),
    ...IMPAIRMENT_ENTRIES.map(([key, { name, range }]) =>
      range
        ? quantity([key], 'off')
        : menu(name, key, { name: 'off', value: undefined }, { name: 'on', value: true }),
    ),
    menu('Traffic', 'traffic', none, {
      name: 'packets',
      value: { access: 'slotted-aloha', load: [1, 2, 4, 6, 8], packetBits: 128 },
      marker: 'access',
    }),
    ...within('traffic', 'access').map(({ path }) => ({
      label: 'Access',
      path,
      choices: wordsAt('traffic', 'access'),
    })),
    ...within('traffic', 'load'),
    menu('Method', 'method'),
    { label: 'Precision', path: ['stop', 'precision'], placeholder: 'default' },
    { label: 'Seed', path: ['seed'], placeholder: '1' },
  ];
  return fields.filter(({ path: [key] }) => {
    if (!(key in SETTINGS)) return key === 'stop' || key in values;
    return key in values || kinds.some((kind) => takes(kind, SETTINGS[key as SettingKey]));
  });
}

/** The choice that a value stands for; undefined for a sweep, or anything else that no choice gives. */
export function chosen({ choices = [], path }: Field, value: unknown): Choice | undefined {
  const isUnset = value === undefined || value === null || value === false;
  if (isUnset) return path[0] === 'codes' ? undefined : choices[0];
  return choices.find((choice) =>
    choice.marker
      ? valueAt(value, [choice.marker]) !== undefined
      : String(choice.value).toLowerCase() === flowText(value).toLowerCase(),
  );
}

/** A value as a box shows it: `8`, `4, 8, 12` or `4 to 20 step 4`. */
export function boxText(value: unknown): string {
  if (value === undefined || value === null) return '';
  if (Array.isArray(value)) return flowText(value).slice(1, -1);
  if (!isMap(value) || Object.keys(value).join() !== 'from,to,step') return flowText(value);
  return `${flowText(value.from)} to ${flowText(value.to)} step ${flowText(value.step)}`;
}

/** What is not understood goes into the scenario as text, where it gets the command's own message. */
export function boxValue(text: string): unknown {
  if (text.trim() === '') return undefined;
  const yaml = text.replace(
    /^\s*(\S+)\s+to\s+(\S+)(?:\s+step\s+(\S+))?\s*$/,
    (_, from: string, to: string, step = '1') => `{ from: ${from}, to: ${to}, step: ${step} }`,
  );
  // 1,000 or 0,5 may be one number.
  const list = /\d,\d{3}(?!\d)|(?<![\d.])0,\d/.test(text)
    ? undefined
    : valuesOf(`list: [${yaml}]`)?.list;
  if (!Array.isArray(list)) return text;
  return list.length === 1 ? list[0] : list;
}

/** The scenario with a field set, and with the stop rule kept in step. */
export function withField(text: string, { path }: Field, value: unknown): string {
  const values = valuesOf(text);
  const stop = valueAt(values, ['stop']);
  if (path[0] === 'stop') {
    const kept = Object.entries(isMap(stop) ? stop : {}).filter(
      ([key]) => key !== path[1] && (value === undefined || canShareRule(key, String(path[1]))),
    );
    const rule = value === undefined ? kept : [[path[1], value], ...kept];
    return withValue(text, ['stop'], rule.length > 0 ? Object.fromEntries(rule) : undefined);
  }
  // Packets and single bits are counted by different rules.
  const changesRule =
    path.join() === 'traffic' && Boolean(value) !== Boolean(valueAt(values, path));
  const edited = withValue(text, path, value);
  return changesRule ? withValue(edited, ['stop'], value ? { packets: 2e4 } : undefined) : edited;
}
