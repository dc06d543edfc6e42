// The unit of each number in a scenario, and the other units in which it may be typed.
import { InputError } from '../../errors.js';
import { log10 } from '../../math/portable.js';
import { QUANTITIES } from '../keys/quantities.js';

/** What a typed number is converted to. */
export interface Measure {
  readonly unit?: string;
  /** Turns a width in nm into one in GHz. null where the scenario has several. */
  readonly wavelengthNm?: number | null;
}

/** A value in `typed` units as one in the key's own. undefined where they do not convert. */
type Conversion = (value: number, typed: string, measure: Measure) => number | undefined;

const LIGHT_SPEED = 299_792_458;
const USUAL_WAVELENGTH_NM = 1550;

/** Powers of ten. Both code points of micro are in use. */
const PREFIXES = new Map([
  ...Object.entries({ f: -15, p: -12, n: -9, u: -6, µ: -6, μ: -6, m: -3, c: -2 }),
  ...Object.entries({ '': 0, k: 3, M: 6, G: 9, T: 12 }),
]);

/** By the digits, so that 2.5 nA is the very number 2.5e-9. */
function scaled(value: number, decades: number): number {
  const [digits, exponent] = value.toExponential().split('e');
  return Number(`${digits}e${Number(exponent) + decades}`);
}

const rounded = (value: number): number => Number(value.toPrecision(12));

/** `own` is the power of ten of the key's unit. */
function prefixed(symbol: RegExp, own = 0): (value: number, typed: string) => number | undefined {
  return (value, typed) => {
    const decades = symbol.test(typed) ? PREFIXES.get(typed.replace(symbol, '')) : undefined;
    return decades === undefined ? undefined : scaled(value, decades - own);
  };
}

const nanometres = prefixed(/m$/, -9);

/** Δν = c·Δλ/λ². */
const widthInGHz: Conversion = (value, typed, { wavelengthNm = USUAL_WAVELENGTH_NM }) => {
  const width = nanometres(value, typed);
  if (width === undefined) return undefined;
  if (wavelengthNm === null)
    throw new InputError(`a width in ${typed} needs one wavelengthNm. Give it in GHz.`);
  return rounded((LIGHT_SPEED * width) / wavelengthNm ** 2);
};

/** Units are as `plain` leaves them. */
const CONVERSIONS: Readonly<Record<string, Conversion>> = {
  // No link is slower than a bit a second, so "mbps" is mega. "GB/s" would be bytes.
  'bit/s': (value, typed) => {
    const prefix = /^([kmgtKMGT]?)(?:(?:b|[Bb]it)(?:\/s(?:ec)?|ps))?$/.exec(typed)?.[1];
    if (prefix === undefined) return undefined;
    return scaled(value, 3 * ['', 'k', 'm', 'g', 't'].indexOf(prefix.toLowerCase()));
  },
  'chip/s': prefixed(/(c(hip)?\/s|cps|Hz)$/),
  dBm: (value, typed) => {
    const milliwatts = prefixed(/W$/, -3)(value, typed);
    return milliwatts! > 0 ? rounded(10 * log10(milliwatts!)) : undefined;
  },
  A: prefixed(/A$/),
  'A/√Hz': prefixed(/A\/(√Hz|sqrtHz|rtHz|Hz(1\/2|05))$/),
  Ω: prefixed(/(\u03a9|[Oo]hms?)$/),
  Hz: prefixed(/Hz$/),
  GHz: (value, typed, measure) =>
    prefixed(/Hz$/, 9)(value, typed) ?? widthInGHz(value, typed, measure),
  km: prefixed(/m$/, 3),
  m: prefixed(/m$/),
  nm: nanometres,
  mrad: prefixed(/rad$/, -3),
  K: (value, typed) => (/^°?C$/.test(typed) ? rounded(value + 273.15) : undefined),
  'dB/km': (value, typed) => (typed === 'dB/m' ? scaled(value, 3) : undefined),
  'ps/nmkm': (value, typed) => {
    if (/^ps(\/nm[-/]km|\/km[-/]?nm|nm-1km-1|km-1nm-1)$/.test(typed)) return value;
    return typed === 's/m2' ? scaled(value, 6) : undefined;
  },
  fraction: (value, typed) => (typed === '%' ? scaled(value, -2) : undefined),
};

/** Without spaces, brackets, signs of multiplication, superscripts or the plural of a word. */
function plain(unit: string): string {
  return unit
    .normalize('NFKC')
    .replaceAll('−', '-')
    .replace(/[\s(){}^·⋅*.]/g, '')
    .replace(/(?<=bit|chip|port|packet|time|spacing|photon)s\b/gi, '');
}

/** undefined where the typed unit does not convert. */
export function converted(value: number, typed: string, measure: Measure): number | undefined {
  if (measure.unit === undefined) return undefined;
  const [from, to] = [plain(typed), plain(measure.unit)];
  if (from.toLowerCase() === to.toLowerCase()) return value;
  return CONVERSIONS[to]?.(value, from, measure);
}

const OTHER_UNITS: Readonly<Record<string, string>> = {
  precision: 'fraction',
  fixed: 'chips',
  powerDb: 'dB',
};

/** A table's entry for a path of a scenario. Its key is the path's end, as in `amplifier.gainDb`. */
export function entryAt<Entry>(
  table: Readonly<Record<string, Entry>>,
  path: readonly PropertyKey[],
): Entry | undefined {
  const names = path.filter((step) => typeof step === 'string' && !/^(from|to|step)$/.test(step));
  const ends = names.map((_, start) => names.slice(start).join('.'));
  return table[ends.find((end) => Object.hasOwn(table, end)) ?? ''];
}

/** The unit of the number at a path of a scenario, if it has one. */
export function unitAt(path: readonly PropertyKey[]): string | undefined {
  const { unit = entryAt(OTHER_UNITS, path), range } = entryAt(QUANTITIES, path) ?? {};
  if (unit === undefined && range?.[1] === 1) return 'fraction';
  return unit === 'dBm' && path.at(-1) === 'step' ? 'dB' : unit;
}
