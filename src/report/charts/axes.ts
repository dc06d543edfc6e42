import { InputError } from '../../errors.js';
import { range } from '../../math/sequences.js';
import { distinct } from '../sweep/entries.js';
import { settingText } from '../sweep/quantities.js';
import type { Mark } from './marks.js';
import { powerOfTen, textWidth, wholeLabels, wrap } from './text.js';
import { NO_LIMITS, type Grid, type Limits, type View } from './view.js';

/** Part of a Vega-Lite specification. */
export type Fragment = Record<string, unknown>;

/** An axis, as Vega-Lite takes it. */
export type AxisEncoding = {
  readonly type: 'quantitative' | 'nominal';
  readonly title?: string | null;
  readonly scale: Fragment & { type?: 'log'; domain: (number | string)[] };
  readonly axis: Fragment;
};

export type Tick = readonly [value: number, label: string];

/** The room beyond the first and the last swept value, as a share of their span. */
export const X_MARGIN = 0.04;
const MOST_LABELS = 10;
const SLANT = 40;
const LINE_HEIGHT = 14;
const LONGEST_NAME = 300;
const LONGEST_PRINTED_NAME = 110;
/** In pixels: what a power of ten needs, and what an upper limit's arrow does. */
const LABEL_ROOM = 20;
const ARROW_ROOM = 18;
/** The height of the strip for zeros, as a share of the logarithmic part. */
const ZERO_STRIP = 0.11;

export interface LogAxis {
  readonly encoding: AxisEncoding;
  readonly ticks: readonly Tick[];
  /** The bottom of the logarithmic part. */
  readonly floor: number;
  /** Where a rate of 0 is drawn: in a strip under the floor, which ends at `bottom`. */
  readonly zero: number;
  readonly bottom: number;
  /** The lowest place from which an arrow stays in the frame. */
  readonly lowestArrow: number;
}

const tenTo = (exponent: number): number => Number(`1e${exponent}`);

/** An axis with these ticks and labels. The labels go in as JSON, so they stay text. */
export function labelled(ticks: readonly Tick[]): Fragment {
  const values = ticks.map(([value]) => value);
  const labels = JSON.stringify(ticks.map(([, label]) => label));
  return { values, labelExpr: `${labels}[indexof(${JSON.stringify(values)}, datum.value)]` };
}

/** The ticks that `labelled` gave this axis, if it did. */
export function ticksOf({ values, labelExpr }: Fragment): Tick[] | null {
  if (!Array.isArray(values) || typeof labelExpr !== 'string') return null;
  const labels = JSON.parse(labelExpr.slice(0, labelExpr.lastIndexOf('[indexof('))) as string[];
  return labels.map((label, index) => [Number(values[index]), label]);
}

/** The user's limits, with the fitted ends for those not given. */
function endsOf([low, high]: Limits, least: number, most: number): [number, number] {
  const ends: [number, number] = [low ?? least, high ?? most];
  if (ends[0] < ends[1]) return ends;
  throw new InputError(
    `the axis limit ${low ?? high} leaves nothing to draw: the chart runs from about ${settingText(Number(least.toPrecision(2)))} to ${settingText(Number(most.toPrecision(2)))}. Move it, or give both limits.`,
  );
}

/** Whole decades around these values unless there are limits, labelled as powers of ten. */
export function logAxis(
  least: number,
  most: number,
  withZero: boolean,
  limits = NO_LIMITS,
  height = 340,
): LogAxis {
  const above = Math.ceil(Math.log10(most));
  // Leaves room under the lowest mark for an upper limit's arrow.
  const room = 0.04 * Math.log10(most / least);
  const below = Math.max(-290, Math.min(above - 1, Math.floor(Math.log10(least) - room)));
  const roof = Math.max(tenTo(above), most * 10 ** (0.025 * (above - below)));
  const [floor, ceiling] = endsOf(limits, tenTo(below), roof);
  const lowest = Math.floor(Math.log10(floor));
  const decades = (limits[1] === null ? above : Math.ceil(Math.log10(ceiling))) - lowest;
  const labels = Math.min(MOST_LABELS, height / LABEL_ROOM);
  const step = [1, 2, 3, 5, 10, 20].find((size) => decades / size <= labels) ?? 50;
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
    .filter(([value]) => value >= floor && value <= (limits[1] ?? tenTo(above)));
  const span = Math.log10(ceiling / floor);
  const bottom = withZero ? floor / 10 ** (ZERO_STRIP * span) : floor;
  const zero = Math.sqrt(floor) * Math.sqrt(bottom);
  if (withZero) ticks.unshift([zero, '0']);
  const scale = { type: 'log' as const, domain: [bottom, ceiling], nice: false };
  const axis = { ...labelled(ticks), labelOverlap: false, labelFontSize: 12 };
  const lowestArrow = floor * 10 ** ((span * ARROW_ROOM) / height);
  return {
    encoding: { type: 'quantitative', scale, axis },
    ticks,
    floor,
    zero,
    bottom,
    lowestArrow,
  };
}

