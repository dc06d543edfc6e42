import type { Result } from '../run/result.js';
import type { ReferencePoint } from '../scenario/files/points-file.js';
import { checkChartOptions, STYLE_WIDTHS, targetRate, type ChartOptions } from './chart-options.js';
import { filesOfCharts, type DrawOptions } from './chart-files.js';
import { reportFigures } from './figures.js';
import type { Files } from './files.js';
import { reportPage } from './page/page.js';
import { printedTextFiles } from './print/print-files.js';
import { usersCarried } from './sweep/capacity.js';

export const PAGE_FILE = 'report.html';

/** The charts and the page that show some results, and any measured points over them, by file name. */
export async function reportFiles(
  results: readonly Result[],
  references: readonly ReferencePoint[] = [],
  options: ChartOptions & DrawOptions = {},
): Promise<Files> {
  checkChartOptions(options);
  const { style } = options;
  const figures = reportFigures(results, references, options);
  const words = style && printedTextFiles(results, STYLE_WIDTHS[style]);
  const page = reportPage(results, figures, await usersCarried(results, targetRate(options)));
  return filesOfCharts(figures, options, { ...words, [PAGE_FILE]: page });
}
