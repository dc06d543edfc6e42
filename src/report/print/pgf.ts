// What every pgfplots picture shares: the type, the panels' places, their axes and the legend.
import { range } from '../../math/sequences.js';
import { ticksOf, type AxisEncoding, type Tick } from '../charts/axes.js';
import { panelTitles, titleLines } from '../charts/figure.js';
import { printedLegend } from '../charts/legend.js';
import { scientific } from '../charts/text.js';
import type { Grid, Sheet } from '../charts/view.js';
import { texLines, tex } from './tex-text.js';

/** In pixels: a line of type, and the room for the y axis's labels and for a gap between panels. */
export const LINE = 13;
const Y_AXIS_ROOM = 62;
const GAP = 14;
const SAMPLE_ROOM = 48;

export function length(pixels: number): string {
  return `${Number((0.75 * pixels).toFixed(2))}pt`;
}

/** Enough figures to draw by. */
export function number(value: number): string {
  return String(Number(value.toPrecision(9)));
}

export function colour(hex: string): string {
  const [red, green, blue] = [1, 3, 5].map((at) => parseInt(hex.slice(at, at + 2), 16));
  return `{rgb,255:red,${red};green,${green};blue,${blue}}`;
}

/** Multiples of 1, 2 or 5 times a power of ten: about `count` of them. */
export function roundTicks(low: number, high: number, count: number, leastStep = 0): Tick[] {
  const rough = (high - low) / count;
  const decade = 10 ** Math.floor(Math.log10(rough));
  const step = Math.max(
    leastStep,
    decade * ([1, 2, 5].find((size) => 1.4 * size * decade >= rough) ?? 10),
  );
  const first = Math.ceil(low / step);
  return range(Math.max(0, Math.floor(high / step) - first + 1))
    .map((index) => Number(((first + index) * step).toPrecision(12)))
    .map((value) => [value, scientific(value).replace(/^-/, '−')]);
}

export function tickOptions(side: 'x' | 'y', ticks: readonly Tick[], set = tex): string[] {
  if (ticks.length === 0) return [`${side}tick=\\empty`];
  return [
    `${side}tick={${ticks.map(([value]) => number(value)).join(',')}}`,
    `${side}ticklabels={${ticks.map(([, label]) => `{${set(label)}}`).join(',')}}`,
  ];
}

/** The scale and the ticks of an axis of numbers. */
export function numberAxis(side: 'x' | 'y', { scale, axis }: AxisEncoding): string[] {
  const [low, high] = scale.domain.map(Number);
  const ticks =
    ticksOf(axis) ?? roundTicks(low, high, Number(axis.tickCount), Number(axis.tickMinStep ?? 0));
  const mode = scale.type === 'log' ? `${side}mode=log, ` : '';
  return [
    `${mode}${side}min=${number(low)}, ${side}max=${number(high)}`,
    ...tickOptions(
      side,
      ticks.filter(([value]) => value >= low && value <= high),
    ),
  ];
}

/** An `axis` environment, with its options a line to each. */
export function axisOf(options: readonly string[], contents: readonly string[]): string[] {
  return [
    '\\begin{axis}[',
    ...options.map((option) => `  ${option},`),
    ']',
    ...contents,
    '\\end{axis}',
  ];
}

/** Nothing, where there are no points. */
export function addPlot(options: string, points: readonly (readonly number[])[]): string[] {
  const lines = points.map((point) => `  (${point.map(number).join()})`);
  return lines.length > 0 ? [`\\addplot[${options}] coordinates {`, ...lines, '};'] : [];
}

interface Panels {
  readonly grid: Grid;
  readonly xTitle?: string | null;
  readonly yTitle?: string | null;
  /** The pixels that the x axis's labels take under a panel. */
  readonly labelRoom?: number;
  readonly options: readonly string[];
  readonly contents: (panel: string) => readonly string[];
}

/** An `axis` for each panel, in rows. Only those at the left have y labels. */
export function axes(layout: Panels): string[] {
  const { grid, xTitle, yTitle, labelRoom = LINE, options, contents } = layout;
  const { panels, columns, width, height } = grid;
  const titles = panels.length > 1 ? panelTitles(grid) : [];
  const titleRoom = LINE * Math.max(0, ...titles.map((lines) => lines.length));
  const shown = panels.length > 0 ? panels : [''];
  return shown.flatMap((panel, index) => {
    const [row, column] = [Math.floor(index / columns), index % columns];
    const down = length(-row * (height + labelRoom + titleRoom + GAP));
    const own = [
      `at={(${column}*\\panelwidth+${length(column * GAP)},${down})}, width=\\panelwidth, height=${length(height)}`,
      ...options,
      index < titles.length && `title={${tex(panel)}}`,
      xTitle &&
        index + columns >= shown.length &&
        `xlabel={${texLines(titleLines(xTitle, width))}}`,
      column > 0 ? 'yticklabels={}' : yTitle && `ylabel={${texLines(titleLines(yTitle, height))}}`,
    ].filter((option): option is string => Boolean(option));
    return axisOf(own, contents(panel));
  });
}

/** Under all that is drawn so far. Each sample is TikZ, about the origin. */
export function legend(
  entries: readonly { name: string; sample: string }[],
  sheet: Sheet,
): string[] {
  if (entries.length === 0) return [];
  const { labels, widest } = printedLegend(entries, sheet);
  // A paper's type is narrower than the charts' own, and its column may be narrower than the sheet.
  const columns = Math.max(1, Math.floor((0.92 * sheet.width) / (0.85 * widest + SAMPLE_ROOM)));
  const cells = entries.map(
    ({ sample }, index) =>
      `  ${sample} \\node[anchor=west, align=left] at (15pt,0) {${texLines(labels[index])}};` +
      ((index + 1) % columns === 0 || index === entries.length - 1
        ? ' \\\\'
        : ' \\pgfmatrixnextcell'),
  );
  return [
    '\\matrix[anchor=north, inner sep=1pt, column sep=6pt] at (current bounding box.south) {',
    ...cells,
    '};',
  ];
}

/** The whole file. The picture narrows to fit a column that is narrower than the sheet. */
export function picture(
  name: string,
  sheet: Sheet,
  columns: number,
  body: readonly string[],
  extraMargin = 0,
): string {
  const margins = length(Y_AXIS_ROOM + extraMargin + GAP * (columns - 1));
  return `% Made by ocdma-sim. It needs \\usepackage{pgfplots}. In a figure: \\input{${name}}
\\begin{tikzpicture}[font=\\fontsize{8}{9.5}\\selectfont]
\\pgfmathsetlengthmacro{\\panelwidth}{(min(\\linewidth,${length(sheet.width)})-${margins})/${columns}}
\\pgfplotsset{
  compat=1.16, scale only axis, clip=false, scaled ticks=false, tick pos=left, tick align=outside,
  major tick length=2pt, minor tick style={draw=none},
  grid style={black!13}, label style={align=center, inner sep=1pt},
  title style={align=flush center, text width=\\panelwidth, inner xsep=0pt, yshift=-7pt}, tick label style={inner sep=2pt},
}
${body.join('\n')}
\\end{tikzpicture}%
`;
}
