import type { TopLevelSpec } from 'vega-lite';
import type { Fragment } from './axes.js';
import type { CurvePlot } from './curves.js';
import type { MapPlot } from './map-chart.js';
import { linesExpr, printable, wrap } from './text.js';
import { CAPTION_SIZE, headingOf, PRINT_THEME, THEME, type Chart } from './theme.js';
import type { TimelinePlot } from './timeline.js';
import type { Grid, View } from './view.js';

export interface SeriesStyle {
  readonly name: string;
  readonly colour: string;
  readonly shape: string;
  readonly dash: readonly number[];
  readonly points: 'filled' | 'open' | 'none';
  readonly hasLine: boolean;
}

/** A chart, with the words that the page sets as HTML. */
export interface Drawing extends Chart {
  readonly title: string;
  readonly caption: readonly string[];
}

/** One of a run's charts. */
export interface Figure extends Drawing {
  readonly series: readonly SeriesStyle[];
  /** The legend's entries for lines that are no series: approximations, and the target. */
  readonly keys: readonly SeriesStyle[];
  readonly plot: CurvePlot | MapPlot | TimelinePlot;
  /** The same marks, with these choices added to the earlier ones. */
  readonly redraw: (view: View) => Figure;
}

export interface Heading {
  readonly name: string;
  readonly title: string;
  /** Paragraphs under the title. Empty ones are dropped. */
  readonly caption: readonly string[];
}

const PANEL_TITLE_SIZE = 11;

/** Each panel's title, on as many lines as it needs. */
export function panelTitles({ panels, width }: Grid): string[][] {
  return panels.map((panel) => wrap(panel, width, PANEL_TITLE_SIZE));
}

/** An axis's title, on several lines where the panel is too small for one. */
export function titleLines(title: string | null | undefined, pixels: number): string[] {
  return wrap(title ?? '', pixels + 24, 11);
}

export function axisTitleIn(
  title: string | null | undefined,
  pixels: number,
): string | string[] | null {
  const lines = titleLines(title, pixels);
  return lines.length > 1 ? lines : (title ?? null);
}

/** Repeats the layers in a panel for each `panel` of the rows, under the heading. */
export function drawingOf(
  { name, title, caption: paragraphs }: Heading,
  grid: Grid,
  rows: readonly { readonly panel: string }[],
  layer: readonly Fragment[],
  slanted = false,
): Drawing {
  const { panels, columns, width, height, sheet } = grid;
  const caption = [panels.length === 1 ? panels[0] : '', ...paragraphs].filter(Boolean);
  const subtitle = caption.flatMap((text) => wrap(text, columns * width + 60, CAPTION_SIZE));
  const view = { width, height, layer };
  const titles = panelTitles(grid);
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
    spacing: sheet ? 8 : 16,
    spec: view,
    // Slanted names overhang their panel, and would push a shared y axis away from it.
    resolve: { axis: { x: 'independent', y: slanted ? 'independent' : 'shared' } },
  };
  const values = rows.map((row) => ({ ...row, panel: panels.indexOf(row.panel) }));
  const spec = {
    $schema: 'https://vega.github.io/schema/vega-lite/v6.json',
    ...(sheet ? { config: PRINT_THEME } : { config: THEME, title: headingOf(title, subtitle) }),
    data: { values },
    ...(panels.length > 1 ? facets : view),
  };
  return { name, title, caption: caption.map(printable), spec: spec as unknown as TopLevelSpec };
}

/** The figure with a warning as the first line under its title, where it cannot be missed. */
export function withWarning(figure: Figure, warning: string): Figure {
  const heading = figure.spec.title as { text: string; subtitle: string[] } | undefined;
  const title = heading && { ...heading, subtitle: [warning, ...heading.subtitle] };
  return {
    ...figure,
    caption: [warning, ...figure.caption],
    spec: { ...figure.spec, title },
    redraw: (view) => withWarning(figure.redraw(view), warning),
  };
}
