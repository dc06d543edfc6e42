import { existsSync, readFileSync, realpathSync, statSync } from 'node:fs';
import { dirname, join, parse, relative, resolve } from 'node:path';
import { z } from 'zod';
import { InputError } from '../errors.js';
import { filesOfCharts } from '../report/chart-files.js';
import { checkLimits, withView, type ChartOptions } from '../report/chart-options.js';
import { figureChart } from '../report/figure-file/chart.js';
import { parseFigureFile } from '../report/figure-file/schema.js';
import type { Files } from '../report/files.js';
import { PAGE_FILE, reportFiles } from '../report/report-files.js';
import { fileSafe } from '../scenario/points/file-names.js';
import { readPointsFile, readText } from './read-files.js';
import { OutputFolder } from './store/folder.js';
import { JOURNAL_FILE } from './store/journal.js';
import { readResult, RESULT_FILE } from './store/result-file.js';

/** Says what a folder's report was drawn from, so that it can be drawn again, and no other replaces it unasked. */
const SOURCES_FILE = 'report-sources.json';
const FIGURE_FILE = /\.ya?ml$/i;

/** `runs` holds the files of results, or one figure file. */
const sourcesSchema = z.object({
  runs: z.array(z.string()),
  points: z.array(z.string()).optional(),
  columns: z.array(z.string()).optional(),
});

export interface ReportOptions extends ChartOptions {
  /** Needed for several runs. One run is redrawn in its own folder by default. */
  readonly out?: string;
  /** CSV files of measured or published error rates, to draw over the simulated ones. */
  readonly points?: readonly string[];
  /** What those files' columns are, in order, where their headers do not say: `['users', 'log ber']`. */
  readonly columns?: readonly string[];
  /** Replace a report of other runs in `out`. A run's own folder is never taken over. */
  readonly overwrite?: boolean;
  readonly onNotice?: (message: string) => void;
}

export interface SavedReport {
  readonly folder: string;
  /** The names of the files written there. */
  readonly files: readonly string[];
}

/**
 * Draws saved results again, alone or overlaid, as `ocdma report` does. Nothing is simulated.
 * In place of runs it takes one figure file, or the folder of an earlier overlay or figure.
 */
export async function writeReport(
  runs: readonly string[],
  options: ReportOptions = {},
): Promise<SavedReport> {
  if (runs.length === 0)
    throw new InputError('there is nothing to draw. Give the folder of a run.');
  const earlier = runs.length === 1 ? sourcesOf(runs[0]) : null;
  if (earlier) {
    const fromThere = (path: string): string => join(realpathSync(runs[0]), path);
    const points = options.points ?? earlier.points?.map(fromThere);
    const columns = options.columns ?? (options.points ? undefined : earlier.columns);
    return writeReport(earlier.runs.map(fromThere), {
      ...options,
      out: options.out ?? runs[0],
      points,
      columns,
    });
  }
  if (options.columns && !options.points)
    throw new InputError('this names the columns of --points. Add that, or drop this.', {
      key: '--columns',
    });
  if (runs.some((path) => FIGURE_FILE.test(path))) return writeFigure(runs, options);

  const results = runs.map((path) => readResult(path));
  const references = (options.points ?? []).flatMap((path) => readPointsFile(path, options));
  const resultFiles = runs.map((path) =>
    realpathSync(statSync(path).isDirectory() ? join(path, RESULT_FILE) : path),
  );
  const repeated = runs.find((_, index) => resultFiles.indexOf(resultFiles[index]) < index);
  if (repeated) throw new InputError('this run is given twice. Name it once.', { file: repeated });
  if (runs.length > 1 && options.out === undefined) {
    throw new InputError(
      'an overlay of several runs needs a folder of its own. Name one with --out.',
    );
  }
  const home = statSync(runs[0]).isDirectory() ? runs[0] : dirname(runs[0]);
  // Drawn first, so that a refusal leaves no empty folder behind.
  const files = await reportFiles(results, references, options);
  return save(options.out ?? home, files, resultFiles, options);
}

