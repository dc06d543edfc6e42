// Values that are allowed, but are more likely to be slips than meant.
import { allows, formsAt, isMap } from './forms.js';
import type { Scenario } from '../schema.js';
import { wavelengthOf } from './tidy.js';
import { converted, entryAt, unitAt } from './units.js';

type Path = (string | number)[];

/** The sizes that a value usually has, and the units in which one outside them may have been meant. */
type Usual = readonly [least: number, most: number, ...others: string[]];

const POWER: Usual = [0.01, Infinity, 'W'];
const OPTICAL_WIDTH: Usual = [3, Infinity, 'nm', 'THz'];
const APERTURE: Usual = [0, 2, 'cm', 'mm'];

const USUAL: Readonly<Record<string, Usual>> = {
  powerDbm: POWER,
  averageDbm: POWER,
  launchDbm: POWER,
  bitRate: [1e5, Infinity, 'Gb/s', 'Mb/s'],
  chipRate: [1e5, Infinity, 'Gchip/s'],
  bandwidth: [1e5, Infinity, 'GHz', 'MHz'],
  darkCurrent: [0, 1e-3, 'nA'],
  noiseDensity: [0, 1e-8, 'pA/√Hz'],
  temperature: [70, Infinity, '°C'],
  loadResistance: [10, Infinity, 'kΩ'],
  wavelengthNm: [100, Infinity, 'µm', 'm'],
  spacingGHz: OPTICAL_WIDTH,
  bandwidthGHz: OPTICAL_WIDTH,
  sourceWidthGHz: [100, Infinity, 'nm', 'THz'],
  dispersion: [0.001, Infinity, 's/m²'],
  lossDbPerKm: [0.01, Infinity, 'dB/m'],
  'fibre.lengthKm': [0, 400, 'm'],
  'freeSpace.lengthKm': [0, 100, 'm'],
  visibilityKm: [0, 100, 'm'],
  divergenceMrad: [0.005, Infinity, 'rad'],
  transmitterM: APERTURE,
  receiverM: APERTURE,
};

const ENDS_IN_UNIT = /\d\s*(?!e[-+\d])[\p{L}°]/iu;

function* numbersIn(value: unknown, path: Path): Generator<[number, Path]> {
  if (typeof value === 'number') yield [value, path];
  else if (Array.isArray(value)) {
    for (const [index, item] of value.entries()) yield* numbersIn(item, [...path, index]);
  } else if (isMap(value)) {
    for (const key in value) if (key !== 'inline') yield* numbersIn(value[key], [...path, key]);
  }
}

function otherUnits(value: number, path: Path, source: string, scenario: Scenario): string | null {
  const [least, most, ...others] = entryAt(USUAL, path) ?? [0, Infinity];
  const isUsual = (size: number): boolean =>
    size === 0 || (Math.abs(size) >= least && Math.abs(size) <= most);
  if (isUsual(value) || path.at(-1) === 'step' || ENDS_IN_UNIT.test(source)) return null;
  const unit = unitAt(path);
  const typed = Math.abs(value) < 1e-3 ? value.toExponential() : value;
  const measure = { unit, wavelengthNm: wavelengthOf(scenario) ?? undefined };
  const readings = others.flatMap((other) => {
    const meant = converted(value, other, measure);
    return meant !== undefined && isUsual(meant)
      ? `"${typed} ${other}", which is ${significant(meant)} ${unit}`
      : [];
  });
  if (readings.length === 0) return null;
  return `this is read as ${typed} ${unit}, but looks like ${readings.join(', or ')}. Write the unit that you mean.`;
}

function significant(value: number): string {
  const short = Number(value.toPrecision(4));
  return Math.abs(short) < 1e5 ? String(short) : short.toExponential().replace('+', '');
}

function thousands(value: number, path: Path, source: string): string | null {
  const hasPoint = source.split(/[^\d.]+/).includes(`${value}.000`);
  if (!hasPoint || value <= 0 || value >= 1000 || !allows(formsAt(path), 'integer')) return null;
  return `${value}.000 is read as ${value}. For ${value} thousand, write ${value}000.`;
}

/** At most one for each key. `sourceAt` gives the text that a value was read from. */
export function* doubtsAbout(
  scenario: Scenario,
  sourceAt: (path: Path) => string,
): Generator<{ path: Path; doubt: string }> {
  // A solved key stands at the start of its range, which may well be far out.
  const done = new Set([scenario.solve?.for]);
  for (const [value, path] of numbersIn(scenario, [])) {
    const key = path.filter((step) => !/^(\d+|from|to)$/.test(String(step))).join('.');
    if (done.has(key)) continue;
    const source = sourceAt(path);
    const doubt = otherUnits(value, path, source, scenario) ?? thousands(value, path, source);
    if (doubt === null) continue;
    done.add(key);
    yield { path, doubt };
  }
}
