import { range } from '../../math/sequences.js';
import { LABELLED_CELL, type MapPlot } from '../charts/map-chart.js';
import type { Sheet } from '../charts/view.js';
import { axes, axisOf, length, number, picture, tickOptions } from './pgf.js';
import { tex } from './tex-text.js';

const SHADES = 40;
const BAR = { width: 230, height: 8 };
const SIGNS = { zero: '0', limit: '↓', estimate: '' };

/** A share of the way up the colour bar. */
function shade(share: number): string {
  return `/pgfplots/color of colormap=${Math.round(1000 * Math.max(0, share))} of viridis, fill=.`;
}

function cellAxis(side: 'x' | 'y', { names, labelled }: MapPlot['x']): string[] {
  const ticks = labelled.map((name) => [names.indexOf(name), name] as const);
  return [`${side}min=-0.5, ${side}max=${names.length - 0.5}`, ...tickOptions(side, ticks)];
}

function colourBar({ bottom, top, ticks }: MapPlot['bar']): string[] {
  const options = [
    `at={(under)}, anchor=north, yshift=-4pt, width=${length(BAR.width)}, height=${length(BAR.height)}`,
    `xmin=${bottom}, xmax=${top}, ymin=0, ymax=1, ytick=\\empty, axis on top, xlabel={Bit error rate}`,
    ...tickOptions('x', ticks),
  ];
  const at = (step: number): string => number(bottom + ((top - bottom) * step) / SHADES);
  const shades = range(SHADES).map(
    (step) => `\\fill[${shade((step + 0.5) / SHADES)}] (${at(step)},0) rectangle (${top},1);`,
  );
  return ['\\coordinate (under) at (current bounding box.south);', ...axisOf(options, shades)];
}

export function pgfMap(name: string, { grid, cells, x, y, bar }: MapPlot, sheet: Sheet): string {
  const fits =
    grid.width / x.names.length >= LABELLED_CELL.width &&
    grid.height / y.names.length >= LABELLED_CELL.height;
  const commandsOf = (cell: MapPlot['cells'][number]): string[] => {
    const { exponent, kind, label } = cell;
    const [across, up] = [x.names.indexOf(cell.x), y.names.indexOf(cell.y)];
    const fill =
      exponent === null ? 'black!11' : shade((exponent - bar.bottom) / (bar.top - bar.bottom));
    const text = fits ? label : label.endsWith('*') ? '*' : SIGNS[kind];
    const ink = exponent !== null && exponent < bar.darkBelow ? 'white' : 'black';
    return [
      `\\fill[${fill}] (${across - 0.5},${up - 0.5}) rectangle (${across + 0.5},${up + 0.5});`,
      ...(text ? [`\\node[${ink}, inner sep=0] at (${across},${up}) {${tex(text)}};`] : []),
    ];
  };
  const panels = axes({
    grid,
    xTitle: x.title,
    yTitle: y.title,
    options: [...cellAxis('x', x), ...cellAxis('y', y), 'axis on top'],
    contents: (panel) => cells.filter((cell) => cell.panel === panel).flatMap(commandsOf),
  });
  return picture(name, sheet, grid.columns, [
    '\\pgfplotsset{colormap/viridis}',
    ...panels,
    ...colourBar(bar),
  ]);
}
