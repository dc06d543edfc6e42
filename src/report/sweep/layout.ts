// Decides what goes along the axis, what becomes a series and what becomes a panel.
import {
  describe,
  distinct,
  evenlyPicked,
  groupBy,
  offAxes,
  positionOf,
  sharedSettings,
  varyingKeys,
  type Entry,
} from './entries.js';
import { AXIS_KEYS, axisTitle, quantityName } from './quantities.js';
import { thresholdNote } from './thresholds.js';

const MOST_SERIES_IN_PANEL = 7;
const MOST_SERIES = 28;
const MOST_CATEGORIES = 24;
const MOST_ALONG_CURVE = 250;
const MOST_PANELS = 12;
/** These say how a rate was found, and are named only where nothing else tells two series apart. */
const OF_METHOD = ['seed', 'repeats', 'requestedMethod'];

export interface Placed {
  readonly entry: Entry;
  readonly panel: string;
  readonly series: string;
  /** A name where no number was swept; null where the swept number does not apply to this point. */
  readonly x: number | string | null;
}

export interface Layout {
  /** The setting along the x axis; null where the axis lists names. */
  readonly key: string | null;
  readonly xTitle: string | null;
  readonly placed: readonly Placed[];
  /** The settings that all points share, and what had to be left out. */
  readonly caption: readonly string[];
}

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
  const lengthOf = (curve: readonly Entry[], key: string): number =>
    distinct(curve.map(({ settings }) => settings[key]).filter(Number.isFinite)).length;
  return AXIS_KEYS.filter((key) => lengthOf(entries, key) > 1)
    .map((key) => {
      const lengths = [...curvesAlong(entries, [key]).values()].map((curve) =>
        lengthOf(curve, key),
      );
      return { key, length: lengths.reduce((a, b) => Math.max(a, b)) };
    })
    .filter(({ length }) => length > 1)
    .sort((a, b) => b.length - a.length);
}

/** The axis's title. A threshold and its noise are in the units of the detector. */
export function titleAlong(entries: readonly Entry[], key: string): string {
  if (key !== 'requestedThreshold' && key !== 'sigma') return axisTitle(key);
  const units = entries.map(({ point }) => (point.code.modes === null ? 'pulses' : '|field|²'));
  return axisTitle(key, distinct(units).join(' or '));
}

export function curvesOf(placed: readonly Placed[]): Placed[][] {
  return [...groupBy(placed, ({ panel, series }) => JSON.stringify([panel, series])).values()];
}

export function leftOutNote(shown: number, all: number): string[] {
  return shown < all ? [`Shows ${shown} of ${all} points; the results hold them all.`] : [];
}

export function layOut(entries: readonly Entry[], key: string | null): Layout {
  const all = entries.map((entry) => offAxes(entry, key === null ? [] : [key]));
  const position = new Map(entries.map((entry) => [entry.point, key && positionOf(entry, key)]));
  const varying = varyingKeys(all);
  const countOf = (keys: readonly string[], among = all): number =>
    groupBy(among, (entry) => describe(entry, keys)).size;

  const category = key === null ? (varying.find((name) => name !== 'run') ?? 'code') : null;
  const isNeeded = (name: string): boolean =>
    countOf(varying.filter((other) => !OF_METHOD.includes(other))) <
    countOf(varying.filter((other) => other === name || !OF_METHOD.includes(other)));
  const free = varying.filter(
    (name) => name !== category && (!OF_METHOD.includes(name) || isNeeded(name)),
  );
  const rest = free.reduce(thinned, all);
  const seriesKeys: string[] = [];
  for (const name of free) {
    const room = Math.max(MOST_SERIES_IN_PANEL, countOf(seriesKeys, rest));
    if (seriesKeys.length === 0 || countOf([...seriesKeys, name], rest) <= room)
      seriesKeys.push(name);
  }
  const panelKeys = free.filter((name) => !seriesKeys.includes(name));

  // Beside `nominal` or `asynchronous`, the points that the axis alone describes have no word of their own.
  const unnamed = key === null ? 'others' : `swept ${quantityName(key)}`;
  const seriesOf = (entry: Entry): string =>
    describe(entry, seriesKeys) || (seriesKeys.length > 0 ? unnamed : String(entry.settings.code));
  const series = distinct(rest.map(seriesOf)).slice(0, MOST_SERIES);
  const parts = Math.ceil(series.length / MOST_SERIES_IN_PANEL);
  const placed = rest.flatMap((entry): Placed[] => {
    const index = series.indexOf(seriesOf(entry));
    if (index < 0) return [];
    const part =
      parts > 1 ? `part ${Math.floor((index * parts) / series.length) + 1} of ${parts}` : '';
    const panel = [describe(entry, panelKeys), part].filter(Boolean).join(', ');
    const x = category ? describe(entry, [category]) || unnamed : position.get(entry.point);
    const name = category && seriesKeys.length === 0 ? '' : series[index];
    return [
      {
        entry,
        panel: panel || (panelKeys.length > 0 ? unnamed : ''),
        series: name,
        x: x ?? null,
      },
    ];
  });
  const shown = bounded(placed);
  const curves = curvesOf(shown).map((curve) => curve.map(({ entry }) => entry));
  const shared = sharedSettings(all.map((entry) => without(entry, category)));
  return {
    key,
    xTitle: key && titleAlong(entries, key),
    placed: shown,
    caption: [shared, thresholdNote(curves), ...leftOutNote(shown.length, entries.length)],
  };
}

function without({ point, settings }: Entry, key: string | null): Entry {
  return { point, settings: key === null ? settings : { ...settings, [key]: null } };
}

/** A second number that is swept finely keeps a few of its values; the heat map has the rest. */
function thinned(entries: Entry[], key: string): Entry[] {
  const numbers = distinct(entries.map(({ settings }) => settings[key])).filter(Number.isFinite);
  if (numbers.length <= 2 * MOST_SERIES_IN_PANEL) return entries;
  const kept = evenlyPicked(numbers, MOST_SERIES_IN_PANEL);
  return entries.filter(
    ({ settings: { [key]: value } }) => typeof value !== 'number' || kept.includes(value),
  );
}

/** As much as a reader can take in, which also bounds the time that drawing takes. */
function bounded(placed: readonly Placed[]): Placed[] {
  const names = distinct(placed.map(({ x }) => x).filter((x) => typeof x === 'string'));
  const categories = names.slice(0, MOST_CATEGORIES);
  const listed = placed.filter(({ x }) => typeof x !== 'string' || categories.includes(x));
  const panels = [...groupBy(listed, ({ panel }) => panel).values()];
  return evenlyPicked(panels, MOST_PANELS).flatMap((panel) =>
    [...groupBy(panel, ({ series }) => series).values()].flatMap((curve) =>
      evenlyPicked(
        names.length > 0 ? curve : curve.toSorted((a, b) => Number(a.x) - Number(b.x)),
        panels.length > 2 ? MOST_ALONG_CURVE / 2 : MOST_ALONG_CURVE,
      ),
    ),
  );
}
