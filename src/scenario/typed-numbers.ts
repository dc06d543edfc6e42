// Numbers as people type them in a scenario: 1_000_000, 10^6, 10 Gb/s and MATLAB's 4:4:32.
import { InputError } from '../errors.js';
import { log10 } from '../math/portable.js';
import { QUANTITIES } from './quantities.js';
import type { Range } from './sweep.js';

const NUMBER = String.raw`[+-]?(?:\d+(?:_\d+)*(?:\.\d*(?:_\d+)*)?|\.\d+)(?:e[+-]?\d+)?`;
const WITH_UNIT = new RegExp(String.raw`^(${NUMBER})\s*([\p{L}%°].*)?$`, 'iu');
const POWER_OF_TEN = /^(?:([\d.]+)\s*[x×*]\s*)?10\^[({]?(-?\d+)[)}]?/;
const RANGE = new RegExp(
  String.raw`^(${NUMBER})\s*(?::\s*(${NUMBER})\s*:|:|\.\.)\s*(${NUMBER})\s*(\p{L}.*)?$`,
  'iu',
);

/** Powers of ten. Both code points of micro are in use. */
const PREFIXES = new Map(
  Object.entries({ p: -12, n: -9, u: -6, µ: -6, μ: -6, m: -3, '': 0, k: 3, M: 6, G: 9, T: 12 }),
);

/** By the digits, so that 2.5 nA is the very number 2.5e-9. */
function scaled(value: number, decades: number): number {
  const [digits, exponent] = value.toExponential().split('e');
  return Number(`${digits}e${Number(exponent) + decades}`);
}

/** A value in `typed` units as one in the key's own. undefined where they do not convert. */
type Conversion = (value: number, typed: string) => number | undefined;

function prefixed(symbol: RegExp, own = 0): Conversion {
  return (value, typed) => {
    const decades = symbol.test(typed) ? PREFIXES.get(typed.replace(symbol, '')) : undefined;
    return decades === undefined ? undefined : scaled(value, decades - own);
  };
}

const CONVERSIONS: Readonly<Record<string, Conversion>> = {
  // No link is slower than a bit a second, so "mbps" is mega. "GB/s" would be bytes.
  'bit/s': (value, typed) => {
    const prefix = /^([kmgtKMGT]?)(?:(?:b|[Bb]its?)(?:\/s(?:ec)?|ps))?$/.exec(typed)?.[1];
    if (prefix === undefined) return undefined;
    return scaled(value, 3 * ['', 'k', 'm', 'g', 't'].indexOf(prefix.toLowerCase()));
  },
  dBm: (value, typed) => {
    const milliwatts = prefixed(/W$/, -3)(value, typed);
    return milliwatts! > 0 ? Number((10 * log10(milliwatts!)).toPrecision(12)) : undefined;
  },
  A: prefixed(/A$/),
  Ω: prefixed(/(\u03a9|\u2126|[Oo]hms?)$/),
  GHz: prefixed(/Hz$/, 9),
  km: prefixed(/m$/, 3),
  nm: prefixed(/m$/, -9),
  K: (value, typed) => (/^°?C$/.test(typed) ? Number((value + 273.15).toPrecision(12)) : undefined),
};

/** The unit of the number at a path of a scenario, if it has one. */
export function unitAt(path: readonly PropertyKey[]): string | undefined {
  const names = path.filter((step) => typeof step === 'string');
  const key = names.findLast((name) => !['from', 'to', 'step'].includes(name)) ?? '';
  const unit =
    { precision: 'fraction', fixed: 'chips', powerDb: 'dB' }[key] ?? QUANTITIES[key]?.unit;
  return unit === 'dBm' && names.at(-1) === 'step' ? 'dB' : unit;
}

function inUnit(figure: string, typed = '', unit?: string): number | undefined {
  const value = Number(figure.replaceAll('_', ''));
  if (typed === '' || !Number.isFinite(value)) return value;
  const plain = (name: string): string => name.replace(/[\s()·*.]|(?<=\p{L}{3})s$/gu, '');
  if (unit === undefined) return undefined;
  if (unit === 'fraction') return typed === '%' ? scaled(value, -2) : undefined;
  if (plain(typed).toLowerCase() === plain(unit).toLowerCase()) return value;
  return CONVERSIONS[unit]?.(value, typed.replace(/\s/g, ''));
}

/** The number in a text, in `unit`. undefined if it is not a number, or is in another unit. */
export function typedNumber(text: string, unit?: string): number | undefined {
  const plain = text
    .replaceAll('−', '-')
    .replace(POWER_OF_TEN, (_, factor = '1', decades) => `${factor}e${decades}`);
  const [, figure, typed] = WITH_UNIT.exec(plain) ?? [];
  return figure === undefined ? undefined : inUnit(figure, typed, unit);
}

/** MATLAB's from:step:to or from:to, and from..to. A unit after it goes for all three. */
export function typedRange(text: string, unit: string | undefined, key: string): Range | undefined {
  const [, first, stride, last, typed] = RANGE.exec(text.replaceAll('−', '-')) ?? [];
  if (first === undefined) return undefined;
  // Equal steps in milliwatts are not equal steps in dBm.
  if (typed !== undefined && inUnit('0', typed, unit) !== 0) return undefined;
  const [from, step, to] = [first, stride ?? '1', last].map((one) => inUnit(one, typed, unit)!);
  if (stride === undefined && step === 1) return { from, to };
  const steps = Math.floor((to - from) / step + 1e-9);
  if (!(steps >= 1 && steps < Infinity)) {
    const remedy = "The step goes in the middle, as in MATLAB's 4:4:32.";
    throw new InputError(`${text} never takes a step. ${remedy}`, { key });
  }
  if (step > 0) return { from, to, step };
  return { from: Number((from + steps * step).toPrecision(12)), to: from, step: -step };
}
