import { join } from 'node:path';
import type { Command } from 'commander';
import type { PluginOptions } from '../../host/plugins.js';
import type { SavedRun } from '../../host/run-folder.js';
import type { ChartOptions } from '../../report/chart-options.js';
import type { Result } from '../../run/result.js';
import { addChartFlags } from '../chart-flags.js';
import { collect, countFlag, durationFlag } from '../flags.js';
import { Interrupts } from '../interrupt.js';
import { EXIT, printAnswer, tell } from '../output.js';
import { addPluginFlag } from '../plugin-flag.js';

interface RunFlags extends ChartOptions, PluginOptions {
  out?: string;
  workers?: number;
  set?: string[];
  dryRun?: boolean;
  quiet?: boolean;
  json?: boolean;
  resume?: boolean;
  overwrite?: boolean;
  shard?: string;
  queue?: string;
  trace?: boolean;
  charts?: boolean;
  /** In seconds. */
  maxTime?: number;
}

export function addRunCommand(program: Command): void {
  const command = program
    .command('run')
    .description('simulate a scenario, and write its results, charts and report')
    .argument('<scenario>', 'a YAML or JSON file, a result.json to repeat, or - for standard input')
    .option('--out <dir>', 'where results go (default: results/NAME)')
    .option('--workers <n>', 'worker threads (default: one for each core)', countFlag)
    .option('--set <key=value>', 'replace a setting, such as users=[4,8]; may be repeated', collect)
    .option('--dry-run', 'list the points, and run nothing')
    .option(
      '--resume',
      'go on from saved progress; may tighten the stop rule or add points or repeats',
    )
    .option('--max-time <time>', 'end as Ctrl-C does after this long, such as 10m', durationFlag)
    .option('--overwrite', "replace another scenario's results in the folder")
    .option('--shard <k/n>', 'run the k-th of n shares of the points, k from 1')
    .option('--queue <url>', 'run on the workers of this Redis server, such as redis://host')
    .option('--trace', 'with traffic: write an event log and a timeline for each point')
    .option('--no-charts', 'write the data alone: no charts, and no report')
    .option('--json', 'print the result as JSON')
    .option('--quiet', 'show no progress')
    .action((file: string, flags: RunFlags) => (flags.dryRun ? dryRun : run)(file, flags));
  addChartFlags(addPluginFlag(command));
}

async function dryRun(file: string, flags: RunFlags): Promise<void> {
  const [{ loadScenario }, { listPoints }, { parseShard }, { planText }] = await Promise.all([
    import('../../host/load-scenario.js'),
    import('../../host/library.js'),
    import('../../run/shard.js'),
    import('../../report/points-table.js'),
  ]);
  const shard = flags.shard === undefined ? undefined : parseShard(flags.shard);
  const scenario = loadScenario(file, { ...flags, onNotice: tell });
  const listing = listPoints(scenario, { ...flags, shard });
  if (scenario.solve)
    tell(`Each point is solved for ${scenario.solve.for}, and is shown at the start of its range.`);
  printAnswer(flags.json, listing, (width) => planText(listing.points, listing.skipped, width));
}

async function run(file: string, flags: RunFlags): Promise<void> {
  const [
    { loadScenario },
    { parseShard },
    { runToFolder },
    { runText },
    { targetRate },
    { ProgressDisplay, pointsDone },
  ] = await Promise.all([
    import('../../host/load-scenario.js'),
    import('../../run/shard.js'),
    import('../../host/run-folder.js'),
    import('../../report/points-table.js'),
    import('../../report/chart-options.js'),
    import('../progress.js'),
  ]);
  const display = new ProgressDisplay();
  const interrupts = new Interrupts();
  if (flags.maxTime !== undefined) interrupts.limitTo(flags.maxTime);
  const busyWith = (work: string): void => display.busyWith(flags.quiet ? null : work);
  const onNotice = (message: string): void => display.say(message);
  interrupts.signal.onabort = () => onNotice('Stopping, and saving what is done.');
  const start = async (): Promise<SavedRun> => {
    busyWith('set-up');
    const running = runToFolder(loadScenario(file, { ...flags, onNotice }), {
      ...flags,
      shard: flags.shard === undefined ? undefined : parseShard(flags.shard),
      signal: interrupts.signal,
      onNotice,
      onSaved: () => {
        interrupts.stopListening();
        display.stop();
        busyWith('drawing the charts');
      },
      onProgress: (progress) => {
        if (!flags.quiet) display.update(progress.stage, progress.fraction, pointsDone(progress));
      },
    });
    // The scenario is read and planned by now, which may take long and leaves nothing to save.
    interrupts.listen();
    return running;
  };
  const { result, folder } = await start().finally(() => display.stop());

  printAnswer(flags.json, result, flags.json ? () => '' : await runText(result, targetRate(flags)));
  if (!flags.quiet) tell(savedMessage(folder, result, flags));
  if (!result.complete) {
    const cause = interrupts.isOutOfTime ? 'The time is up' : 'Interrupted';
    tell(`${cause}. These results are incomplete; the same command with --resume goes on.`);
    process.exitCode = EXIT.interrupted;
  }
}

export function savedMessage(
  folder: string,
  { solutions }: Result,
  { style, charts = true }: RunFlags = {},
): string {
  const [chart, table] = solutions?.length ? ['solutions', 'solutions'] : ['ber', 'results'];
  const lines = {
    ...(charts && {
      Chart: style ? `${chart}.pdf and ${chart}.tex` : `${chart}.svg`,
      Report: 'report.html',
    }),
    Data: `${table}.csv and result.json`,
  };
  return Object.entries(lines).reduce(
    (text, [what, file]) => `${text}\n${`${what}:`.padEnd(8)}${join(folder, file)}`,
    '',
  );
}
