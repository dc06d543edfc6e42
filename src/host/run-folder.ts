import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { InputError } from '../errors.js';
import type { Trace } from '../network/trace.js';
import { checkChartOptions, type ChartOptions } from '../report/chart-options.js';
import { preloadCharts } from '../report/charts/render.js';
import type { Files } from '../report/files.js';
import { openExecutor } from './executors.js';
import { mergeResults, shardsToRun, withEarlierPoints } from './store/merge.js';
import type { Result, Shard } from '../run/result.js';
import { runPlan } from '../run/run.js';
import { OutputFolder } from './store/folder.js';
import { JOURNAL_FILE } from './store/journal.js';
import { dataFiles, readResult, RESULT_FILE } from './store/result-file.js';
import { openJournal, soundResult, type ResumeOptions } from './store/resume.js';
import { keepingChoices } from './store/saved-choices.js';
import { fileSafe } from '../scenario/points/file-names.js';
import { planScenario, type Plan } from '../scenario/plan.js';
import type { PointSettings } from '../scenario/point.js';
import type { ScenarioInput } from '../scenario/schema.js';
import { reportFiles } from '../report/report-files.js';
import { csvFiles } from '../report/results-csv.js';
import { traceFiles } from '../report/trace-files.js';
import { checkOptions } from './check-options.js';
import type { RunOptions } from './library.js';
import { planOf } from './load-scenario.js';
import { loadPlugins } from './plugins.js';

export interface FolderRunOptions extends RunOptions, ResumeOptions, ChartOptions {
  /** The default is `results/NAME`, or `results/NAME-shard-K-of-N`. */
  readonly out?: string;
  /** With traffic: also writes each point's first events, and a timeline of them. */
  readonly trace?: boolean;
  /** false writes the data alone, without charts or a report. */
  readonly charts?: boolean;
  /** Hears that the numbers are on disk, and that only the drawing is left. */
  readonly onSaved?: () => void;
}

export interface SavedRun {
  readonly result: Result;
  readonly folder: string;
}

/** The files that a run always writes, checked before any work is done. */
const DATA = [RESULT_FILE, 'results.csv'];
const OUTPUTS = [...DATA, 'ber.svg', 'report.html'];

/** Runs a scenario as `ocdma run` does: saving progress as it goes, then the data and the report. */
export async function runToFolder(
  scenario: ScenarioInput,
  options: FolderRunOptions = {},
): Promise<SavedRun> {
  // Without plug-ins the plan is made before this returns, and so before the command hears Ctrl-C.
  if (options.plugins) await loadPlugins(options);
  const plan = planOf(scenario, options);
  checkOptions(plan, options);
  checkChartOptions(options);
  const executor = await openExecutor(options);
  try {
    const folder = new OutputFolder(options.out ?? defaultFolder(plan, options.shard));
    try {
      const journal = await openJournal(
        folder,
        plan,
        options.charts === false ? DATA : OUTPUTS,
        options,
      );
      // This thread has little else to do while the workers start.
      if (options.charts !== false) preloadCharts();
      const traces: { simulate: () => Trace | null; settings: PointSettings }[] = [];
      const onTrace = (simulate: () => Trace | null, settings: PointSettings): void =>
        void traces.push({ simulate, settings });
      const reached = await runPlan(plan, keepingChoices(executor, journal), options, {
        store: journal,
        onTrace: options.trace ? onTrace : undefined,
      }).finally(() => journal.close());
      await executor.close();
      const earlier = reached.complete || options.overwrite ? null : soundResult(folder);
      const result = withEarlierPoints(reached, plan, earlier);
      await publish(folder, plan, result, options, () => {
        const logged = traces.flatMap(({ simulate, settings }) => {
          const trace = simulate();
          return trace ? { trace, settings } : [];
        });
        return traceFiles(logged, options.style);
      });
      return { result, folder: folder.path };
    } finally {
      folder.close();
    }
  } finally {
    await executor.close();
  }
}

export interface MergeOptions extends Pick<ResumeOptions, 'overwrite' | 'onNotice'> {
  readonly out: string;
}

/** Joins the shards in these folders, and writes the whole as one run would have. */
export async function mergeFolders(
  folders: readonly string[],
  options: MergeOptions,
): Promise<SavedRun> {
  const { parts, names } = readShards(folders, options.onNotice);
  const merged = mergeResults(parts, names);
  const plan = planScenario(merged.scenario);
  const count = parts.find(({ shard }) => shard)?.shard?.count;

  const folder = new OutputFolder(options.out);
  try {
    // With the shards' batches in its journal, the merged run can be resumed like any other.
    const journals = folders.map((path) => join(path, JOURNAL_FILE));
    (await openJournal(folder, plan, OUTPUTS, options, journals)).close();
    // Points of this scenario that the folder holds already are not lost.
    const held = options.overwrite ? null : soundResult(folder);
    const result = held ? { ...mergeResults([merged, held]), run: merged.run } : merged;
    if (!result.complete && count) {
      options.onNotice?.(`Missing or unfinished: shard ${shardsToRun(result, count).join(', ')}.`);
    }
    await publish(folder, plan, result, options);
    return { result, folder: folder.path };
  } finally {
    folder.close();
  }
}

/** A shard that was killed has saved progress and no result. It counts as unfinished. */
function readShards(
  folders: readonly string[],
  onNotice: MergeOptions['onNotice'],
): { parts: Result[]; names: string[] } {
  const [parts, names]: [Result[], string[]] = [[], []];
  for (const path of folders) {
    try {
      parts.push(readResult(path));
      names.push(path);
    } catch (error) {
      if (!(error instanceof InputError) || !existsSync(join(path, JOURNAL_FILE))) throw error;
      onNotice?.(
        `${path} has saved progress, but no result that can be read. Run it again with --resume.`,
      );
    }
  }
  return { parts, names };
}

function defaultFolder({ scenario }: Plan, shard?: Shard): string {
  return join(
    'results',
    fileSafe(scenario.name) + (shard ? `-shard-${shard.index}-of-${shard.count}` : ''),
  );
}

/** Only the results show whether an axis or a limit suits them, and by then it is too late to refuse. */
function reportOf(
  result: Result,
  options: ChartOptions & Pick<RunOptions, 'onNotice'>,
): Promise<Files> {
  return reportFiles([result], [], options).catch((error: unknown) => {
    if (!(error instanceof InputError)) throw error;
    options.onNotice?.(
      `Warning: ${error.message} The charts keep their own axes; \`ocdma report\` draws them again.`,
    );
    return reportFiles([result], [], { style: options.style, onNotice: options.onNotice });
  });
}

/** The numbers go to disk first, so that nothing that goes wrong in drawing can lose them. */
async function publish(
  folder: OutputFolder,
  plan: Plan,
  result: Result,
  options: ChartOptions & Pick<FolderRunOptions, 'charts' | 'onNotice' | 'onSaved'>,
  extras: () => Promise<Files> = async () => ({}),
): Promise<void> {
  const passedOver = folder.write({ ...dataFiles(plan, result), ...csvFiles(result) });
  options.onSaved?.();
  if (options.charts !== false)
    passedOver.push(...folder.write({ ...(await reportOf(result, options)), ...(await extras()) }));
  folder.removeStale();
  for (const name of passedOver)
    options.onNotice?.(`Left ${folder.pathOf(name)} as it is, since ocdma did not write it.`);
}
