import { readFileSync, realpathSync, statSync } from 'node:fs';
import { dirname, join, relative } from 'node:path';
import { InputError } from '../errors.js';
import { OutputFolder } from './store/folder.js';
import { JOURNAL_FILE } from './store/journal.js';
import { readResult, RESULT_FILE } from './store/result-file.js';
import type { ChartOptions } from '../report/chart-options.js';
import { PAGE_FILE, reportFiles } from '../report/report-files.js';
import { readPointsFile } from './read-files.js';

/** Says what a folder's report was drawn from, so that only the same report replaces it unasked. */
const SOURCES_FILE = 'report-sources.json';

export interface ReportOptions extends ChartOptions {
  /** Needed for several runs. One run is redrawn in its own folder by default. */
  readonly out?: string;
  /** CSV files of measured or published error rates, to draw over the simulated ones. */
  readonly points?: readonly string[];
  /** Replace a report of other runs in `out`. A run's own folder is never taken over. */
  readonly overwrite?: boolean;
  readonly onNotice?: (message: string) => void;
}

export interface SavedReport {
  readonly folder: string;
  /** The names of the files written there. */
  readonly files: readonly string[];
}

/** Draws saved results again, alone or overlaid, as `ocdma report` does. Nothing is simulated. */
export async function writeReport(
  runs: readonly string[],
  options: ReportOptions = {},
): Promise<SavedReport> {
  if (runs.length === 0)
    throw new InputError('there is nothing to draw. Give the folder of a run.');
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
  const files = { ...(await reportFiles(results, references, options)) };

  const folder = new OutputFolder(options.out ?? home);
  try {
    const holdsRun = folder.has(RESULT_FILE) || folder.has(JOURNAL_FILE);
    const inPlace =
      runs.length === 1 &&
      folder.has(RESULT_FILE) &&
      realpathSync(folder.pathOf(RESULT_FILE)) === resultFiles[0];
    if (!inPlace) {
      const sources = resultFiles.map((file) => relative(realpathSync(folder.path), file));
      files[SOURCES_FILE] = `${JSON.stringify({ runs: sources }, null, 2)}\n`;
      checkFree(folder, holdsRun, files[SOURCES_FILE], options);
    }
    folder.refuseForeign([PAGE_FILE, 'ber.svg']);
    const passedOver = folder.write(files);
    // Only a folder that holds nothing of ours but reports can be cleared of the last one's charts.
    if (!inPlace) folder.removeStale();
    for (const name of passedOver)
      options.onNotice?.(`Left ${folder.pathOf(name)} as it is, since ocdma did not write it.`);
    return {
      folder: folder.path,
      files: Object.keys(files).filter((name) => !passedOver.includes(name)),
    };
  } finally {
    folder.close();
  }
}

function checkFree(
  folder: OutputFolder,
  holdsRun: boolean,
  sources: string,
  { overwrite }: ReportOptions,
): void {
  const refuse = (problem: string): never => {
    throw new InputError(problem, { file: folder.path });
  };
  if (holdsRun || (folder.hasManifest && !folder.has(SOURCES_FILE))) {
    refuse(
      "this folder holds a run's own results, which the charts there must go on matching. Choose another with --out.",
    );
  }
  if (overwrite || !folder.has(SOURCES_FILE)) return;
  if (readFileSync(folder.pathOf(SOURCES_FILE), 'utf8') !== sources)
    refuse(
      'this folder holds a report of other runs. Choose another with --out, or replace it with --overwrite.',
    );
}