/** Flags win over the file's own choices. Its paths start from its own folder. */
async function writeFigure(
  [path, ...others]: readonly string[],
  flags: ReportOptions,
): Promise<SavedReport> {
  if (others.length > 0 || flags.points || flags.chart)
    throw new InputError(
      'a figure file names all that its one chart shows. Give it alone, without --points or --chart.',
    );
  const given = Object.entries(flags).filter(([, value]) => value !== undefined);
  const figure = {
    ...parseFigureFile(readText(path), path),
    ...(Object.fromEntries(given) as object),
  };
  const name = fileSafe(parse(path).name).replaceAll(' ', '-');
  const sources = figure.series.map(({ from, points, columns }) => {
    const file = resolve(dirname(path), (from ?? points ?? '').replaceAll('\\', '/'));
    const options = { ...flags, columns };
    return from === undefined ? readPointsFile(file, options) : readResult(file);
  });
  let files: Files;
  try {
    checkLimits(figure);
    const charts = withView([figureChart(figure, sources, name)], { ...figure, chart: name });
    files = await filesOfCharts(charts, { style: figure.style, onNotice: flags.onNotice });
  } catch (error) {
    throw error instanceof InputError ? error.at({ file: path }) : error;
  }
  return save(flags.out ?? join('results', name), files, [realpathSync(path)], flags);
}

/** null unless this is the folder of an overlay or a figure. */
function sourcesOf(folder: string): z.infer<typeof sourcesSchema> | null {
  const file = join(folder, SOURCES_FILE);
  if (!existsSync(file) || existsSync(join(folder, RESULT_FILE))) return null;
  try {
    return sourcesSchema.parse(JSON.parse(readFileSync(file, 'utf8')));
  } catch {
    throw new InputError('this is damaged. Name the runs again, with --out and --overwrite.', {
      file,
    });
  }
}

function save(
  path: string,
  drawn: Files,
  runs: readonly string[],
  options: ReportOptions,
): SavedReport {
  const files = { ...drawn };
  const folder = new OutputFolder(path);
  try {
    const inPlace =
      runs.length === 1 &&
      folder.has(RESULT_FILE) &&
      realpathSync(folder.pathOf(RESULT_FILE)) === runs[0];
    if (!inPlace) {
      const fromHere = (file: string): string => relative(realpathSync(path), realpathSync(file));
      const { points, columns } = options;
      const sources = { runs: runs.map(fromHere), points: points?.map(fromHere), columns };
      files[SOURCES_FILE] = `${JSON.stringify(sources, null, 2)}\n`;
      checkFree(folder, sources.runs, options);
    }
    folder.refuseForeign(PAGE_FILE in files ? [PAGE_FILE, 'ber.svg'] : Object.keys(drawn));
    const passedOver = folder.write(files);
    // Only a folder that holds nothing of ours but reports can be cleared of the last one's charts.
    if (!inPlace) folder.removeStale();
    for (const name of passedOver)
      options.onNotice?.(`Left ${folder.pathOf(name)} as it is, since ocdma did not write it.`);
    return { folder: path, files: Object.keys(files).filter((name) => !passedOver.includes(name)) };
  } finally {
    folder.close();
  }
}

function checkFree(
  folder: OutputFolder,
  runs: readonly string[],
  { overwrite }: ReportOptions,
): void {
  const refuse = (problem: string): never => {
    throw new InputError(problem, { file: folder.path });
  };
  const holdsRun = folder.has(RESULT_FILE) || folder.has(JOURNAL_FILE);
  if (holdsRun || (folder.hasManifest && !folder.has(SOURCES_FILE))) {
    refuse(
      "this folder holds a run's own results, which the charts there must go on matching. Choose another with --out.",
    );
  }
  if (!overwrite && String(sourcesOf(folder.path)?.runs ?? runs) !== String(runs))
    refuse(
      'this folder holds a report of other runs. Choose another with --out, or replace it with --overwrite.',
    );
}
