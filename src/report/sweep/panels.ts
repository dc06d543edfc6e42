// Shares the series out among panels, when there are too many for one.
import { range } from '../../math/sequences.js';
import { CODE_PARAMETERS } from '../../scenario/points/parameters.js';
import { distinct, evenlyPicked, groupsOf, type Entry } from './entries.js';
import { phrase, rangePhrase } from './quantities.js';

export const MOST_SERIES_IN_PANEL = 7;
/** A chart of no more curves than this is not divided. */
export const MOST_UNDIVIDED = 10;
const MOST_SERIES = 28;
const MOST_CATEGORIES = 24;
const MOST_ALONG_CURVE = 250;
const MOST_PANELS = 12;

export interface Placed {
  readonly entry: Entry;
  readonly panel: string;
  readonly series: string;
  /** The curve's name in full, for use outside its panel. */
  readonly curve: string;
  /** A name where no number was swept; null where the swept number does not apply to this point. */
  readonly x: number | string | null;
}

/** An entry's series, less a parameter of the code that its panel names. */
type Rename = (entry: Entry, parameter: string) => string;

export function joined(...names: string[]): string {
  return names.filter(Boolean).join(', ');
}

export function curvesOf<Item extends Pick<Placed, 'panel' | 'series'>>(
  items: readonly Item[],
): Item[][] {
  return groupsOf(items, ({ panel, series }) => [panel, series]);
}

function panelsOf(placed: readonly Placed[]): Placed[][] {
  return groupsOf(placed, ({ panel }) => panel);
}

function isCrowded(placed: readonly Placed[]): boolean {
  return panelsOf(placed).some((panel) => curvesOf(panel).length > MOST_SERIES_IN_PANEL);
}

/** The value that the whole curve has for this key; null if it has none, or several. */
function valueAlong(curve: readonly Placed[], key: string): string | number | null {
  const values = distinct(
    curve.map(({ entry: { point, settings } }): unknown =>
      CODE_PARAMETERS.includes(key) ? point.code[key as keyof typeof point.code] : settings[key],
    ),
  );
  const [value] = values;
  const isOne = values.length === 1 && (typeof value === 'number' || typeof value === 'string');
  return isOne ? value : null;
}

/** A panel for each value of the code's parameter; null unless that leaves curves to compare in them. */
function dividedBy(placed: readonly Placed[], parameter: string, rename: Rename): Placed[] | null {
  const curves = curvesOf(placed);
  const values = curves.map((curve) => valueAlong(curve, parameter));
  if (values.includes(null) || distinct(values).length < 2) return null;
  const divided = curves.flatMap((curve, index) => {
    const [{ entry, panel }] = curve;
    const names = {
      series: rename(entry, parameter),
      panel: joined(panel, phrase(parameter, values[index])),
    };
    return curve.map((place) => ({ ...place, ...names }));
  });
  const keepsCurves = curvesOf(divided).length === curves.length;
  return keepsCurves && 2 * panelsOf(divided).length <= curves.length ? divided : null;
}

/** A crowded panel cut into even parts, named by their range if one number tells the curves apart. */
function inParts(panel: readonly Placed[], keys: readonly string[]): Placed[] {
  const curves = curvesOf(panel);
  const count = Math.ceil(curves.length / MOST_SERIES_IN_PANEL);
  if (count < 2) return [...panel];
  const key = keys.find((name) => {
    const values = curves.map((curve) => valueAlong(curve, name));
    return distinct(values.filter(Number.isFinite)).length === curves.length;
  });
  const at = (curve: readonly Placed[]): number => (key ? Number(valueAlong(curve, key)) : 0);
  const sorted = curves.toSorted((a, b) => at(a) - at(b));
  return range(count).flatMap((part) => {
    const own = sorted.filter((_, index) => Math.floor((index * count) / sorted.length) === part);
    const name = key
      ? rangePhrase(key, at(own[0]), at(own[own.length - 1]))
      : `part ${part + 1} of ${count}`;
    return own.flat().map((place) => ({ ...place, panel: joined(place.panel, name) }));
  });
}

/** As much as a reader can take in, which also bounds the time that drawing takes. */
function bounded(placed: readonly Placed[]): Placed[] {
  const names = distinct(placed.map(({ x }) => x).filter((x) => typeof x === 'string'));
  const categories = evenlyPicked(names, MOST_CATEGORIES);
  const listed = placed.filter(({ x }) => typeof x !== 'string' || categories.includes(x));
  const panels = panelsOf(listed);
  return evenlyPicked(panels, MOST_PANELS).flatMap((panel) =>
    curvesOf(panel).flatMap((curve) =>
      evenlyPicked(
        names.length > 0 ? curve : curve.toSorted((a, b) => Number(a.x) - Number(b.x)),
        panels.length > 2 ? MOST_ALONG_CURVE / 2 : MOST_ALONG_CURVE,
      ),
    ),
  );
}

/** The points that are shown, with no panel crowded. */
export function inPanels(
  placed: readonly Placed[],
  seriesKeys: readonly string[],
  rename: Rename,
): Placed[] {
  if (curvesOf(placed).length <= MOST_UNDIVIDED) return bounded(placed);
  const ofCode = seriesKeys.includes('code') && isCrowded(placed) ? CODE_PARAMETERS : [];
  const divisions = ofCode.map((parameter) => dividedBy(placed, parameter, rename));
  const choices = [...divisions.filter((division) => division !== null), placed].map((choice) => {
    const names = evenlyPicked(distinct(choice.map(({ series }) => series)), MOST_SERIES);
    const kept = choice.filter(({ series }) => names.includes(series));
    const shown = bounded(
      panelsOf(kept).flatMap((panel) => inParts(panel, [...seriesKeys, ...ofCode])),
    );
    return {
      shown,
      curves: curvesOf(shown).length,
      cut: Number(isCrowded(kept)) + Number(choice === placed),
      panels: panelsOf(shown).length,
    };
  });
  // The one that shows most, then the one whose panels a parameter names best, then the smallest.
  return choices.sort((a, b) => b.curves - a.curves || a.cut - b.cut || a.panels - b.panels)[0]
    .shown;
}
