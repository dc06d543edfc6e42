// Decides what becomes a series and what becomes a panel.
import {
  describe,
  distinct,
  evenlyPicked,
  numbersOf,
  offAxes,
  positionOf,
  sharedSettings,
  varyingKeys,
  without,
  type Entry,
} from './entries.js';
import { titleAlong, type Axis } from './axis.js';
import { termsNotes } from './equal-terms.js';
import { countOf, factorsOf, levelFactor, settingOf, type Factor } from './factors.js';
import {
  curvesOf,
  inPanels,
  joined,
  MOST_SERIES_IN_PANEL,
  MOST_UNDIVIDED,
  type Placed,
} from './panels.js';
import { quantityName } from './quantities.js';
import { thresholdNote } from './thresholds.js';

/** These say how a rate was found, and are named only where nothing else tells two series apart. */
const OF_METHOD = ['seed', 'repeats', 'requestedMethod'];

export interface Layout {
  /** The setting along the x axis; null where the axis lists names. */
  readonly key: string | null;
  readonly xTitle: string | null;
  readonly placed: readonly Placed[];
  /** Each series' number, which fixes its look in every chart, whichever others are drawn. */
  readonly styles: ReadonlyMap<string, number>;
  /** The settings that all points share, and what had to be left out. */
  readonly caption: readonly string[];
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

/** A leading factor, and as many more as a panel has room for. The rest then make the panels. */
function seriesKeysOf(entries: readonly Entry[], factors: readonly Factor[]): Factor {
  const all = factors.flat();
  const curves = countOf(entries, all);
  if (curves <= MOST_UNDIVIDED) return all;
  const choices = factors.map((first) =>
    factors.reduce((keys, factor) => {
      const room = Math.max(MOST_SERIES_IN_PANEL, countOf(entries, keys));
      const more = distinct([...keys, ...factor]);
      return countOf(entries, more) <= room ? more : keys;
    }, first),
  );
  // Where each run has codes of its own, a panel for each code would leave nothing to compare.
  const panelsWith = (keys: Factor): number =>
    countOf(
      entries,
      all.filter((key) => !keys.includes(key)),
    );
  return choices.find((keys) => 2 * panelsWith(keys) <= curves) ?? choices[0];
}

/** What the curves share, and what a reader must know to compare them. */
export function captionOf(placed: readonly Placed[], all: readonly Entry[]): string[] {
  const curves = curvesOf(placed).map((curve) => curve.map(({ entry }) => entry));
  return [sharedSettings(all), thresholdNote(curves), ...termsNotes(placed)];
}

export function layOut(entries: readonly Entry[], { key, shows: given }: Axis): Layout {
  const shows = given ?? key;
  const all = entries.map((entry) => offAxes(entry, key === null ? [] : [key]));
  const position = new Map(
    entries.map((entry) => [entry.point, shows === null ? null : positionOf(entry, shows)]),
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
    return { entry, panel, series, curve: joined(series, panel), x };
  });
  const shown = inPanels(placed, seriesKeys, (entry, parameter) =>
    seriesOf(offAxes(entry, key === null ? [parameter] : [key, parameter])),
  );
  const caption = captionOf(
    shown,
    all.map((entry) => without(entry, category)),
  );
  return {
    key: shows,
    xTitle: shows && titleAlong(entries, shows),
    placed: shown,
    styles: numbered(distinct(shown.map(({ series }) => series))),
    caption: [...caption, ...leftOutNote(shown.length, entries.length)],
  };
}

export function numbered(names: readonly string[]): Map<string, number> {
  return new Map(names.map((name, index) => [name, index]));
}

/** The layout with the styles that its points have in another, if those tell its series apart. */
export function styledLike(layout: Layout, model: Layout): Layout {
  const styleAt = new Map(
    model.placed.map(({ entry, series }) => [entry.point, model.styles.get(series)]),
  );
  const styles = new Map<string, number>();
  for (const { entry, series } of layout.placed) {
    const style = styleAt.get(entry.point);
    if (style !== undefined && !styles.has(series)) styles.set(series, style);
  }
  return new Set(styles.values()).size === layout.styles.size ? { ...layout, styles } : layout;
}

/** A second number that is swept finely keeps a few of its values; the heat map has the rest. */
function thinned(entries: Entry[], key: string): Entry[] {
  const numbers = numbersOf(entries, key);
  if (numbers.length <= 2 * MOST_SERIES_IN_PANEL) return entries;
  const kept = evenlyPicked(numbers, MOST_SERIES_IN_PANEL);
  return entries.filter(
    ({ settings: { [key]: value } }) => typeof value !== 'number' || kept.includes(value),
  );
}

/** Some points from across the sweep, each with a name that tells it from the others. */
export function aFewOf(
  entries: readonly Entry[],
  most: number,
): { named: [Entry, string][]; caption: string[] } {
  const shown = evenlyPicked(entries, most).map((entry) => offAxes(entry, []));
  const keys = varyingKeys(shown);
  return {
    named: shown.map((entry) => [entry, describe(entry, keys)]),
    caption: [sharedSettings(shown), ...leftOutNote(shown.length, entries.length)],
  };
}
