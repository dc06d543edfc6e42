// The one chart of points, intervals and lines that most of the report's figures are.
import { distinct, groupBy } from '../sweep/entries.js';
import { sweepAxis, type Fragment, type LogAxis } from './axes.js';
import { curveLayers, isLevel, type Row } from './curve-layers.js';
import { figureOf, gridOf, type Figure, type Heading, type SeriesStyle } from './figure.js';
import { fitLogAxis } from './log-fit.js';
import { isLine, type Mark } from './marks.js';
import { sideBySide } from './side-by-side.js';
import { printable } from './text.js';
import { COLOURS, DASHES, SHAPES } from './theme.js';

export interface Curves extends Heading {
  readonly marks: readonly Mark[];
  readonly xTitle: string | null;
  readonly yTitle: string;
  readonly log: boolean;
  /** The numbers of the series that other charts share. Any others follow them. */
  readonly styles?: ReadonlyMap<string, number>;
  /** The paragraphs that explain the marks. It is given only those in view. */
  readonly key?: (seen: readonly Mark[]) => string[];
}

export function curveChart(curves: Curves): Figure {
  const { xTitle, yTitle, log, styles = new Map<string, number>() } = curves;
  const all = curves.marks.map((mark) => ({
    ...mark,
    series: printable(mark.series),
    x: typeof mark.x === 'string' ? printable(mark.x) : mark.x,
  }));
  const grid = gridOf(distinct(all.map(({ panel }) => panel)));
  const { axis, marks, raised } = log ? fitLogAxis(all) : { axis: null, marks: all, raised: false };
  const rows = sideBySide(rowsOf(marks, axis), grid.width);
  const series = stylesOf(rows, styles);
  const x = {
    ...sweepAxis(
      all.map((mark) => mark.x),
      grid.width,
    ),
    title: xTitle,
  };
  const y: Fragment = { ...(axis?.encoding ?? linearAxis(rows)), title: yTitle };
  const seen = rows.filter((row) => !axis || !isLine(row) || (row.y ?? 0) >= axis.floor);
  const caption = [
    ...curves.caption,
    ...(curves.key?.(seen) ?? []),
    seen.some(isLevel) ? 'Level lines: series to which the x axis does not apply.' : '',
    seen.length < rows.length ? 'Theory goes on below the axis.' : '',
    raised ? 'The lowest bounds are lower still than they are drawn.' : '',
  ];
  // The one series that is left of several still needs its name.
  const hasLegend = series.length > 1 || (series.length === 1 && styles.size > 1);
  const drawn = withTheirLines(seen, rows);
  const layers = curveLayers({ rows: drawn, series, x, y, axis, hasLegend });
  const styled = drawn.map((row) => ({
    ...row,
    style: series.findIndex(({ name }) => name === row.series),
  }));
  return figureOf({ ...curves, caption }, grid, styled, layers, {
    series: series.filter(({ name }) => name),
    slanted: rows.some((row) => typeof row.x === 'string'),
  });
}

function linearAxis(rows: readonly Row[]): Fragment {
  const most = rows.reduce((top, { y, high }) => Math.max(top, y ?? 0, high ?? 0), 0) || 1;
  const headroom = rows.some(({ kind }) => kind === 'unstable') ? 1.15 : 1.03;
  return {
    type: 'quantitative',
    scale: { domain: [0, most * headroom], nice: true },
    axis: { tickCount: 6 },
  };
}

/** Puts zeros in their strip, and numbers the unbroken pieces of each line. */
function rowsOf(marks: readonly Mark[], axis: LogAxis | null): Row[] {
  const drawable = ({ y }: Mark): boolean => y !== null && (axis === null || y > 0);
  const lines = groupBy(marks.filter(isLine), ({ panel, series, kind }) =>
    JSON.stringify([panel, series, kind]),
  );
  const pieces: Mark[][] = [];
  for (const line of lines.values()) {
    pieces.push([]);
    for (const mark of line) {
      if (!drawable(mark)) pieces.push([]);
      else if (typeof mark.x === 'number') pieces[pieces.length - 1].push(mark);
      else pieces.push([mark], []);
    }
  }
  const points = marks
    .filter((mark) => !isLine(mark))
    .map((mark): Row => {
      if (axis === null) return mark;
      if (mark.kind === 'zero') return { ...mark, y: axis.zero };
      return typeof mark.low === 'number' ? { ...mark, low: Math.max(mark.low, axis.floor) } : mark;
    });
  const joined = pieces.flatMap((piece, index) =>
    piece.map((mark) => ({ ...mark, ...(piece.length > 1 && { piece: index }) })),
  );
  const order = distinct(marks.map(({ series }) => series));
  return [...points, ...joined.filter((row: Row) => row.kind !== 'guide' || 'piece' in row)].sort(
    (a, b) => order.indexOf(a.series) - order.indexOf(b.series),
  );
}

/** The rows in view, and the rest of their lines. A line far outside the picture aborts the PNG renderer. */
function withTheirLines(seen: readonly Row[], rows: readonly Row[]): Row[] {
  const [own, pieces] = [new Set(seen), new Set(seen.flatMap(({ piece }) => piece ?? []))];
  const kept = rows.filter(
    (row) => own.has(row) || (row.piece !== undefined && pieces.has(row.piece)),
  );
  // A panel is drawn only if it has a row, so one that loses all its lines keeps a row with no value.
  const blanks = [...groupBy(rows, ({ panel }) => panel)]
    .filter(([panel]) => !seen.some((row) => row.panel === panel))
    .map(([, [row]]) => ({ ...row, y: null, piece: undefined }));
  return [...kept, ...blanks];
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
    return {
      name,
      colour: COLOURS[index % COLOURS.length],
      shape: SHAPES[index % SHAPES.length],
      dash: DASHES[index % DASHES.length],
      points: pointsOf(own),
      hasLine: own.some((row) => isLine(row) || isLevel(row)),
    };
  });
}
