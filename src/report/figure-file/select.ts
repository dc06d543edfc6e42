// Picks one curve out of a run, or says what the run has.
import { InputError } from '../../errors.js';
import { shortName } from '../../scenario/points/parameters.js';
import { SETTING_ENTRIES, type Parameters } from '../../scenario/keys/settings.js';
import { chosenAxis, curvesAlong, sweptAxes, usualAxis, type Axis } from '../sweep/axis.js';
import {
  distinct,
  evenlyPicked,
  keysOf,
  positionOf,
  varyingKeys,
  type Entry,
} from '../sweep/entries.js';
import { AXIS_KEYS, keyNamed } from '../sweep/quantities.js';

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

/** A setting may be written as a scenario has it: `offsets: { jitter: 0.2 }`, or `fading: null`. */
function meets({ point, settings }: Entry, name: string, wanted: unknown): boolean {
  const setting = SETTING_ENTRIES.find(([key]) => key === name)?.[1];
  if (setting && wanted === null) return (point[name as keyof typeof point] ?? null) === null;
  if (setting?.columns && typeof wanted === 'object')
    return Object.entries(setting.columns(wanted as never)).every(
      ([key, value]) => (value ?? null) === null || isSame(settings[key], value),
    );
  const key = keyNamed(name, [...Object.keys(settings), ...AXIS_KEYS]);
  return key !== undefined && isSame(settings[key], wanted);
}

export function matching<Item extends Entry>(
  entries: readonly Item[],
  where: Readonly<Record<string, unknown>>,
): Item[] {
  if (entries.length === 0) throw new InputError('the run has no points yet.');
  const chosen = entries.filter((entry) =>
    Object.entries(where).every(([name, wanted]) => meets(entry, name, wanted)),
  );
  if (chosen.length > 0) return chosen;
  const asked = Object.keys(where).flatMap((name) => keyNamed(name, keysOf(entries)) ?? []);
  const choices = choicesIn(entries, distinct([...asked, 'code', ...varyingKeys(entries)]));
  throw new InputError(`no point matches. The run has ${choices}.`);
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
