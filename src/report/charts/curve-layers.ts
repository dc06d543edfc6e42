import type { Fragment, LogAxis } from './axes.js';
import type { CurvePlot } from './curves.js';
import { axisTitleIn } from './figure.js';
import { legendOf } from './legend.js';
import { isArrow, isLine, LINE_KINDS, type Kind, type Mark } from './marks.js';
import {
  BARRED_ARROW,
  DOWN_ARROW,
  SYMBOL_RADIUS,
  symbolPath,
  tickPath,
  UP_ARROW,
} from './symbols.js';
import { DOTS, INK } from './theme.js';

export interface Row extends Mark {
  /** Which unbroken line it lies on. A line's value with no neighbour has none, and is a tick. */
  readonly piece?: number;
  /** Pixels to the right, where symbols would hide one another. */
  readonly nudge?: number;
}

/** Beyond this many in one series and panel, symbols shrink so as not to hide the lines. */
const CROWD = 40;
export const HOLLOW: readonly Kind[] = ['limit', 'bound', 'zero', 'reference'];
const ARROWS: readonly Kind[] = ['limit', 'bound'];
/** In pixels. An approximation is lighter than the truth beside it. */
export const LINE_WIDTHS = { usual: 1.6, approximation: 1.2, guide: 0.8 };
const AT_TOP = { value: 22 };

const among = (kinds: readonly Kind[]): string =>
  `indexof(${JSON.stringify(kinds)}, datum.kind) >= 0`;

/** Drawn as a line across the panel. An upper limit is not, as the line would pass for a rate. */
export function isLevel(mark: Mark): boolean {
  return mark.x === null && mark.y !== null && !isArrow(mark);
}

/** The layers, bottom first. One with nothing to draw is left out, as each takes time to compile. */
export function curveLayers(plot: CurvePlot): Fragment[] {
  const { rows, series, legend, axis, grid, target } = plot;
  const x = { ...plot.x, title: axisTitleIn(plot.x.title, grid.width) };
  const y = { ...plot.y, title: axisTitleIn(plot.y.title, grid.height) };
  const names = series.map(({ name }) => name);
  const entries = [...new Set([...series, ...legend])];
  const color = {
    field: 'series',
    type: 'nominal',
    scale: { domain: entries.map(({ name }) => name), range: entries.map(({ colour }) => colour) },
    legend: legend.length > 0 ? legendOf(entries, legend, grid.sheet) : null,
  };
  // These go by a field of their own, or Vega-Lite would merge them into the legend.
  const by = (range: unknown[]): Fragment => ({
    field: 'style',
    type: 'nominal',
    scale: { domain: names.map((_, index) => index), range },
    legend: null,
  });
  const shape = by(series.map((style) => symbolPath(style.shape)));
  const dotted = { test: "datum.kind === 'approximation'", value: DOTS };
  const strokeDash = { ...by(series.map(({ dash }) => dash)), condition: dotted };
  const has = (...kinds: Kind[]): boolean => rows.some(({ kind }) => kinds.includes(kind));
  const symbolled = rows.filter((row) => !isLine(row) || row.kind === 'approximation');
  const crowded = new Set(symbolled.map((row) => row.x)).size > (CROWD * grid.width) / 480;
  const size = (2 * SYMBOL_RADIUS) ** 2 * (crowded ? 0.4 : grid.sheet ? 0.7 : 1);
  const widths = (['guide', 'approximation'] as const).map((kind) => ({
    test: among([kind]),
    value: LINE_WIDTHS[kind],
  }));
  const strokeWidth = { condition: widths, value: LINE_WIDTHS.usual };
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

  const dots = JSON.stringify(tickPath({ ...series[0], dash: DOTS }));
  const tick = {
    expr: `${dotted.test} ? ${dots} : ${JSON.stringify(series.map(tickPath))}[datum.style]`,
  };

  const solid = { ...symbol, filled: true, strokeWidth: 0 };

  return [
    rows.some((row) => row.piece !== undefined) &&
      layer(
        'isValid(datum.piece)',
        { type: 'line', clip: true },
        { detail: { field: 'piece' }, strokeDash, strokeWidth },
      ),
    axis && has('zero') && zeroStrip(axis, y),
    rows.some(isLevel) &&
      layer(
        `!isValid(datum.x) && isValid(datum.y) && !(${among(ARROWS)})`,
        { type: 'rule', clip: true },
        { x: undefined, strokeDash },
      ),
    rows.some((row) => isLine(row) && row.x !== null && row.piece === undefined) &&
      layer(lone, { ...solid, shape: tick, clip: true }),
    rows.some((row) => typeof row.low === 'number' && row.x !== null) &&
      layer(
        'isValid(datum.low) && isValid(datum.x)',
        { type: 'rule', strokeWidth: 1.2 },
        { y: { ...y, field: 'low' }, y2: { field: 'high' } },
      ),
    // In grey, only these say whose approximation a dotted line is.
    ...symbols(['approximation'], { ...symbol, size: size / 4, strokeWidth: 0.7 }, { shape }),
    ...symbols(['limit'], { ...open, shape: DOWN_ARROW }, {}),
    ...symbols(['bound'], { ...open, shape: BARRED_ARROW }, {}),
    ...symbols(['unstable'], { ...open, shape: UP_ARROW }, { y: AT_TOP }),
    ...symbols(['unstable'], open, { shape, y: AT_TOP }),
    ...symbols(HOLLOW, open, { shape }),
    ...symbols(['estimate'], solid, { shape }),
    // Vega-Lite fills a legend's symbols only for a filled mark. This also gives an empty chart its axes.
    !has('estimate') && layer('false', solid),
    target !== undefined && targetLine(target, y),
  ].filter((part) => part !== false && part !== null);
}

const ONCE = [{ aggregate: [{ op: 'count', as: 'rows' }] }];

function targetLine(target: number, y: Fragment): Fragment {
  return {
    transform: ONCE,
    mark: {
      type: 'rule',
      stroke: INK,
      strokeWidth: 1,
      clip: true,
      description: `target ${target}`,
    },
    encoding: { y: { ...y, datum: target } },
  };
}

/** Covers the foot of the plot, so that no line seems to run into it. */
function zeroStrip({ floor, bottom }: LogAxis, y: Fragment): Fragment {
  return {
    transform: ONCE,
    mark: { type: 'rect', fill: '#f0f0f0', stroke: '#888888', strokeWidth: 1, aria: false },
    encoding: { y: { ...y, datum: floor }, y2: { datum: bottom } },
  };
}
