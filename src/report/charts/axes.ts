import { range } from '../../math/sequences.js';
import { distinct } from '../sweep/entries.js';
import { settingText } from '../sweep/quantities.js';
import { powerOfTen, textWidth, wholeLabels } from './text.js';

/** Part of a Vega-Lite specification. */
export type Fragment = Record<string, unknown>;

/** The room beyond the first and the last swept value, as a share of their span. */
export const X_MARGIN = 0.04;
const MOST_LABELS = 10;
const SLANT = 40;
const LINE_HEIGHT = 14;
const LONGEST_NAME = 300;
/** The height of the strip for zeros, as a share of the logarithmic part. */
const ZERO_STRIP = 0.11;

export interface LogAxis {
  readonly encoding: Fragment;
  /** The bottom of the logarithmic part. */
  readonly floor: number;
  /** Where a rate of 0 is drawn: in a strip under the floor, which ends at `bottom`. */
  readonly zero: number;
  readonly bottom: number;
}

const tenTo = (exponent: number): number => Number(`1e${exponent}`);

/** An axis with these ticks and labels. The labels go in as JSON, so they stay text. */
export function labelled(ticks: readonly (readonly [number, string])[]): Fragment {
  const values = ticks.map(([value]) => value);
  const labels = JSON.stringify(ticks.map(([, label]) => label));
  return { values, labelExpr: `${labels}[indexof(${JSON.stringify(values)}, datum.value)]` };
}

/** Whole decades around these values, labelled as powers of ten. */
export function logAxis(least: number, most: number, withZero: boolean): LogAxis {
  const top = Math.ceil(Math.log10(most));
  // Leaves room under the lowest mark for an upper limit's arrow.
  const room = 0.04 * Math.log10(most / least);
  const lowest = Math.max(-290, Math.min(top - 1, Math.floor(Math.log10(least) - room)));
  const decades = top - lowest;
  const step = [1, 2, 3, 5, 10, 20].find((size) => decades / size <= MOST_LABELS) ?? 50;
  const digits = decades <= 4 ? range(9).map((digit) => digit + 1) : [1];
  const ticks = range(decades + 1)
    .map((index) => lowest + index)
    .filter((exponent) => step <= 3 || exponent % step === 0)
    .flatMap((exponent) =>
      digits.map((digit): [number, string] => {
        const value = Number(`${digit}e${exponent}`);
        if (digit === 1) return [value, exponent % step === 0 ? powerOfTen(exponent) : ''];
        const named = decades === 1 && (digit === 2 || digit === 5);
        return [value, named ? `${digit}×${powerOfTen(exponent)}`.replace(/×1$/, '') : ''];
      }),
    )
    .filter(([value]) => value <= tenTo(top));
  const floor = tenTo(lowest);
  const bottom = withZero ? floor / 10 ** (ZERO_STRIP * decades) : floor;
  const zero = Math.sqrt(floor) * Math.sqrt(bottom);
  if (withZero) ticks.unshift([zero, '0']);
  const scale = {
    type: 'log',
    domain: [bottom, Math.max(tenTo(top), most * 10 ** (0.025 * decades))],
    nice: false,
  };
  const axis = { ...labelled(ticks), labelOverlap: false, labelFontSize: 13 };
  return { encoding: { type: 'quantitative', scale, axis }, floor, zero, bottom };
}

/** Whether the values climb by factors rather than by steps, over a wide range. */
function isGeometric(sorted: readonly number[]): boolean {
  const [least, most] = [sorted[0], sorted[sorted.length - 1]];
  if (sorted.length < 3 || least <= 0 || most / least < 30) return false;
  const middle = sorted[Math.floor((sorted.length - 1) / 2)];
  return middle < 0.15 * most;
}

function namesAxis(names: readonly string[], width: number): Fragment {
  const band = width / names.length;
  const widest = Math.max(...names.map((name) => textWidth(name, 12)));
  // Where slanted names lie too close for more lines, the lines grow longer instead.
  const lines = Math.floor((band * Math.sin((SLANT * Math.PI) / 180)) / LINE_HEIGHT);
  const length = lines > 1 ? Math.max(LONGEST_NAME, (1.2 * widest) / lines) : Infinity;
  const axis = {
    labelAngle: widest < band - 6 ? 0 : -SLANT,
    ...wholeLabels(names, 'x', length, 11),
  };
  return { type: 'nominal', scale: { domain: names }, axis };
}

/** The axis of a swept number, or of names. */
export function sweepAxis(positions: readonly (number | string | null)[], width: number): Fragment {
  const names = distinct(positions.filter((x) => typeof x === 'string'));
  if (names.length > 0) return namesAxis(names, width);
  const sorted = distinct(positions.filter((x) => typeof x === 'number')).sort((a, b) => a - b);
  const [least, most] = [sorted[0] ?? 0, sorted.at(-1) ?? 1];
  if (isGeometric(sorted)) {
    const margin = (most / least) ** X_MARGIN;
    const digits = most / least > 2000 ? [1] : [1, 2, 5];
    const first = Math.floor(Math.log10(least));
    const ticks = range(Math.ceil(Math.log10(most)) - first + 1).flatMap((index) =>
      digits.map((digit): [number, string] => {
        const value = Number(`${digit}e${first + index}`);
        if (least >= 1e-3 && most < 1e5) return [value, settingText(value)];
        return [value, digit === 1 ? powerOfTen(first + index) : ''];
      }),
    );
    const scale = { type: 'log', domain: [least / margin, most * margin], nice: false };
    return { type: 'quantitative', scale, axis: { ...labelled(ticks), labelFlush: false } };
  }
  const margin = X_MARGIN * (most - least) || 0.1 * Math.abs(most) || 1;
  const size = Math.max(Math.abs(least), Math.abs(most));
  return {
    type: 'quantitative',
    scale: { domain: [least - margin, most + margin], nice: false, zero: false },
    axis: {
      labelFlush: false,
      tickCount: Math.round(width / 60),
      format: size >= 1e6 || size < 1e-3 ? '~e' : '~f',
      ...(sorted.every(Number.isInteger) && { tickMinStep: 1 }),
    },
  };
}
