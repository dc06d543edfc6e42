import type { TopLevelSpec } from 'vega-lite';
import type { Fragment } from './axes.js';
import { linesExpr, printable, wrap } from './text.js';
import { THEME, type Chart } from './theme.js';

export interface SeriesStyle {
  readonly name: string;
  readonly colour: string;
  readonly shape: string;
  readonly dash: readonly number[];
  readonly points: 'filled' | 'open' | 'none';
  readonly hasLine: boolean;
}

/** A chart, with the words and the legend that the page sets as HTML. */
export interface Figure extends Chart {
  readonly title: string;
  readonly caption: readonly string[];
  readonly series: readonly SeriesStyle[];
}

export interface Heading {
  readonly name: string;
  readonly title: string;
  /** Paragraphs under the title. Empty ones are dropped. */
  readonly caption: readonly string[];
}

export interface Grid {
  readonly panels: readonly string[];
  readonly columns: number;
  readonly width: number;
  readonly height: number;
}

const CAPTION_SIZE = 11;
const PANEL_TITLE_SIZE = 12;

export function gridOf(panels: readonly string[]): Grid {
  if (panels.length <= 1) return { panels, columns: 1, width: 480, height: 340 };
  if (panels.length === 2 || panels.length === 4)
    return { panels, columns: 2, width: 330, height: 260 };
  return { panels, columns: 3, width: 260, height: 210 };
}

/** Repeats the layers in a panel for each `panel` of the rows, under the heading. */
export function figureOf(
  { name, title, caption: paragraphs }: Heading,
  { panels, columns, width, height }: Grid,
  rows: readonly { readonly panel: string }[],
  layer: readonly Fragment[],
  { series = [], slanted = false }: { series?: readonly SeriesStyle[]; slanted?: boolean } = {},
): Figure {
  const caption = [panels.length === 1 ? panels[0] : '', ...paragraphs].filter(Boolean);
  const subtitle = caption.flatMap((text) => wrap(text, columns * width + 60, CAPTION_SIZE));
  const view = { width, height, layer };
  const titles = panels.map((panel) => wrap(panel, width, PANEL_TITLE_SIZE));
  const lines = Math.max(...titles.map(({ length }) => length));
  const header = {
    labelExpr: `${linesExpr(titles)}[datum.value]`,
    labelFontSize: PANEL_TITLE_SIZE,
    labelLimit: 0,
    labelPadding: 4 + (PANEL_TITLE_SIZE + 2) * (lines - 1),
  };
  const facets = {
    facet: { field: 'panel', type: 'ordinal', title: null, header },
    columns,
    spacing: 16,
    spec: view,
    // Slanted names overhang their panel, and would push a shared y axis away from it.
    resolve: { axis: { x: 'independent', y: slanted ? 'independent' : 'shared' } },
  };
  const values = rows.map((row) => ({ ...row, panel: panels.indexOf(row.panel) }));
  const spec = {
    $schema: 'https://vega.github.io/schema/vega-lite/v6.json',
    config: THEME,
    title: {
      text: title,
      subtitle,
      subtitleFontSize: CAPTION_SIZE,
      subtitleColor: '#444444',
      offset: 10,
    },
    data: { values },
    ...(panels.length > 1 ? facets : view),
  };
  return {
    name,
    title,
    caption: caption.map(printable),
    series,
    spec: spec as unknown as TopLevelSpec,
  };
}

/** The figure with a warning as the first line under its title, where it cannot be missed. */
export function withWarning(figure: Figure, warning: string): Figure {
  const heading = figure.spec.title as { text: string; subtitle: string[] };
  const title = { ...heading, subtitle: [warning, ...heading.subtitle] };
  return { ...figure, caption: [warning, ...figure.caption], spec: { ...figure.spec, title } };
}