/** From 0, unless a value is negative or there are limits. */
export function linearAxis(
  marks: readonly Mark[],
  { yLimits, target }: View,
  fromZero = true,
): AxisEncoding {
  const values = [target, ...marks.flatMap(({ y, low, high }) => [y, low, high])].flatMap(
    (value) => value ?? [],
  );
  if (fromZero || values.length === 0) values.push(0);
  const [least, most] = [Math.min, Math.max].map((pick) => values.reduce((a, b) => pick(a, b)));
  const headroom = marks.some(({ kind }) => kind === 'unstable') ? 0.18 : 0.06;
  const room = headroom * (most - least) || 1;
  const domain = endsOf(yLimits ?? NO_LIMITS, least === 0 ? 0 : least - room, most + room);
  return {
    type: 'quantitative',
    scale: { domain, nice: false, zero: false },
    axis: { tickCount: 6 },
  };
}

/** Whether the values climb by factors rather than by steps, over a wide range. */
function isGeometric(sorted: readonly number[]): boolean {
  const [least, most] = [sorted[0], sorted[sorted.length - 1]];
  if (sorted.length < 3 || least <= 0 || most / least < 30) return false;
  const middle = sorted[Math.floor((sorted.length - 1) / 2)];
  return middle < 0.15 * most;
}

function namesAxis(
  names: readonly string[],
  { width, sheet }: Pick<Grid, 'width' | 'sheet'>,
): AxisEncoding {
  const band = width / names.length;
  const widest = Math.max(...names.map((name) => textWidth(name, 12)));
  const words = names.flatMap((name) => name.split(' '));
  const fitsLevel =
    words.every((word) => textWidth(word, 11) < band - 8) &&
    names.every((name) => wrap(name, band - 8, 11).length <= 3);
  // In print they stand upright, as a slant would overhang the column.
  const slant = sheet ? 90 : SLANT;
  // Where slanted names lie too close for more lines, the lines grow longer instead.
  const lines = Math.floor((band * Math.sin((slant * Math.PI) / 180)) / LINE_HEIGHT);
  const longest = sheet ? LONGEST_PRINTED_NAME : LONGEST_NAME;
  const length = lines > 1 ? Math.max(longest, (1.2 * widest) / lines) : Infinity;
  const axis = {
    labelAngle: fitsLevel ? 0 : -slant,
    ...wholeLabels(names, 'x', fitsLevel ? band - 8 : length, 11),
  };
  return { type: 'nominal', scale: { domain: [...names] }, axis };
}

/** The axis of a swept number, or of names. */
export function sweepAxis(
  positions: readonly (number | string | null)[],
  grid: Pick<Grid, 'width' | 'sheet'>,
  limits = NO_LIMITS,
): AxisEncoding {
  const names = distinct(positions.filter((x) => typeof x === 'string'));
  if (names.length > 0) return namesAxis(names, grid);
  const sorted = distinct(positions.filter((x) => typeof x === 'number')).sort((a, b) => a - b);
  const [least, most] = [sorted[0] ?? 0, sorted.at(-1) ?? 1];
  if (isGeometric(sorted) && limits.every((limit) => (limit ?? 1) > 0)) {
    const margin = (most / least) ** X_MARGIN;
    const domain = endsOf(limits, least / margin, most * margin);
    const digits = most / least > 2000 ? [1] : [1, 2, 5];
    const first = Math.floor(Math.log10(domain[0]));
    const ticks = range(Math.ceil(Math.log10(domain[1])) - first + 1).flatMap((index) =>
      digits.map((digit): [number, string] => {
        const value = Number(`${digit}e${first + index}`);
        if (least >= 1e-3 && most < 1e5) return [value, settingText(value)];
        return [value, digit === 1 ? powerOfTen(first + index) : ''];
      }),
    );
    const scale = { type: 'log' as const, domain, nice: false };
    return { type: 'quantitative', scale, axis: { ...labelled(ticks), labelFlush: false } };
  }
  const margin = X_MARGIN * (most - least) || 0.1 * Math.abs(most) || 1;
  const size = Math.max(Math.abs(least), Math.abs(most));
  return {
    type: 'quantitative',
    scale: { domain: endsOf(limits, least - margin, most + margin), nice: false, zero: false },
    axis: {
      labelFlush: false,
      tickCount: Math.max(3, Math.round(grid.width / 60)),
      format: size >= 1e6 ? '~s' : size < 1e-3 ? '~e' : '~f',
      ...(sorted.every(Number.isInteger) && { tickMinStep: 1 }),
    },
  };
}
