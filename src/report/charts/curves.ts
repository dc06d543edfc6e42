// The one chart of points, intervals and lines that most of the report's figures are.
import { distinct, groupBy } from '../sweep/entries.js';
import { inReadableUnit } from '../sweep/quantities.js';
import { linearAxis, sweepAxis, type AxisEncoding, type LogAxis } from './axes.js';
import { curveLayers, isLevel, type Row } from './curve-layers.js';
import { drawingOf, type Figure, type Heading, type SeriesStyle } from './figure.js';
import { Span, type Frame } from './frame.js';
import { fitLogAxis } from './log-fit.js';
import { isLine, keyTo, type Key, type Mark } from './marks.js';
import { rowsOf } from './rows.js';
import { sideBySide } from './side-by-side.js';
import { printable, scientific } from './text.js';
import { COLOURS, DASHES, DOTS, INK, SHAPES, SOLID } from './theme.js';
import { gridOf, NO_LIMITS, type Grid, type Limits, type View } from './view.js';

export interface Curves extends Heading {
  readonly marks: readonly Mark[];
  readonly xTitle: string | null;
  readonly yTitle: string;
  readonly log: boolean;
  /** Whether a linear axis holds 0, as it does unless told. For dBm, 0 is nothing special. */
  readonly fromZero?: boolean;
  /** The numbers of the series that other charts share. Any others follow them. */
  readonly styles?: ReadonlyMap<string, number>;
  /** What explains the marks. It speaks only of those in view. */
  readonly key?: Key | ((seen: readonly Mark[]) => string[]);
  /** For a few marks, which need only a low strip. */
  readonly compact?: boolean;
}

/** All that is drawn, for Vega-Lite and pgfplots alike. */
export interface CurvePlot {
  readonly type: 'curves';
  readonly grid: Grid;
  readonly rows: readonly Row[];
  readonly series: readonly SeriesStyle[];
  readonly legend: readonly SeriesStyle[];
  readonly x: AxisEncoding;
  readonly y: AxisEncoding;
  readonly axis: LogAxis | null;
  readonly target?: number;
  readonly yLimits?: Limits;
}

const COMPACT_HEIGHT = 130;

export function curveChart(curves: Curves, view: View = {}): Figure {
  const { log, key = {}, styles = new Map<string, number>() } = curves;
  const { yLimits, target } = view;
  const { title: xTitle, per } = inReadableUnit(curves.xTitle ?? '');
  const up = inReadableUnit(curves.yTitle);
  const scaled = <Value extends number | null | undefined>(y: Value): Value =>
    (y && y / up.per) as Value;
  // A limit may be in the scenario's unit too, which no axis in Gb/s comes near.
  const [from, to] = (view.xLimits ?? NO_LIMITS).map((end) => (end && end > 1e4 ? end / per : end));
  const all = curves.marks.map((mark) => ({
    ...mark,
    ...(up.per > 1 && { y: scaled(mark.y), low: scaled(mark.low), high: scaled(mark.high) }),
    series: printable(mark.series),
    x: typeof mark.x === 'string' ? printable(mark.x) : mark.x && mark.x / per,
  }));
  const usual = gridOf(distinct(all.map(({ panel }) => panel)), view.sheet);
  const grid = curves.compact ? { ...usual, height: COMPACT_HEIGHT } : usual;
  const positions = all.map((mark) => mark.x);
  const x = { ...sweepAxis(positions, grid, [from, to]), title: xTitle || null };
  const across = Span.of(x);
  const fitted = log ? fitLogAxis(all, across, view, grid.height) : null;
  const axis = fitted?.axis ?? null;
  const along = all.filter((mark) => across.holds(mark.x));
  const y = { ...(axis?.encoding ?? linearAxis(along, view, curves.fromZero)), title: up.title };
  const frame = { x: across, y: axis ? new Span(axis.floor, Span.of(y).high, true) : Span.of(y) };
  const rows = sideBySide(rowsOf(fitted?.marks ?? all, frame, axis), grid.width);
  const series = stylesOf(rows, styles);
  const caption = [
    ...curves.caption,
    ...(typeof key === 'function' ? key(rows) : [keyTo(rows, key)]),
    rows.some(isLevel) ? 'Level lines: series to which the x axis does not apply.' : '',
    ...beyondNotes(along, frame),
    fitted?.raised ? 'The lowest bounds are lower still than they are drawn.' : '',
  ];
  // The one series that is left of several still needs its name.
  const named = series.length > 1 || styles.size > 1 ? series : [];
  const keys = keysOf(rows, target);
  const legend = [...named, ...keys];
  const plot: CurvePlot = {
    type: 'curves',
    grid,
    rows,
    series,
    legend,
    x,
    y,
    axis,
    target,
    yLimits,
  };
  const styled = rows.map((row) => ({
    ...row,
    style: series.findIndex(({ name }) => name === row.series),
  }));
  // A panel is drawn only if it has a row, so an empty one gets a row with no value.
  const blanks = grid.panels
    .filter((panel) => !rows.some((row) => row.panel === panel))
    .map((panel) => ({ panel, x: null, y: null }));
  const slanted = rows.some((row) => typeof row.x === 'string') && !view.sheet;
  const heading = { ...curves, ...view.heading, caption };
  return {
    ...drawingOf(heading, grid, [...styled, ...blanks], curveLayers(plot), slanted),
    series: series.filter(({ name }) => name),
    keys,
    plot,
    redraw: (more) => curveChart(curves, { ...view, ...more }),
  };
}

