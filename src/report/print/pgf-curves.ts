import { HOLLOW, isLevel, LINE_WIDTHS, type Row } from '../charts/curve-layers.js';
import type { CurvePlot } from '../charts/curves.js';
import { titleLines, type SeriesStyle } from '../charts/figure.js';
import { isLine } from '../charts/marks.js';
import { textWidth, wrap } from '../charts/text.js';
import { DOTS } from '../charts/theme.js';
import type { Sheet } from '../charts/view.js';
import { groupsOf } from '../sweep/entries.js';
import {
  addPlot,
  axes,
  colour,
  legend,
  length,
  LINE,
  number,
  numberAxis,
  picture,
  tickOptions,
} from './pgf.js';
import { tex, texLines } from './tex-text.js';

/** TikZ's open and filled marks for each shape. It has no open cross, so a pentagon stands in. */
const MARKS: Readonly<Record<string, readonly [open: string, filled: string, turn?: number]>> = {
  circle: ['o', '*'],
  square: ['square', 'square*'],
  diamond: ['diamond', 'diamond*'],
  'triangle-up': ['triangle', 'triangle*'],
  cross: ['pentagon', 'pentagon*'],
  'triangle-right': ['triangle', 'triangle*', -90],
};
/** In points, up from the symbol: where each arrow starts and ends. */
const ARROWS: Partial<Record<Row['kind'], readonly number[]>> = {
  limit: [-2, -10],
  bound: [-2, -10],
  unstable: [2, 10],
};
const UNSTABLE_DROP = 14;
const LONGEST_NAME = 110;

function stroke({ colour: hex }: SeriesStyle, dash: readonly number[], width: number): string {
  const pattern = dash.map((part, index) => `${index % 2 ? 'off' : 'on'} ${length(part)}`);
  const dashes = dash[1] === 0 ? '' : `, dash pattern=${pattern.join(' ')}`;
  return `color=${colour(hex)}, line width=${length(width)}${dashes}`;
}

function marker({ shape, colour: hex }: SeriesStyle, filled: boolean, scale = 1): string {
  const [open, solid, turn] = MARKS[shape];
  const size = scale * (shape === 'circle' || shape === 'square' ? 1.8 : 2.4);
  const turned = turn ? `, rotate=${turn}` : '';
  return `color=${colour(hex)}, mark=${filled ? solid : open}, mark size=${number(size)}pt, mark options={solid, line width=0.6pt${turned}}`;
}

function lineOf(style: SeriesStyle, { kind }: Row): string {
  if (kind === 'approximation') return stroke(style, DOTS, LINE_WIDTHS.approximation);
  return stroke(style, style.dash, kind === 'guide' ? LINE_WIDTHS.guide : LINE_WIDTHS.usual);
}

function sampleOf(style: SeriesStyle): string {
  const line = `\\draw[${stroke(style, style.dash, LINE_WIDTHS.approximation)}] (-13pt,0) -- (13pt,0);`;
  const symbol = `\\path[${marker(style, style.points === 'filled')}] plot coordinates {(0,0)};`;
  return (style.hasLine ? line : '\\path (-13pt,0);') + (style.points === 'none' ? '' : symbol);
}

/** Names lie at 0, 1, 2 and so on. Those that do not fit side by side stand upright. */
function namesAxis(
  names: readonly string[],
  { x, grid }: CurvePlot,
): { options: string[]; labelRoom: number } {
  const upright = x.axis.labelAngle !== 0;
  const band = grid.width / names.length;
  const room = !upright ? band - 8 : band < 2 * LINE ? Infinity : LONGEST_NAME;
  const labels = names.map((name) => wrap(name, room, 11));
  const ticks = names.map((name, index) => [index, name] as const);
  return {
    options: [
      `xmin=-0.5, xmax=${names.length - 0.5}`,
      ...tickOptions('x', ticks, (name) => texLines(labels[names.indexOf(name)])),
      `xticklabel style={${upright ? 'rotate=90, anchor=east, align=right' : 'align=center'}}`,
    ],
    labelRoom: Math.max(
      ...(upright
        ? labels.flat().map((line) => textWidth(line, 11))
        : labels.map((lines) => LINE * lines.length)),
    ),
  };
}

function edgesOf({ type, scale: { domain } }: CurvePlot['x']): number[] {
  return type === 'nominal' ? [-0.5, domain.length - 0.5] : domain.map(Number);
}

