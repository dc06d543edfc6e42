import { classQuantity } from '../../scenario/keys/class-settings.js';
import { shortName } from '../../scenario/points/parameters.js';
import { QUANTITIES, type Quantity } from '../../scenario/keys/quantities.js';
import type { Parameters } from '../../scenario/keys/settings.js';
import { NONE, type Column } from '../columns.js';
import { DERIVED } from '../derived.js';

export const AXIS_KEYS = Object.keys(QUANTITIES);

/** The key that a user means: `noise.powerDbm` and `powerDbm` name the same one. */
export function keyNamed(name: string, keys: readonly string[]): string | undefined {
  const key = keys.find((known) => shortName(known) === name);
  return (
    key ?? (name.includes('.') ? keyNamed(name.slice(name.indexOf('.') + 1), keys) : undefined)
  );
}

function quantityOf(key: string): Quantity {
  return QUANTITIES[key] ?? DERIVED[key] ?? classQuantity(key) ?? { name: key };
}

export function axisTitle(key: string, unit = quantityOf(key).unit): string {
  return unit ? `${quantityOf(key).name} (${unit})` : quantityOf(key).name;
}

/** The quantity's name inside a sentence. */
export function quantityName(key: string): string {
  return quantityOf(key).name.replace(/^(?!Rytov).(?=[a-z])/, (first) => first.toLowerCase());
}

/** A setting's value in full, but without the dust of a range's arithmetic. */
export function settingText(value: number): string {
  const rounded = Number(value.toPrecision(10));
  const size = Math.abs(rounded);
  const text = size >= 1e6 || (size > 0 && size < 1e-3) ? rounded.toExponential() : `${rounded}`;
  return text.replace('+', '').replace(/^-/, '−');
}

const PREFIXES = ['p', 'n', 'µ', 'm', '', 'k', 'M', 'G', 'T'];
const TAKE_PREFIXES = ['bit/s', 'chip/s', 'Hz', 'A', 'Ω'];

const IN_GIGA: Readonly<Partial<Record<string, string>>> = {
  'bit/s': 'Gb/s',
  'chip/s': 'Gchip/s',
  Hz: 'GHz',
};

/** An axis's title in the unit that engineers read, and what its values must be divided by. */
export function inReadableUnit(title: string): { title: string; per: number } {
  const [, name, unit] = /^(.*) \((\S+)\)$/.exec(title) ?? [];
  return IN_GIGA[unit] ? { title: `${name} (${IN_GIGA[unit]})`, per: 1e9 } : { title, per: 1 };
}

/** A setting as a column of a table. */
export function settingColumn<Row>(key: string, settingsOf: (row: Row) => Parameters): Column<Row> {
  const giga = IN_GIGA[quantityOf(key).unit ?? ''];
  return [
    giga ? `${key} (${giga})` : shortName(key),
    (row) => {
      const value = settingsOf(row)[key];
      if (typeof value !== 'number') return String(value ?? NONE);
      return settingText(giga ? value / 1e9 : value).replace('−', '-');
    },
  ];
}

/** Such as "10 Gb/s". */
function withUnit(value: number, unit = ''): string {
  const thousands = Math.floor(Number(value.toExponential().split('e')[1]) / 3);
  const prefix = TAKE_PREFIXES.includes(unit) ? PREFIXES[thousands + PREFIXES.indexOf('')] : '';
  const number = settingText(prefix ? value / 1000 ** thousands : value);
  return `${number} ${prefix ?? ''}${prefix ? unit.replace('bit/s', 'b/s') : unit}`.trim();
}

const SELF_EVIDENT = [
  'run',
  'class',
  'code',
  'offsets',
  'receiver',
  'access',
  'detector',
  'keying',
];

/** Switches whose keys make no phrase: what each says when on, and when off. */
const SWITCHES: Readonly<Partial<Record<string, readonly string[]>>> = {
  'fading.shared': ['one fade for all', 'independent fades'],
  'fading.tracking': ['fade tracked', 'fade not tracked'],
};

/** A setting in words, such as "power −20 dBm". Empty where it does not apply. */
export function phrase(key: string, value: Parameters[string] | undefined): string {
  if (value === null || value === undefined) return '';
  if (SWITCHES[key]) return SWITCHES[key][value ? 0 : 1];
  if (typeof value === 'boolean')
    return `${value ? '' : 'no '}${key.replace(/[A-Z.]/g, (letter) => ` ${letter.toLowerCase()}`).replace('.', '')}`;
  if (key === 'users' || key === 'polarizations')
    return `${value} ${value === 1 ? key.slice(0, -1) : key}`;
  if (key === 'repeats') return value === 1 ? '1 draw' : `mean of ${value} draws`;
  if (typeof value === 'number') {
    const { symbol, unit } = quantityOf(key);
    const shownUnit = key === 'load' ? '' : value === 1 ? unit?.replace(/(?<=\w\w)s$/, '') : unit;
    return `${symbol ?? quantityName(key)} ${withUnit(value, shownUnit)}`;
  }
  // These two only announce a number that has a key of its own.
  if ((key === 'offsets' && value === 'jitter') || (key === 'carrier' && value === 'ratio'))
    return '';
  if (key === 'receiver' && value === 'and') return 'AND receiver';
  const speaksForItself = SELF_EVIDENT.includes(key) && value !== 'on-off';
  return speaksForItself ? value : `${value} ${shortName(key)}`;
}

/** Such as "power −30 to −20 dBm". */
export function rangePhrase(key: string, least: number, most: number): string {
  const unit = QUANTITIES[key]?.unit ?? '';
  if (TAKE_PREFIXES.includes(unit)) return `${phrase(key, least)} to ${withUnit(most, unit)}`;
  return phrase(key, most).replace(settingText(most), (last) => `${settingText(least)} to ${last}`);
}
