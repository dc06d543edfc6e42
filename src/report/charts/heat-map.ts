import { range } from '../../math/sequences.js';
import type { PointResult } from '../../run/result.js';
import { distinct, evenlyPicked, offAxes, sharedSettings, type Entry } from '../sweep/entries.js';
import { curvesAlong, leftOutNote, titleAlong } from '../sweep/layout.js';
import { quantityName, settingText } from '../sweep/quantities.js';
import { thresholdNote } from '../sweep/thresholds.js';
import { formatNumber } from '../text-table.js';
import type { Fragment } from './axes.js';
import { isErrorFree } from './error-rate.js';
import { figureOf, gridOf, type Figure } from './figure.js';
import { powerOfTen, textWidth } from './text.js';

const MOST_MAPS = 6;
const MOST_CELLS_ACROSS = 50;
/** Lower rates share the last colour, so that they do not wash out the rest. */
const MOST_DECADES = 18;
const NOT_A_RATE = '#e4e4e4';

interface Cell {
  readonly kind: 'estimate' | 'limit' | 'zero';
  /** The rate's logarithm. A limit has none: its colour would pass for a rate. */
  readonly exponent: number | null;
  readonly label: string;
  readonly text: string;
}

function cellOf(point: PointResult): Cell[] {
  const { ber, theory } = point;
  if (isErrorFree(point)) return [{ kind: 'zero', exponent: null, label: '0', text: 'exactly 0' }];
  const rate = ber.estimate ?? theory.exact;
  if (rate !== null) {
    const source = ber.estimate === null ? 'exact theory' : 'simulation';
    const exponent = Math.log10(Math.max(rate, Number.MIN_VALUE));
    const label = (rate > 0 ? rate.toExponential(0) : '') + (ber.upperLimit ? '*' : '');
    return [{ kind: 'estimate', exponent, label, text: `${formatNumber(rate)} (${source})` }];
  }
  const limit = ber.high ?? theory.upperBound;
  if (limit === null) return [];
  // Rounded up, so that it stays a limit.
  const unit = 10 ** Math.floor(Math.log10(limit));
  const label = `<${(Math.ceil(limit / unit) * unit).toExponential(0)}`;
  return [{ kind: 'limit', exponent: null, label, text: `below ${formatNumber(limit)}` }];
}

function cellAxis(field: string, title: string, values: readonly number[], room: number): Fragment {
  const names = values.map(settingText);
  const every = Math.ceil(names.length / Math.max(2, Math.floor(room)));
  const axis = { labelAngle: 0, values: names.filter((_, index) => index % every === 0) };
  return { field, type: 'ordinal', title, scale: { domain: names, reverse: field === 'y' }, axis };
}

/** The error rate over two swept numbers, with a panel for each of the other settings. */
export function heatMap(entries: readonly Entry[], xKey: string, yKey: string): Figure[] {
  const inPlane = entries.filter(({ settings }) =>
    [xKey, yKey].every((key) => Number.isFinite(settings[key])),
  );
  const [xs, ys] = [xKey, yKey].map((key) => {
    const values = distinct(inPlane.map(({ settings }) => Number(settings[key])));
    return evenlyPicked(
      values.sort((a, b) => a - b),
      MOST_CELLS_ACROSS,
    );
  });
  const maps = evenlyPicked([...curvesAlong(inPlane, [xKey, yKey])], MOST_MAPS);
  const rows = maps.flatMap(([panel, own]) =>
    own.flatMap(({ point, settings }) => {
      const [x, y] = [Number(settings[xKey]), Number(settings[yKey])];
      if (!xs.includes(x) || !ys.includes(y)) return [];
      return cellOf(point).map((cell) => ({
        panel,
        x: settingText(x),
        y: settingText(y),
        ...cell,
      }));
    }),
  );
  if (rows.length === 0) return [];

  const grid = gridOf(distinct(rows.map(({ panel }) => panel)));
  const exponents = rows.flatMap(({ exponent }) => exponent ?? []);
  const top = exponents.length > 0 ? Math.ceil(Math.max(...exponents)) : 0;
  const lowest = Math.min(top - 1, Math.floor(Math.min(...exponents)));
  const bottom = Math.max(lowest, top - MOST_DECADES);
  const step = Math.ceil((top - bottom) / 9);
  const ticks = range(Math.floor((top - bottom) / step) + 1).map((index) => top - index * step);
  const labels = ticks.map(
    (tick) => (tick === bottom && lowest < bottom ? '≤ ' : '') + powerOfTen(tick),
  );
  const widest = Math.max(...xs.map((x) => textWidth(settingText(x), 12)));
  const place = {
    x: cellAxis('x', titleAlong(inPlane, xKey), xs, grid.width / (widest + 14)),
    y: cellAxis('y', titleAlong(inPlane, yKey), ys, grid.height / 18),
  };
  const color = {
    condition: { test: '!isValid(datum.exponent)', value: NOT_A_RATE },
    field: 'exponent',
    type: 'quantitative',
    scale: { domain: [bottom, top], scheme: 'viridis', clamp: true },
    legend: {
      title: 'Bit error rate',
      values: ticks,
      labelExpr: `${JSON.stringify(labels)}[indexof(${JSON.stringify(ticks)}, datum.value)]`,
      labelFontSize: 13,
      gradientLength: Math.min(260, grid.height - 20),
    },
  };
  // The page changes the width, so the chart itself works out whether the figures fit their cells.
  const fits = `bandwidth('x') >= 42 && bandwidth('y') >= 14`;
  const sign = `datum.kind === 'zero' ? '0' : datum.kind === 'limit' ? '↓' : indexof(datum.label, '*') >= 0 ? '*' : ''`;
  const dark = `isValid(datum.exponent) && datum.exponent < ${bottom + 0.6 * (top - bottom)}`;
  const layers = [
    {
      mark: { type: 'rect', invalid: null, stroke: 'white', strokeWidth: 0.4 },
      encoding: {
        ...place,
        color,
      },
    },
    {
      mark: {
        type: 'text',
        text: { expr: `${fits} ? datum.label : ${sign}` },
        fontSize: { expr: `min(11, 1.3 * bandwidth('x'), 1.1 * bandwidth('y'))` },
        fill: { expr: `${dark} ? 'white' : 'black'` },
      },
      encoding: place,
    },
  ];
  const simulated = inPlane.some(({ point }) => point.ber.method !== 'theory');
  const key = [
    simulated ? 'Colour: simulation.' : 'Colour: exact theory.',
    rows.some(({ label }) => label.endsWith('*'))
      ? '*: exact theory, where no error was seen.'
      : '',
    rows.some(({ kind }) => kind === 'limit')
      ? 'Grey with < or ↓: only an upper limit is known.'
      : '',
    rows.some(({ kind }) => kind === 'zero') ? 'Grey with 0: exactly 0, by theory.' : '',
  ];
  const heading = {
    name: 'ber-map',
    title: `Bit error rate over ${quantityName(xKey)} and ${quantityName(yKey)}`,
    caption: [
      sharedSettings(inPlane.map((entry) => offAxes(entry, [xKey, yKey]))),
      thresholdNote(maps.map(([, own]) => own)),
      ...leftOutNote(rows.length, entries.length),
      key.filter(Boolean).join(' '),
    ],
  };
  return [figureOf(heading, grid, rows, layers)];
}
