import type { Fragment } from './axes.js';
import type { SeriesStyle } from './figure.js';
import { LEGEND_LINE, legendPath, SYMBOL_RADIUS } from './symbols.js';
import { textWidth, wholeLabels, wrap } from './text.js';
import type { Sheet } from './view.js';

const LABEL_SIZE = 11;
const WIDEST_LABEL = 400;
/** In print the legend starts under the plot, after the y axis's labels. */
const INDENT = 62;
const SAMPLE_ROOM = LEGEND_LINE + 16;

function widestLabel(sheet?: Sheet): number {
  return Math.min(WIDEST_LABEL, (sheet?.width ?? Infinity) - INDENT - SAMPLE_ROOM);
}

/** The lines of each entry's label under a printed figure, and how many entries fit side by side. */
export function printedLegend(
  entries: readonly { readonly name: string }[],
  sheet: Sheet,
): { labels: string[][]; widest: number; columns: number } {
  const labels = entries.map(({ name }) => wrap(name, widestLabel(sheet), LABEL_SIZE));
  const widest = Math.max(...labels.flat().map((line) => textWidth(line, LABEL_SIZE)));
  const columns = Math.max(1, Math.floor((sheet.width - INDENT) / (widest + SAMPLE_ROOM)));
  return { labels, widest, columns };
}

/** The legend of a colour scale over `entries`, which lists those of them that are `shown`. */
export function legendOf(
  entries: readonly SeriesStyle[],
  shown: readonly SeriesStyle[],
  sheet?: Sheet,
): Fragment {
  const namesOf = (styles: readonly SeriesStyle[]): string[] => styles.map(({ name }) => name);
  const paths = JSON.stringify(entries.map((style) => legendPath(style)));
  return {
    title: null,
    ...(shown.length < entries.length && { values: namesOf(shown) }),
    symbolType: { expr: `${paths}[indexof(domain('color'), datum.value)]` },
    symbolFillColor: { expr: "scale('color', datum.value)" },
    symbolSize: (2 * SYMBOL_RADIUS) ** 2,
    symbolStrokeWidth: 0,
    symbolOpacity: 1,
    symbolOffset: 14,
    labelOffset: 20,
    ...wholeLabels(namesOf(entries), 'color', widestLabel(sheet), LABEL_SIZE),
    symbolLimit: 0,
    rowPadding: sheet ? 2 : 6,
    ...(sheet && { columns: printedLegend(shown, sheet).columns, columnPadding: 8 }),
  };
}