function beyondNotes(marks: readonly Mark[], { y: { low, high } }: Frame): string[] {
  const drawable = marks.filter(({ kind, y }) => y && kind !== 'guide');
  const below = drawable.filter(({ kind, y }) => Number(y) < low && kind !== 'approximation');
  const points = below.some(({ kind }) => kind === 'estimate' || kind === 'reference');
  return [
    points ? 'Some points lie below the axis.' : '',
    !points && below.some(isLine) ? 'Theory goes on below the axis.' : '',
    drawable.some(({ y }) => Number(y) > high) ? 'Some values lie above the axis.' : '',
  ];
}

function pointsOf(rows: readonly Row[]): SeriesStyle['points'] {
  if (rows.some(({ kind }) => kind === 'reference')) return 'open';
  return rows.every(isLine) ? 'none' : 'filled';
}

/** The three lists have no common factor in their lengths, so no two series look alike. */
function stylesOf(rows: readonly Row[], fixed: ReadonlyMap<string, number>): SeriesStyle[] {
  const numbers = new Map([...fixed].map(([name, index]) => [printable(name), index]));
  let next = Math.max(-1, ...numbers.values()) + 1;
  return [...groupBy(rows, ({ series }) => series)].map(([name, own]) => {
    const index = numbers.get(name) ?? next++;
    const onlyApproximate = own.every(({ kind }) => kind === 'approximation');
    return {
      name,
      colour: COLOURS[index % COLOURS.length],
      shape: SHAPES[index % SHAPES.length],
      dash: onlyApproximate ? DOTS : DASHES[index % DASHES.length],
      points: onlyApproximate ? 'open' : pointsOf(own),
      hasLine: own.some((row) => isLine(row) || isLevel(row)),
    };
  });
}

/** The legend's entries for the lines that are no series of their own. */
function keysOf(rows: readonly Row[], target?: number): SeriesStyle[] {
  const line = { colour: INK, shape: SHAPES[0], points: 'none', hasLine: true } as const;
  const approximations = rows.filter(({ kind }) => kind === 'approximation');
  const sources = distinct(approximations.map(({ source }) => source ?? 'approximation'));
  return [
    ...(sources.length > 0 ? [{ ...line, name: sources.join(' or '), dash: DOTS }] : []),
    ...(target === undefined
      ? []
      : [{ ...line, name: `target ${scientific(target)}`, dash: SOLID }]),
  ];
}
