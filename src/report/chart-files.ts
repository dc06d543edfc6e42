// Any chart's files, for the screen or in a style for print.
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { InputError, messageOf } from '../errors.js';
import { checkChartOptions, STYLE_WIDTHS, type ChartOptions } from './chart-options.js';
import { chartFiles } from './charts/render.js';
import type { Chart } from './charts/theme.js';
import type { Files } from './files.js';
import { letteringWarning } from './print/lettering.js';
import { printedChartFiles } from './print/print-files.js';

export interface DrawOptions extends Pick<ChartOptions, 'style'> {
  readonly onNotice?: (message: string) => void;
}

/** The charts in every format, by file name, with any `others` that go beside them. */
export async function filesOfCharts(
  charts: readonly Chart[],
  { style, onNotice }: DrawOptions,
  others: Files = {},
): Promise<Files> {
  checkChartOptions({ style });
  const drawn = await Promise.all(
    charts.map((chart) =>
      style ? printedChartFiles(chart, STYLE_WIDTHS[style], onNotice) : chartFiles(chart),
    ),
  );
  const files = Object.assign({}, ...drawn, others) as Files;
  const warning = letteringWarning(files);
  if (warning) onNotice?.(warning);
  return files;
}

/** Writes the files of a chart, or of several, into the folder, and returns their names. */
export async function writeChart(
  folder: string,
  charts: Chart | readonly Chart[],
  options: DrawOptions = {},
): Promise<string[]> {
  const files = await filesOfCharts([charts].flat(), options);
  try {
    mkdirSync(folder, { recursive: true });
    for (const [file, text] of Object.entries(files)) writeFileSync(join(folder, file), text);
  } catch (error) {
    const problem = `cannot be written to (${messageOf(error)}). Choose another folder with --out.`;
    throw new InputError(problem, { file: folder });
  }
  return Object.keys(files);
}
