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
export const SOLID = [1, 0];
export const DASHES = [SOLID, [7, 3], [3.5, 2], [8, 3, 2, 3], [12, 4]];
/** Kept for approximations. */
export const DOTS = [1.2, 2.8];
/** For what belongs to no series. */
export const INK = '#444444';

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

/** At 96 px to the inch, no type is under 8 pt. */
export const PRINT_THEME: Config = {
  ...THEME,
  padding: 1,
  view: { stroke: INK, strokeWidth: 0.8 },
  axis: {
    ...THEME.axis,
    titleFontSize: 11,
    gridColor: '#dddddd',
    gridWidth: 0.6,
    domainColor: INK,
    tickColor: INK,
    tickSize: 3,
  },
  legend: { ...THEME.legend, orient: 'bottom', offset: 8 },
};

export const CAPTION_SIZE = 11;

/** A chart's title, above the lines of its caption. */
export function headingOf(title: string, captionLines: readonly string[]): object {
  return {
    text: title,
    subtitle: captionLines,
    subtitleFontSize: CAPTION_SIZE,
    subtitleColor: '#444444',
    offset: 10,
  };
}
