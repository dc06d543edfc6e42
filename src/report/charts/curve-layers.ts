import type { Fragment, LogAxis } from './axes.js';
import type { SeriesStyle } from './figure.js';
import { isLine, LINE_KINDS, type Kind, type Mark } from './marks.js';
import {
  BARRED_ARROW,
  DOWN_ARROW,
  legendPath,
  SYMBOL_RADIUS,
  symbolPath,
  tickPath,
  UP_ARROW,
} from './symbols.js';
import { wholeLabels } from './text.js';

export interface Row extends Mark {
  /** Which unbroken line it lies on. A line's value with no neighbour has none, and is a tick. */
  readonly piece?: number;
  /** Pixels to the right, where symbols would hide one another. */
  readonly nudge?: number;
}

interface Plot {
  readonly rows: readonly Row[];
  readonly series: readonly SeriesStyle[];
  readonly x: Fragment;
  readonly y: Fragment;
  readonly axis: LogAxis | null;
  readonly hasLegend: boolean;
}

/** Beyond this many in one series and panel, symbols shrink so as not to hide the lines. */
const CROWD = 40;
const HOLLOW: readonly Kind[] = ['limit', 'bound', 'zero', 'reference'];
const ARROWS: readonly Kind[] = ['limit', 'bound'];
const LEGEND_WIDTH = 400;
const AT_TOP = { value: 22 };

const among = (kinds: readonly Kind[]): string =>
  `indexof(${JSON.stringify(kinds)}, datum.kind) >= 0`;

/** Drawn as a line across the panel. An upper limit is not, as the line would pass for a rate. */
export function isLevel({ x, y, kind }: Mark): boolean {
  return x === null && y !== null && !ARROWS.includes(kind);
}

/** The layers, bottom first. One with nothing to draw is left out, as each takes time to compile. */
export function curveLayers({ rows, series, x, y, axis, hasLegend }: Plot): Fragment[] {
  const names = series.map(({ name }) => name);
  const scale = { domain: names, range: series.map(({ colour }) => colour) };
  const color = {
    field: 'series',
    type: 'nominal',
    scale,
    legend: hasLegend ? legendOf(series) : null,
  };
  // These go by a field of their own, or Vega-Lite would merge them into the legend.
  const by = (range: unknown[]): Fragment => ({
    field: 'style',
    type: 'nominal',
    scale: { domain: names.map((_, index) => index), range },
    legend: null,
  });
  const shape = by(series.map((style) => symbolPath(style.shape)));
  const strokeDash = by(series.map(({ dash }) => dash));
  const has = (...kinds: Kind[]): boolean => rows.some(({ kind }) => kinds.includes(kind));
  const crowded = new Set(rows.map((row) => row.x)).size > CROWD;
  const size = (2 * SYMBOL_RADIUS) ** 2 * (crowded ? 0.4 : 1);
  const opacity = { condition: { test: "datum.kind === 'approximation'", value: 0.35 }, value: 1 };
  // An approximation is broad and faint, so that it cannot pass for the thin line that joins points.
  const widths = [
    { test: "datum.kind === 'guide'", value: 0.8 },
    { test: "datum.kind === 'approximation'", value: 3 },
  ];
  const strokeWidth = { condition: widths, value: 1.6 };
  const symbol = { type: 'point', size, opacity: 1, strokeWidth: 1.3, filled: false };
  const open = { ...symbol, xOffset: { expr: 'datum.nudge || 0' } };

  const layer = (filter: string, mark: Fragment, encoding: Fragment = {}): Fragment => ({
    transform: [{ filter }],
    mark,
    encoding: { x: { ...x, field: 'x' }, y: { ...y, field: 'y' }, color, ...encoding },
  });
  /** Symbols at their x; those of levels go on the right-hand edge. */
  const symbols = (kinds: readonly Kind[], mark: Fragment, encoding: Fragment): Fragment[] => {
    const own = rows.filter(({ kind }) => kinds.includes(kind));
    const edge = { ...encoding, x: { value: 'width' } };
    return [
      own.some((row) => row.x !== null) &&
        layer(`${among(kinds)} && isValid(datum.x)`, mark, encoding),
      own.some((row) => row.x === null) &&
        layer(`${among(kinds)} && !isValid(datum.x)`, mark, edge),
    ].filter((part) => part !== false);
  };
  const lone = 'isValid(datum.x) && !isValid(datum.piece) && ' + among(LINE_KINDS);

  const tick = { expr: `${JSON.stringify(series.map(tickPath))}[datum.style]` };

  const solid = { ...symbol, filled: true, strokeWidth: 0 };

  return [
    rows.some((row) => row.piece !== undefined) &&
      layer(
        'isValid(datum.piece)',
        { type: 'line', clip: true },
        { detail: { field: 'piece' }, strokeDash, opacity, strokeWidth },
      ),
    axis && has('zero') && zeroStrip(axis, y),
    rows.some(isLevel) &&
      layer(
        `!isValid(datum.x) && !(${among(ARROWS)})`,
        { type: 'rule', clip: true },
        { x: undefined, strokeDash, opacity },
      ),
    rows.some((row) => isLine(row) && row.x !== null && row.piece === undefined) &&
      layer(lone, { ...solid, shape: tick, clip: true }, { opacity }),
    rows.some((row) => typeof row.low === 'number' && row.x !== null) &&
      layer(
        'isValid(datum.low) && isValid(datum.x)',
        { type: 'rule', strokeWidth: 1.2 },
        { y: { ...y, field: 'low' }, y2: { field: 'high' } },
      ),
    ...symbols(['limit'], { ...open, shape: DOWN_ARROW }, {}),
    ...symbols(['bound'], { ...open, shape: BARRED_ARROW }, {}),
    ...symbols(['unstable'], { ...open, shape: UP_ARROW }, { y: AT_TOP }),
    ...symbols(['unstable'], open, { shape, y: AT_TOP }),
    ...symbols(HOLLOW, open, { shape }),
    ...symbols(['estimate'], solid, { shape }),
    // Vega-Lite fills a legend's symbols only for a filled mark. This also gives an empty chart its axes.
    !has('estimate') && layer('false', solid),
  ].filter((part) => part !== false && part !== null);
}

function legendOf(series: readonly SeriesStyle[]): Fragment {
  return {
    title: null,
    symbolType: {
      expr: `${JSON.stringify(series.map((style) => legendPath(style)))}[indexof(domain('color'), datum.value)]`,
    },
    symbolFillColor: { expr: "scale('color', datum.value)" },
    symbolSize: (2 * SYMBOL_RADIUS) ** 2,
    symbolStrokeWidth: 0,
    symbolOpacity: 1,
    symbolOffset: 14,
    labelOffset: 20,
    ...wholeLabels(
      series.map(({ name }) => name),
      'color',
      LEGEND_WIDTH,
      11,
    ),
    symbolLimit: 0,
    rowPadding: 6,
  };
}

/** Covers the foot of the plot, so that no line seems to run into it. */
function zeroStrip({ floor, bottom }: LogAxis, y: Fragment): Fragment {
  return {
    transform: [{ aggregate: [{ op: 'count', as: 'rows' }] }],
    mark: { type: 'rect', fill: '#f0f0f0', stroke: '#888888', strokeWidth: 1, aria: false },
    encoding: { y: { ...y, datum: floor }, y2: { datum: bottom } },
  };
}
