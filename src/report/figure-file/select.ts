// Picks one curve out of a run, or says what the run has.
import { InputError } from '../../errors.js';
import { shortName } from '../../scenario/parameters.js';
import { QUANTITIES } from '../../scenario/quantities.js';
import { SETTING_ENTRIES, type Parameters } from '../../scenario/settings.js';
import { chosenAxis, curvesAlong, sweptAxes, usualAxis, type Axis } from '../sweep/axis.js';
import {
  distinct,
  evenlyPicked,
  keysOf,
  positionOf,
  varyingKeys,
  type Entry,
} from '../sweep/entries.js';
import { keyNamed } from '../sweep/quantities.js';

const MOST_LISTED = 12;

/** Such as "receiver: correlator, and; kappa: 1, 2". */
function choicesIn(entries: readonly Entry[], keys: readonly string[]): string {
  const listed = keys.map((key) => {
    const values = distinct(entries.map(({ settings }) => String(settings[key] ?? null)));
    const shown = evenlyPicked(values, MOST_LISTED).join(', ');
    return `${shortName(key)}: ${shown}${values.length > MOST_LISTED ? ' and more' : ''}`;
  });
  return listed.join('; ');
}

function isSame(found: Parameters[string] | undefined, wanted: unknown): boolean {
  if (typeof found === 'number' && typeof wanted === 'number')
    return Math.abs(found - wanted) <= 1e-9 * Math.abs(wanted);
  return (
    String(found ?? null)
      .normalize()
      .toLowerCase() === String(wanted).normalize().toLowerCase()
  );
}

/** A setting may be written as a scenario has it, such as `offsets: { jitter: 0.2 }`. */
function conditionsOf(where: Readonly<Record<string, unknown>>): [string, unknown][] {
  return Object.entries(where).flatMap(([name, value]): [string, unknown][] => {
    const setting = SETTING_ENTRIES.find(([key]) => key === name)?.[1];
    if (setting?.columns && value === null && name === 'noise')
      return [
        ['sigma', null],
        ['bitRate', null],
      ];
    if (!setting?.columns || typeof value !== 'object' || value === null) return [[name, value]];
    return Object.entries(setting.columns(value as never)).filter(
      ([, own]) => (own ?? null) !== null,
    );
  });
}

export function matching<Item extends Entry>(
  entries: readonly Item[],
  where: Readonly<Record<string, unknown>>,
): Item[] {
  const conditions = conditionsOf(where).map(([name, value]) => ({
    key: keyNamed(name, keysOf(entries)) ?? name,
    value,
  }));
  const isKnown = ({ key }: { key: string }): boolean =>
    keysOf(entries).includes(key) || key in QUANTITIES;
  const chosen = conditions.every(isKnown)
    ? entries.filter(({ settings }) =>
        conditions.every(({ key, value }) => isSame(settings[key], value)),
      )
    : [];
  if (chosen.length > 0) return chosen;
  const asked = conditions.map(({ key }) => key).filter((key) => keysOf(entries).includes(key));
  const choices = choicesIn(entries, distinct([...asked, 'code', ...varyingKeys(entries)]));
  throw new InputError(
    entries.length > 0 ? `no point matches. The run has ${choices}.` : 'the run has no points yet.',
  );
}

/** The axis along which the entries make one curve. */
export function axisOfCurve(entries: readonly Entry[], x?: string): Axis {
  const known = x && keyNamed(x, keysOf(entries));
  // One point is no sweep, and yet has its place on the axis.
  const isLone = known && sweptAxes(entries).length === 0 && positionOf(entries[0], known) !== null;
  const axis = isLone
    ? { key: known }
    : x === undefined
      ? usualAxis(entries)
      : chosenAxis(entries, x, 'x');
  if (axis.key === null)
    throw new InputError('no number is swept here. Say what goes along the axis, with x.');
  const curves = [...curvesAlong(entries, [axis.key]).values()];
  if (curves.length === 1) return axis;
  const keys = varyingKeys(entries).filter((key) => key !== axis.key);
  throw new InputError(
    `this matches ${curves.length} curves against ${shortName(axis.key)}. Choose one with where, from ${choicesIn(entries, keys)}.`,
  );
}
