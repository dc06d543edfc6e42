import { DETECTORS, detectorName } from '../../channel/detector/detector.js';
import type { Noise } from '../../channel/link.js';
import { codeLabel } from '../../codes/info.js';
import type { PointResult, Result } from '../../run/result.js';
import type { CodeDescription } from '../../scenario/points/code-source.js';
import { CODE_PARAMETERS, parametersOf } from '../../scenario/points/parameters.js';
import { QUANTITIES } from '../../scenario/keys/quantities.js';
import type { PointSettings } from '../../scenario/point.js';
import { SETTING_ENTRIES, type Parameters } from '../../scenario/keys/settings.js';
import { classPoints } from '../class-points.js';
import { derivedFigure } from '../derived.js';
import { phrase } from './quantities.js';

/** A point, with the settings that place it on a chart. */
export interface Entry {
  readonly point: PointResult;
  readonly settings: Parameters;
}

/** The scenarios' names, numbered where two runs share one. */
export function runNames(results: readonly Result[]): string[] {
  const names = results.map(({ scenario }) => scenario.name);
  return names.map((name, index) =>
    names.indexOf(name) === names.lastIndexOf(name) ? name : `${name} (run ${index + 1})`,
  );
}

/** Two codes under one label would be joined into one zigzag, so each gets its grid or its number added. */
function withDistinctLabels(points: readonly PointResult[]): PointResult[] {
  const byLabel = [...groupBy(points, ({ code }) => code.label)];
  const shared = new Set(
    byLabel.flatMap(([label, own]) =>
      distinct(own.map(({ code }) => codeLabel(code))).length > 1 ? label : [],
    ),
  );
  const seen = new Map<string, number>();
  return points.map((point) => {
    const key = JSON.stringify(parametersOf(point));
    const count = (seen.get(key) ?? 0) + 1;
    seen.set(key, count);
    const { code } = point;
    const label = [
      code.label,
      shared.has(code.label) && `(${codeLabel(code)})`,
      count > 1 && `#${count}`,
    ];
    return { ...point, code: { ...code, label: label.filter(Boolean).join(' ') } };
  });
}

export function detectorOf({ noise }: PointSettings): string | null {
  if (noise === null) return null;
  return DETECTORS['counter' in noise ? 'counting' : detectorName(noise as Noise)].inWords;
}

/** The points' parameters. Among several kinds of detector, its kind is one more. */
export function settingsOf(points: readonly PointSettings[]): (point: PointSettings) => Parameters {
  if (distinct(points.map(detectorOf).filter(Boolean)).length < 2) return parametersOf;
  return (point) => {
    const { code, ...rest } = parametersOf(point);
    return { code, detector: detectorOf(point)?.replace(/^an? /, '') ?? null, ...rest };
  };
}

export function entriesOf(results: readonly Result[]): Entry[] {
  const names = runNames(results);
  const own = settingsOf(results.flatMap(({ points }) => points));
  return results.flatMap(({ points }, index) =>
    withDistinctLabels(points).map((point) => ({
      point,
      settings: { run: results.length > 1 ? names[index] : null, ...own(point) },
    })),
  );
}

/** The entries, with each that has classes replaced by one for each class. */
export function byClass(entries: readonly Entry[]): Entry[] {
  return entries.flatMap((entry) => {
    if (entry.point.classes === undefined) return entry;
    const { run, ...settings } = entry.settings;
    return classPoints(entry.point).map((point) => ({
      point,
      settings: { run, class: point.className ?? null, ...settings, classes: null },
    }));
  });
}

export function groupBy<Item>(
  items: readonly Item[],
  name: (item: Item) => string,
): Map<string, Item[]> {
  const groups = new Map<string, Item[]>();
  for (const item of items) {
    const key = name(item);
    (groups.get(key) ?? groups.set(key, []).get(key))?.push(item);
  }
  return groups;
}

/** The items that agree in some values, in groups. */
export function groupsOf<Item>(items: readonly Item[], values: (item: Item) => unknown): Item[][] {
  return [...groupBy(items, (item) => JSON.stringify(values(item))).values()];
}

export function distinct<Value>(values: readonly Value[]): Value[] {
  return [...new Set(values)];
}

/** At most `count` of the items, evenly spaced, with the first and the last. */
export function evenlyPicked<Item>(items: readonly Item[], count: number): Item[] {
  if (items.length <= count) return [...items];
  const step = (items.length - 1) / (count - 1);
  return Array.from({ length: count }, (_, index) => items[Math.round(index * step)]);
}

/** The numbers that a setting takes, in the order met. */
export function numbersOf(entries: readonly Entry[], key: string): number[] {
  return distinct(entries.map(({ settings }) => settings[key])).filter(Number.isFinite) as number[];
}

/** Where the entry lies along this key; null where the key does not apply to it. */
export function positionOf({ point, settings }: Entry, key: string): number | null {
  const value = key === 'requestedThreshold' ? point.threshold : settings[key];
  return typeof value === 'number' ? value : derivedFigure(point, key);
}

