import { join } from 'node:path';
import type { Command } from 'commander';
import type { InspectOptions } from '../../host/inspect.js';
import type { DrawOptions } from '../../report/chart-files.js';
import { fileSafe } from '../../scenario/points/file-names.js';
import { styleOption } from '../chart-flags.js';
import { collect, countFlag, numberFlag, pairFlag } from '../flags.js';
import { printAnswer, tell } from '../output.js';
import { addPluginFlag } from '../plugin-flag.js';

interface InspectFlags extends InspectOptions, DrawOptions {
  out?: string;
  set?: string[];
  json?: boolean;
}

export function addInspectCommand(program: Command): void {
  addPluginFlag(program.command('inspect'))
    .description("draw one point's waveform, eye, decided levels and correlation")
    .argument('<scenario>', 'a YAML or JSON file')
    .option('--out <dir>', 'where the charts go (default: results/NAME-inspect)')
    .option(
      '--point <n>',
      'which point, from 1, in the order of `run --dry-run` (default: 1)',
      countFlag,
    )
    .option('--set <key=value>', 'replace a setting, such as users=8; may be repeated', collect)
    .option('--error', 'show a bit that is decided wrongly, and who caused it')
    .option('--user <n>', 'whose receiver the waveform shows, from 0', numberFlag)
    .option('--bits <n>', 'the bits in the waveform (default: as many as fit, up to 6)', countFlag)
    .option(
      '--pair <a,b>',
      'the users whose correlation is drawn (default: the worst pair)',
      pairFlag,
    )
    .addOption(styleOption())
    .option('--json', 'print all that is drawn as JSON')
    .action(inspect);
}

async function inspect(file: string, flags: InspectFlags): Promise<void> {
  const [{ loadScenario }, { listPoints }, { inspectScenario }, { writeChart }] = await Promise.all(
    [
      import('../../host/load-scenario.js'),
      import('../../host/library.js'),
      import('../../host/inspect.js'),
      import('../../report/chart-files.js'),
    ],
  );
  const scenario = loadScenario(file, { ...flags, onNotice: tell });
  const count = listPoints(scenario).points.length;
  if (count > 1 && flags.point === undefined)
    tell(`This is the first of ${count} points. Choose another with --point or --set.`);
  const { charts, ...found } = await inspectScenario(scenario, flags);

  const folder = flags.out ?? join('results', `${fileSafe(scenario.name)}-inspect`);
  await writeChart(folder, charts, { style: flags.style, onNotice: tell });
  // Every caption starts with the point's name.
  const sections = charts.map(({ name, caption }) =>
    [join(folder, `${name}.svg`), ...caption.slice(1)].join('\n  '),
  );
  printAnswer(flags.json, found, () => [charts[0].caption[0], ...sections].join('\n\n'));
}
