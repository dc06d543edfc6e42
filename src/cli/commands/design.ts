import type { Command } from 'commander';
import { InputError } from '../../errors.js';
import type { DrawOptions } from '../../report/chart-files.js';
import type { DesignOptions } from '../../study/design/specification.js';
import type { Design } from '../../study/design/design.js';
import { styleOption } from '../chart-flags.js';
import { countFlag, numberFlag } from '../flags.js';
import { interruptSignal } from '../interrupt.js';
import { EXIT, printAnswer, tell } from '../output.js';

interface DesignFlags extends DesignOptions, DrawOptions {
  readonly out?: string;
  readonly scenario?: string;
  readonly json?: boolean;
  readonly quiet?: boolean;
}

/** A search that is over sooner shows no progress. */
const PATIENCE_MS = 1000;

export function addDesignCommand(program: Command): void {
  program
    .command('design')
    .description('rank the codes within a budget by the users that they carry')
    .requiredOption('--wavelengths <L>', 'the most wavelengths that a code may use', countFlag)
    .requiredOption('--slots <T>', 'the most chips in one bit', countFlag)
    .requiredOption('--ber <B>', 'the highest error rate allowed, such as 1e-9', numberFlag)
    .option('--subscribers <N>', 'demand at least this many codewords', numberFlag)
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
    .option('--top <N>', 'how many codes to rank (default: 10)', countFlag)
    .option('--out <dir>', 'draw size against users there, as SVG, PNG and Vega-Lite')
    .addOption(styleOption())
    .option('--scenario <file>', 'write the ranked codes as a YAML scenario for "run"')
    .option('--json', 'print the ranking as JSON')
    .option('--quiet', 'show no progress')
    .action(design);
}

async function design(flags: DesignFlags): Promise<void> {
  const { out, style, scenario, json, quiet, ...options } = flags;
  if (style && out === undefined)
    throw new InputError('this draws the chart for a paper. Add --out.', { key: '--style' });
  const signal = interruptSignal();
  const [{ designCodes }, text, winners, { ProgressDisplay }] = await Promise.all([
    import('../../study/design/design.js'),
    import('../../report/design/text.js'),
    import('../../report/design/scenario-file.js'),
    import('../progress.js'),
  ]);
  if (scenario !== undefined) winners.checkWinnersPath(scenario);
  const display = new ProgressDisplay();
  const shownFrom = quiet ? Infinity : Date.now() + PATIENCE_MS;
  const found = await designCodes(options, {
    signal,
    onProgress: ({ stage, fraction, codes }) => {
      if (Date.now() > shownFrom) display.update(stage, fraction, `${codes} codes`);
    },
  }).finally(() => display.stop());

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

async function draw(folder: string, found: Design, { style, quiet }: DesignFlags): Promise<void> {
  const [{ writeChart }, { tradeOffChart }] = await Promise.all([
    import('../../report/chart-files.js'),
    import('../../report/design/chart.js'),
  ]);
  const files = await writeChart(folder, tradeOffChart(found), { style, onNotice: tell });
  if (!quiet) tell(`Wrote ${files.join(', ')} in ${folder}.`);
}
