// Draws error rates as coloured cells.
import { range } from '../../math/sequences.js';
import { distinct } from '../sweep/entries.js';
import { labelled, type Fragment, type Tick } from './axes.js';
import { axisTitleIn, drawingOf, type Figure, type Heading } from './figure.js';
import { powerOfTen, textWidth } from './text.js';
import { gridOf, type Grid, type Sheet } from './view.js';

/** Lower rates share the last colour, so that they do not wash out the rest. */
const MOST_DECADES = 18;
const NOT_A_RATE = '#e4e4e4';
const BAR_ON_SHEET = 230;
/** The least size, in pixels, of a cell that holds its figure. */
export const LABELLED_CELL = { width: 42, height: 14 };

export interface Cell {
  readonly kind: 'estimate' | 'limit' | 'zero';
  /** The rate's logarithm. A limit has none: its colour would pass for a rate. */
  readonly exponent: number | null;
  readonly label: string;
  readonly text: string;
}

interface Side {
  readonly title: string;
  readonly names: readonly string[];
}

interface CellMap extends Heading {
  readonly cells: readonly (Cell & { panel: string; x: string; y: string })[];
  readonly x: Side;
  readonly y: Side;
}

export interface MapPlot extends Pick<CellMap, 'cells'> {
  readonly type: 'map';
  readonly grid: Grid;
  readonly x: Side & { readonly labelled: readonly string[] };
  readonly y: MapPlot['x'];
  /** The colour bar, in decades. Cells under `darkBelow` take white figures. */
  readonly bar: { bottom: number; top: number; darkBelow: number; ticks: readonly Tick[] };
}

function thinned(side: Side, room: number): MapPlot['x'] {
  const every = Math.ceil(side.names.length / Math.max(2, Math.floor(room)));
  return { ...side, labelled: side.names.filter((_, index) => index % every === 0) };
}

function barOf(cells: readonly Cell[], mostLabels: number): MapPlot['bar'] {
  const exponents = cells.flatMap(({ exponent }) => exponent ?? []);
  const top = exponents.length > 0 ? Math.ceil(Math.max(...exponents)) : 0;
  const lowest = Math.min(top - 1, Math.floor(Math.min(...exponents)));
  const bottom = Math.max(lowest, top - MOST_DECADES);
  const step = Math.ceil((top - bottom) / mostLabels);
  const ticks = range(Math.floor((top - bottom) / step) + 1).map((index): Tick => {
    const tick = top - index * step;
    return [tick, (tick === bottom && lowest < bottom ? '≤ ' : '') + powerOfTen(tick)];
  });
  return { bottom, top, darkBelow: bottom + 0.6 * (top - bottom), ticks };
}

export function mapChart(map: CellMap, sheet?: Sheet): Figure {
  const { cells } = map;
  const grid = gridOf(distinct(cells.map(({ panel }) => panel)), sheet);
  const widest = Math.max(...map.x.names.map((name) => textWidth(name, 12)));
  const plot: MapPlot = {
    type: 'map',
    grid,
    cells,
    x: thinned(map.x, grid.width / (widest + 14)),
    y: thinned(map.y, grid.height / 18),
    bar: barOf(cells, sheet ? 4 : 9),
  };
  return {
    ...drawingOf(map, grid, cells, layersOf(plot)),
    series: [],
    keys: [],
    plot,
    redraw: (view) => mapChart(map, view.sheet ?? sheet),
  };
}

function cellAxis(field: string, side: MapPlot['x'], pixels: number): Fragment {
  return {
    field,
    type: 'ordinal',
    title: axisTitleIn(side.title, pixels),
    scale: { domain: side.names, reverse: field === 'y' },
    axis: { labelAngle: 0, values: side.labelled },
  };
}

function layersOf({ grid, x, y, bar: { bottom, top, darkBelow, ticks } }: MapPlot): Fragment[] {
  const { sheet } = grid;
  const place = { x: cellAxis('x', x, grid.width), y: cellAxis('y', y, grid.height) };
  const color = {
    condition: { test: '!isValid(datum.exponent)', value: NOT_A_RATE },
    field: 'exponent',
    type: 'quantitative',
    scale: { domain: [bottom, top], scheme: 'viridis', clamp: true },
    legend: {
      title: 'Bit error rate',
      ...labelled(ticks),
      labelFontSize: 12,
      gradientLength: sheet ? BAR_ON_SHEET : Math.min(260, grid.height - 20),
      ...(sheet && { gradientThickness: 8 }),
    },
  };
  // The page changes the width, so the chart itself works out whether the figures fit their cells.
  const fits = `bandwidth('x') >= ${LABELLED_CELL.width} && bandwidth('y') >= ${LABELLED_CELL.height}`;
  const sign = `datum.kind === 'zero' ? '0' : datum.kind === 'limit' ? '↓' : indexof(datum.label, '*') >= 0 ? '*' : ''`;
  const dark = `isValid(datum.exponent) && datum.exponent < ${darkBelow}`;
  return [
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
        fontSize: sheet ? 11 : { expr: `min(11, 1.3 * bandwidth('x'), 1.1 * bandwidth('y'))` },
        fill: { expr: `${dark} ? 'white' : 'black'` },
      },
      encoding: place,
    },
  ];
}
