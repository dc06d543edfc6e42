import type { Result } from '../run/result.js';
import type { ReferencePoint } from '../scenario/files/points-file.js';
import { chartFiles } from './charts/render.js';
import { reportFigures } from './figures.js';
import type { Files } from './files.js';
import { reportPage } from './page/page.js';

export const PAGE_FILE = 'report.html';

/** The charts and the page that show some results, and any measured points over them, by file name. */
export async function reportFiles(
  results: readonly Result[],
  references: readonly ReferencePoint[] = [],
): Promise<Files> {
  const figures = reportFigures(results, references);
  const charts = await Promise.all(figures.map(chartFiles));
  return Object.assign({}, ...charts, { [PAGE_FILE]: reportPage(results, figures) }) as Files;
}