function seriesCommands(rows: readonly Row[], style: SeriesStyle, { x, y }: CurvePlot): string[] {
  const names = x.type === 'nominal' ? x.scale.domain : null;
  const [left, right] = edgesOf(x);
  const xOf = (row: Row): number =>
    row.x === null ? right : (names?.indexOf(row.x) ?? Number(row.x));
  const pointOf = (row: Row): number[] => [xOf(row), Number(row.y)];
  const place = (row: Row, up = row.y): string => [xOf(row), Number(up)].map(number).join();
  const plot = (options: string, own: readonly Row[]): string[] =>
    addPlot(options, own.map(pointOf));
  const ink = `color=${colour(style.colour)}, line width=0.6pt`;

  const single = (row: Row): string[] => {
    const isUnstable = row.kind === 'unstable';
    const centre = isUnstable ? place(row, edgesOf(y)[1]) : place(row);
    // In an axis, TikZ's own relative coordinates would be read as data.
    const at = (across = 0, up = 0): string => {
      const shifts = [across + 0.75 * (row.nudge ?? 0), up - (isUnstable ? UNSTABLE_DROP : 0)];
      const [dx, dy] = shifts.map((shift) => Number(shift.toFixed(2)));
      return `(${dx || dy ? `[xshift=${dx}pt, yshift=${dy}pt]` : ''}axis cs:${centre})`;
    };
    const draw = (options: string, ends: readonly string[]): string =>
      `\\draw[${options}] ${ends.join(' -- ')};`;
    const arrow = ARROWS[row.kind]?.map((up) => at(0, up));
    const bar = [row.low, row.high].map((end) => `(axis cs:${place(row, end)})`);
    const isLone = isLine(row) && row.x !== null && row.piece === undefined;
    const hasBar = typeof row.low === 'number' && row.x !== null;
    return [
      isLevel(row) &&
        draw(lineOf(style, row), [`(axis cs:${number(left)},${number(Number(row.y))})`, at()]),
      isLone && draw(lineOf(style, row), [at(-8), at(8)]),
      hasBar && draw(ink, bar),
      row.kind === 'bound' && draw(ink, [at(-6), at(6)]),
      arrow && draw(`${ink}, -stealth`, arrow),
      (HOLLOW.includes(row.kind) || isUnstable) &&
        `\\path[${marker(style, false)}] plot coordinates {${at()}};`,
    ].filter((command) => typeof command === 'string');
  };
  const joined = rows.filter(({ piece }) => piece !== undefined);
  const pieces = groupsOf(joined, ({ piece }) => piece);
  const ofKind = (wanted: Row['kind']): Row[] => rows.filter(({ kind }) => kind === wanted);
  return [
    ...pieces.flatMap((piece) => plot(lineOf(style, piece[0]), piece)),
    ...rows.flatMap(single),
    ...plot(`only marks, ${marker(style, false, 0.5)}`, ofKind('approximation')),
    ...plot(`only marks, ${marker(style, true)}`, ofKind('estimate')),
  ];
}

export function pgfCurves(name: string, plot: CurvePlot, sheet: Sheet): string {
  const { grid, rows, series, x, y, axis, target } = plot;
  const { options: across, labelRoom } =
    x.type === 'nominal'
      ? namesAxis(x.scale.domain.map(String), plot)
      : { options: [...numberAxis('x', x), 'xmajorgrids'], labelRoom: LINE };
  const ends = edgesOf(x).map((end) => `axis cs:${number(end)}`);
  const [bottom, top] = edgesOf(y);
  const backdrop = [
    // pgfplots leaves the ticks off an axis that has no plot.
    `\\addplot[draw=none] coordinates {(${number(edgesOf(x)[1])},${number(top)})};`,
    axis &&
      axis.bottom < axis.floor &&
      `\\filldraw[fill=black!6, draw=black!50] (${ends[0]},${number(bottom)}) rectangle (${ends[1]},${number(axis.floor)});`,
    target !== undefined &&
      target >= bottom &&
      target <= top &&
      `\\draw[black!75, line width=0.7pt] (${ends[0]},${number(target)}) -- (${ends[1]},${number(target)});`,
  ].filter((command) => typeof command === 'string');
  const contents = (panel: string): string[] => [
    ...backdrop,
    ...series.flatMap((style) => {
      const own = rows.filter((row) => row.panel === panel && row.series === style.name);
      return own.length > 0 ? [`% ${tex(style.name)}`, ...seriesCommands(own, style, plot)] : [];
    }),
  ];
  const options = [...across, ...numberAxis('y', y), 'ymajorgrids'];
  const entries = plot.legend.map((style) => ({ name: style.name, sample: sampleOf(style) }));
  const body = [
    ...axes({ grid, xTitle: x.title, yTitle: y.title, labelRoom, options, contents }),
    ...legend(entries, sheet),
  ];
  return picture(
    name,
    sheet,
    grid.columns,
    body,
    LINE * (titleLines(y.title, grid.height).length - 1),
  );
}
