// Decides what goes along the x axis.
import { LINK_KINDS } from '../../channel/kinds.js';
import { kindDescribedBy } from '../../codes/kinds.js';
import { InputError } from '../../errors.js';
import { classQuantity } from '../../scenario/keys/class-settings.js';
import { shortName } from '../../scenario/points/parameters.js';
import { DERIVED, derivedFigure } from '../derived.js';
import {
  describe,
  distinct,
  groupBy,
  keysOf,
  numbersOf,
  offAxes,
  varyingKeys,
  type Entry,
} from './entries.js';
import { isMostlyNumbers } from './factors.js';
import { AXIS_KEYS, axisTitle, keyNamed, quantityName } from './quantities.js';

/** The entries that differ only along these axes, by a name for what else they have in common. */
export function curvesAlong(
  entries: readonly Entry[],
  axes: readonly string[],
): Map<string, Entry[]> {
  const rest = entries.map((entry) => offAxes(entry, axes));
  const keys = varyingKeys(rest);
  const names = new Map(entries.map((entry, index) => [entry, describe(rest[index], keys)]));
  return groupBy(entries, (entry) => names.get(entry) ?? '');
}

/** The swept numbers, each with the most values that it takes along one curve; longest first. */
export function sweptAxes(entries: readonly Entry[]): { key: string; length: number }[] {
  return [...AXIS_KEYS, ...keysOf(entries).filter(classQuantity)]
    .filter((key) => numbersOf(entries, key).length > 1)
    .map((key) => {
      const curves = [...curvesAlong(entries, [key]).values()];
      return { key, length: Math.max(...curves.map((curve) => numbersOf(curve, key).length)) };
    })
    .filter(({ length }) => length > 1)
    .sort((a, b) => b.length - a.length);
}

/** The axes whose unit hangs on the kind of code. */
const KIND_UNITS: Readonly<Partial<Record<string, 'levelUnit' | 'powerUnit'>>> = {
  requestedThreshold: 'levelUnit',
  sigma: 'levelUnit',
  powerDbm: 'powerUnit',
  launchDbm: 'powerUnit',
};

/** With `activity`, `users` counts the idle ones too. */
function countsIdle(entries: readonly Entry[], key: string): boolean {
  return key === 'users' && entries.some(({ point }) => (point.activity ?? 1) < 1);
}

/** The axis's name inside a sentence. */
export function nameAlong(entries: readonly Entry[], key: string): string {
  return countsIdle(entries, key) ? 'subscribers' : quantityName(key);
}

export function titleAlong(entries: readonly Entry[], key: string): string {
  if (countsIdle(entries, key)) return 'Subscribers';
  const unit = KIND_UNITS[key];
  if (unit === undefined) return axisTitle(key);
  const units = entries.flatMap(
    ({ point }) => LINK_KINDS[kindDescribedBy(point.code).name][unit] ?? [],
  );
  return axisTitle(key, distinct(units).join(' or '));
}

/** The x axis: the setting that varies along a curve, and the figure that the axis shows for it. */
export interface Axis {
  readonly key: string | null;
  readonly shows?: string;
}

/** The axis that a user asks for. A derived figure follows the first swept number that moves it. */
export function chosenAxis(
  entries: readonly Entry[],
  x: string,
  flag = '--x',
): Axis & { key: string } {
  const swept = sweptAxes(entries).map(({ key }) => key);
  const shows = keyNamed(x, [...swept, ...AXIS_KEYS, ...Object.keys(DERIVED)]) ?? x;
  const moves = (key: string): boolean =>
    [...curvesAlong(entries, [key]).values()].some(
      (curve) =>
        distinct(curve.map(({ point }) => derivedFigure(point, shows)?.toPrecision(9))).length > 1,
    );
  const key = swept.includes(shows) ? shows : swept.find(moves);
  if (key !== undefined) return { key, shows };
  const remedy =
    swept.length > 0
      ? `Give ${swept.map(shortName).join(' or ')}.`
      : `No number was: drop ${flag}.`;
  throw new InputError(`${x} was not swept. ${remedy}`, { key: flag });
}

/** The load if that was swept, or else the number that takes the most values. */
export function usualAxis(entries: readonly Entry[]): Axis {
  const swept = sweptAxes(entries).map(({ key }) => key);
  const key = swept.includes('load')
    ? 'load'
    : swept.find((name) => isMostlyNumbers(entries, name));
  return { key: key ?? (entries.length > 0 ? null : 'users') };
}