/** The code's label less the numbers that axes show, such as "P1 7×T κ=2". */
function labelWithout(code: CodeDescription, axes: readonly string[]): string {
  const { wavelengths, slots } = code;
  const shown = (key: string): boolean => axes.includes(key);
  const grid = `${shown('wavelengths') ? 'Λ' : wavelengths}×${shown('slots') ? 'T' : slots}`;
  const general = codeLabel({
    ...code,
    ...(shown('kappa') && { kappa: null }),
    ...(shown('weight') && { weight: wavelengths }),
  })
    .replace(new RegExp(`${wavelengths}×${slots}(?= |$)`), grid)
    .replace(/ K=\d+$/, (modes) => (shown('modes') ? '' : modes));
  return code.label.replace(codeLabel(code), () => general);
}

/** The entry without the settings that these axes show, and those that its code's label spells out. */
export function offAxes({ point, settings }: Entry, axes: readonly string[]): Entry {
  const kept = Object.entries(settings).filter(
    ([key, value]) =>
      !CODE_PARAMETERS.includes(key) && !(axes.includes(key) && typeof value === 'number'),
  );
  const ofCode = axes.some((key) => CODE_PARAMETERS.includes(key));
  const code = ofCode ? labelWithout(point.code, axes) : point.code.label;
  return { point, settings: { ...Object.fromEntries(kept), code } };
}

export function without({ point, settings }: Entry, keys: readonly string[]): Entry {
  const kept = Object.entries(settings).filter(([key]) => !keys.includes(key));
  return { point, settings: Object.fromEntries(kept) };
}

export function keysOf(entries: readonly Pick<Entry, 'settings'>[]): string[] {
  const keys = new Set<string>();
  for (const { settings } of entries) for (const key in settings) keys.add(key);
  return [...keys];
}

/** Numbers that belong to one choice of another setting. */
export const PART_OF: Readonly<Record<string, string>> = {
  jitter: 'offsets',
  carrierRatio: 'carrier',
  limit: 'access',
};

/** The settings that differ. One that some lack, and the rest agree on, counts only if no other tells them apart. */
export function varyingKeys(entries: readonly Pick<Entry, 'settings'>[]): string[] {
  const valuesOf = (key: string): Set<unknown> =>
    new Set(entries.map(({ settings }) => settings[key] ?? null));
  const kinds = (keys: readonly string[]): number =>
    groupsOf(entries, ({ settings }) => keys.map((key) => settings[key])).length;
  const differing = keysOf(entries).filter((key) => valuesOf(key).size > 1);
  const partial = differing.filter(
    (key) =>
      valuesOf(key).size === 2 && valuesOf(key).has(null) && !(key in PART_OF) && key !== 'class',
  );
  const kept = differing.filter((key) => !partial.includes(key));
  for (const key of partial) if (kinds([...kept, key]) > kinds(kept)) kept.push(key);
  return differing.filter((key) => kept.includes(key));
}

/** Where others have a setting, its absence needs a word too. */
function absence(point: PointResult, key: string): string {
  const { noise, extinctionDb } = point;
  if (noise === null && (key === 'sigma' || key === 'powerDbm')) return 'no noise';
  if (key === 'class') return 'no classes';
  const [section] = key.split('.');
  if (['fading', 'correction'].includes(section) && !(section in point)) return `no ${section}`;
  return key === 'extinctionDb' && extinctionDb === null ? 'ideal extinction' : '';
}

/** These settings of the entry, in words. */
export function describe({ point, settings }: Entry, keys: readonly string[]): string {
  // A detector's name says enough of its usual figures.
  const said = keys.filter(
    (key) =>
      !keys.includes('detector') ||
      settings[key] !== QUANTITIES[key]?.default ||
      settings[key] === undefined,
  );
  return distinct(said.map((key) => phrase(key, settings[key]) || absence(point, key)))
    .filter(Boolean)
    .join(', ');
}

/** What a caption need not mention. */
const USUAL: Parameters = {
  assignment: 'random',
  repeats: 1,
  ...Object.fromEntries(
    SETTING_ENTRIES.flatMap(([key, { showsUnset, unset }]) =>
      showsUnset ? [[key, unset as Parameters[string]]] : [],
    ),
  ),
  carrier: 'independent',
  correctable: 0,
  retries: 0,
};

/** A fibre acts through these only by delaying one wavelength's pulses against another's. */
const OF_SKEW = ['dispersion', 'compensation', 'spacingGHz'];

/** Whether the link that ran made use of the setting. */
function hasEffect({ point: { code }, settings }: Entry, key: string): boolean {
  if (OF_SKEW.includes(key) && (code.slots === null || code.wavelengths === 1)) return false;
  return (settings[key] ?? null) !== null;
}

/** The settings that take one value, in words. `detailed` adds the hardware's defaults. */
export function sharedSettings(entries: readonly Entry[], { detailed = false } = {}): string {
  const unsaid = [...varyingKeys(entries), 'seed', 'requestedMethod'];
  const [ofAll, ofSome]: string[][] = [[], []];
  for (const key of keysOf(entries).filter((key) => !unsaid.includes(key))) {
    const own = entries.filter((entry) => hasEffect(entry, key));
    const value = own.at(0)?.settings[key];
    const isDefault =
      !key.endsWith('launchDbm') &&
      !key.startsWith('amplifier') &&
      value === QUANTITIES[key]?.default;
    if (value === USUAL[key] || (isDefault && !detailed)) continue;
    (own.length === entries.length ? ofAll : ofSome).push(phrase(key, value));
  }
  const [all, some] = [ofAll, ofSome].map((words) => words.filter(Boolean).join(', '));
  return [all, some && `where it applies, ${some}`].filter(Boolean).join('; ');
}
