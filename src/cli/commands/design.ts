import type { Command } from 'commander';
import { InputError } from '../../errors.js';
import type { DrawOptions } from '../../report/chart-files.js';
import type { DesignOptions } from '../../study/design/specification.js';
import type { Design } from '../../study/design/design.js';
import { styleOption } from '../chart-flags.js';
import { collect, countFlag, numberFlag } from '../flags.js';
import { interruptSignal } from '../interrupt.js';
import { EXIT, printAnswer, tell } from '../output.js';
import { addPluginFlag } from '../plugin-flag.js';

interface DesignFlags extends Omit<DesignOptions, 'link'>, DrawOptions {
  readonly link?: string;
  readonly set?: string[];
  readonly code?: string[];
  readonly plugins?: string[];
  readonly workers?: number;
  readonly out?: string;
  readonly scenario?: string;
  readonly json?: boolean;
  readonly quiet?: boolean;
}

/** A search that is over sooner shows no progress. */
const PATIENCE_MS = 1000;

export function addDesignCommand(program: Command): void {
  addPluginFlag(program.command('design'))
    .description('rank the codes within a budget by the users that they carry')
    .requiredOption('--wavelengths <L>', 'the most wavelengths that a code may use', countFlag)
    .requiredOption('--slots <T>', 'the most chips in a codeword', countFlag)
    .requiredOption('--ber <B>', 'the highest error rate allowed, such as 1e-9', numberFlag)
    .option('--link <scenario>', "rank on that scenario's link (default: an ideal one)")
    .option('--set <key=value>', "replace a setting of the link's; may be repeated", collect)
    .option('--workers <n>', 'threads for the runs on it (default: one for each core)', countFlag)
    .option('--code <file>', 'a code of your own to rank with the rest; may be repeated', collect)
    .option('--subscribers <N>', 'demand codewords for this many users', numberFlag)
    .option('--polarizations <1|2>', '2 searches the 3-D codes (default: 1)', countFlag)
    .option('--receiver <name>', 'correlator (default), hard-limiter or and')
    .option('--offsets <name>', 'asynchronous (default), chip-synchronous or synchronous')
    .option('--assignment <name>', 'random (default), first or least-interference')
    .option('--seed <number>', 'fixes the draw of codewords (default: 1)', numberFlag)
    .option(
      '--families <names>',
      'only these, such as P1,CP1',
      (text) => text.match(/[^,\s]+/g) ?? [],
    )
    .option('--max-kappa <K>', 'only codes whose correlation is at most this', countFlag)
    .option('--top <N>', 'how many codes to rank (default: 10, or 6 with --link)', countFlag)
    .option('--out <dir>', 'draw size against users there, as SVG, PNG and Vega-Lite')
    .addOption(styleOption())
    .option('--scenario <file>', 'write the ranked codes as a YAML scenario for "run"')
    .option('--json', 'print the ranking as JSON')
    .option('--quiet', 'show no progress')
    .action(design);
}

async function design(flags: DesignFlags): Promise<void> {
  const { out, style, scenario, json, quiet, code: codes, workers, ...options } = flags;
  for (const key of ['set', 'workers'] as const) {
    if (flags[key] !== undefined && flags.link === undefined)
      throw new InputError('this is for the runs on a real link. Add --link.', { key: `--${key}` });
  }
  if (style && out === undefined)
    throw new InputError('this draws the chart for a paper. Add --out.', { key: '--style' });
  const signal = interruptSignal();
  const [{ designCodes }, text, winners, { ProgressDisplay }] = await Promise.all([
    import('../../host/design.js'),
    import('../../report/design/text.js'),
    import('../../report/design/scenario-file.js'),
    import('../progress.js'),
  ]);
  if (scenario !== undefined) winners.checkWinnersPath(scenario);
  const link = flags.link === undefined ? undefined : await loadLink(flags.link, flags);
  const display = new ProgressDisplay();
  const shownFrom = quiet ? Infinity : Date.now() + PATIENCE_MS;
  const found = await designCodes(
    { ...options, link, codes },
    {
      signal,
      workers,
      onNotice: tell,
      onProgress: ({ stage, fraction, codes }) => {
        if (Date.now() > shownFrom) display.update(stage, fraction, `${codes} codes`);
      },
    },
  ).finally(() => display.stop());

  const hasWinners = found.ranking.length > 0;
  if (json || hasWinners)
    printAnswer(json, found.ranking, (width) => text.designText(found, width));
  text.caveats(found).forEach((caveat) => tell(caveat));
  if (!found.complete) {
    tell('Interrupted. Codes not yet tried may be better, and no file was written.');
    process.exitCode = EXIT.interrupted;
  } else if (!hasWinners) {
    if (json) tell(text.missText(found));
    else printAnswer(false, null, () => text.missText(found));
    if ((out ?? scenario) !== undefined) tell('With no winner, no file was written.');
    process.exitCode = EXIT.checkFailed;
  } else {
    if (scenario !== undefined) winners.saveWinners(scenario, found);
    if (scenario !== undefined && !quiet) tell(`Wrote the ranked codes to ${scenario}.`);
    if (out !== undefined) await draw(out, found, flags);
  }
}

/** The file's own codes and users are replaced, so it need not have any. */
async function loadLink(
  file: string,
  { set = [], plugins }: DesignFlags,
): Promise<DesignOptions['link']> {
  const [{ loadScenario }, { SPECIMEN }] = await Promise.all([
    import('../../host/load-scenario.js'),
    import('../../study/design/real-link.js'),
  ]);
  const standIns = Object.entries(SPECIMEN).map(
    ([key, value]) => `${key}=${JSON.stringify(value)}`,
  );
  return loadScenario(file, { set: [...set, ...standIns], plugins, onNotice: tell });
}

async function draw(folder: string, found: Design, { style, quiet }: DesignFlags): Promise<void> {
  const [{ writeChart }, { tradeOffChart }] = await Promise.all([
    import('../../report/chart-files.js'),
    import('../../report/design/chart.js'),
  ]);
  const files = await writeChart(folder, tradeOffChart(found), { style, onNotice: tell });
  if (!quiet) tell(`Wrote ${files.join(', ')} in ${folder}.`);
}
