import type { Config, TopLevelSpec } from 'vega-lite';

/** A chart, and the name that its files take. */
export interface Chart {
  readonly name: string;
  readonly spec: TopLevelSpec;
}

export const FONT = 'DejaVu Sans';

/** Okabe and Ito's palette, less its yellow: safe for colour-blind readers. */
export const COLOURS = [
  '#0072b2',
  '#d55e00',
  '#009e73',
  '#cc79a7',
  '#e69f00',
  '#56b4e9',
  '#000000',
];
export const SHAPES = ['circle', 'square', 'diamond', 'triangle-up', 'cross', 'triangle-right'];
export const DASHES = [
  [1, 0],
  [7, 3],
  [2, 2],
  [8, 3, 2, 3],
  [12, 4],
];

export const THEME: Config = {
  font: `${FONT}, Verdana, sans-serif`,
  background: 'white',
  padding: 12,
  view: { stroke: '#888888' },
  axis: { labelFontSize: 11, titleFontSize: 12, titleFontWeight: 'normal', gridColor: '#e8e8e8' },
  legend: { labelLimit: 0, titleLimit: 0, labelFontSize: 11, titleFontWeight: 'normal' },
  title: { fontSize: 14, anchor: 'start' },
  range: { category: COLOURS, symbol: SHAPES },
};
