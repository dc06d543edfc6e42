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
import { countOf, factorsOf, levelFactor, settingOf, type Factor } from './factors.js';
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

/** What goes along an axis of names: as with numbers, the factor with the most values. */
function categoryOf(entries: readonly Entry[], factors: readonly Factor[]): Factor {
  const named = factors.filter(([name]) => name !== 'run');
  const size = (keys: Factor): number => (OF_METHOD.includes(keys[0]) ? 0 : countOf(entries, keys));
  return named.toSorted((a, b) => size(b) - size(a))[0] ?? ['code'];
}

/** The first factor, and as many more as a panel has room for. */
function seriesKeysOf(entries: readonly Entry[], factors: readonly Factor[]): Factor {
  return factors.reduce<Factor>((keys, factor) => {
    const room = Math.max(MOST_SERIES_IN_PANEL, countOf(entries, keys));
    const more = [...keys, ...factor];
    return keys.length === 0 || countOf(entries, more) <= room ? more : keys;
  }, []);
}

export function layOut(entries: readonly Entry[], key: string | null): Layout {
  const all = entries.map((entry) => offAxes(entry, key === null ? [] : [key]));
  const position = new Map(
    entries.map((entry) => [entry.point, key === null ? null : positionOf(entry, key)]),
  );
  const isLevel = ({ point }: Entry): boolean => key !== null && position.get(point) === null;
  const varying = varyingKeys(all);
  const category = key === null ? categoryOf(all, factorsOf(varying)) : [];
  const ofLink = varying.filter((name) => !OF_METHOD.includes(name));
  const isNeeded = (name: string): boolean =>
    ofLink.includes(name) || countOf(all, ofLink) < countOf(all, [...ofLink, name]);
  const free = varying.filter((name) => !category.includes(name) && isNeeded(name));
  const rest = free.reduce(thinned, all);

  // Level lines are there to be compared with curves, so they must not get panels to themselves.
  const factors = factorsOf(free);
  const first = levelFactor(rest, factors, isLevel);
  const chosen = seriesKeysOf(rest, first ? distinct([first, ...factors]) : factors);
  const seriesKeys = free.filter((name) => chosen.includes(name));
  const panelKeys = free.filter((name) => !chosen.includes(name));

  // Beside `nominal` or `asynchronous`, the points that the axis alone describes have no word of their own.
  const swept = key === null ? '' : `swept ${quantityName(key)}`;
  const nameOf = (entry: Entry, keys: Factor): string => {
    if (keys.length === 0) return '';
    const own = key === null || isLevel(entry) ? undefined : settingOf(key);
    const unsaid = own !== undefined && keys.includes(own) && describe(entry, [own]) === '';
    const words = [describe(entry, keys), unsaid && swept].filter(Boolean);
    return words.join(', ') || (own === undefined ? 'others' : swept);
  };
  const seriesOf = (entry: Entry): string =>
    nameOf(entry, seriesKeys) || (key === null ? '' : String(entry.settings.code));
  const placed = rest.map((entry): Placed => {
    const [series, panel] = [seriesOf(entry), nameOf(entry, panelKeys)];
    const x = key === null ? nameOf(entry, category) : (position.get(entry.point) ?? null);
    return { entry, panel, series, x };
  });
  const kept = distinct(placed.map(({ series }) => series)).slice(0, MOST_SERIES);
  const parts = Math.ceil(kept.length / MOST_SERIES_IN_PANEL);
  const shown = bounded(
    placed
      .filter(({ series }) => kept.includes(series))
      .map((place) => {
        const part = Math.floor((kept.indexOf(place.series) * parts) / kept.length) + 1;
        return {
          ...place,
          panel: [place.panel, parts > 1 && `part ${part} of ${parts}`].filter(Boolean).join(', '),
        };
      }),
  );
  const curves = curvesOf(shown).map((curve) => curve.map(({ entry }) => entry));
  const shared = sharedSettings(all.map((entry) => without(entry, category)));
  return {
    key,
    xTitle: key && titleAlong(entries, key),
    placed: shown,
    caption: [shared, thresholdNote(curves), ...leftOutNote(shown.length, entries.length)],
  };
}

function without({ point, settings }: Entry, keys: Factor): Entry {
  const kept = Object.entries(settings).filter(([key]) => !keys.includes(key));
  return { point, settings: Object.fromEntries(kept) };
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
