import type { Result } from '../run/result.js';
import type { ReferencePoint } from '../scenario/files/points-file.js';
import { checkChartOptions, STYLE_WIDTHS, targetRate, type ChartOptions } from './chart-options.js';
import type { Figure } from './charts/figure.js';
import { chartFiles } from './charts/render.js';
import { reportFigures } from './figures.js';
import type { Files } from './files.js';
import { reportPage } from './page/page.js';
import { letteringWarning } from './print/lettering.js';
import { printedChartFiles, printedTextFiles } from './print/print-files.js';

export const PAGE_FILE = 'report.html';

/** One chart's files, for the screen or in a style for print. */
export function figureFiles(figure: Figure, style?: ChartOptions['style']): Promise<Files> {
  return style ? printedChartFiles(figure, STYLE_WIDTHS[style]) : chartFiles(figure);
}

/** The charts and the page that show some results, and any measured points over them, by file name. */
export async function reportFiles(
  results: readonly Result[],
  references: readonly ReferencePoint[] = [],
  options: ChartOptions & { readonly onNotice?: (message: string) => void } = {},
): Promise<Files> {
  checkChartOptions(options);
  const { style } = options;
  const figures = reportFigures(results, references, options);
  const charts = await Promise.all(figures.map((figure) => figureFiles(figure, style)));
  const words = style && printedTextFiles(results, STYLE_WIDTHS[style]);
  const page = reportPage(results, figures, targetRate(options));
  const files = Object.assign({}, ...charts, words, { [PAGE_FILE]: page }) as Files;
  const warning = letteringWarning(files);
  if (warning) options.onNotice?.(warning);
  return files;
}
