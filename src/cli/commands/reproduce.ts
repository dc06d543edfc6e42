import { join } from 'node:path';
import type { Command } from 'commander';
import type { DrawOptions } from '../../report/chart-files.js';
import { styleOption } from '../chart-flags.js';
import { EXIT, printAnswer, tell } from '../output.js';

interface Flags extends Pick<DrawOptions, 'style'> {
  readonly out: string;
  readonly json?: boolean;
}

export function addReproduceCommand(program: Command): void {
  program
    .command('reproduce')
    .description("make the paper's tables and figures afresh, beside what it states")
    .option('--out <folder>', 'where the page and the charts go', 'results/paper')
    .addOption(styleOption())
    .option('--json', 'print JSON in place of a table')
    .action(reproduce);
}

async function reproduce({ out, style, json }: Flags): Promise<void> {
  const { PAPER_PAGE, reproducePaper } = await import('../../report/codes/paper-page.js');
  const { textTable } = await import('../../report/text-table.js');
  const claims = await reproducePaper(out, { style, onNotice: tell });
  const rows = claims.map(({ section, subject, verdict }) => [
    section.split(':')[0],
    subject,
    verdict,
  ]);
  printAnswer(json, claims, (width) => textTable(['place', 'case', 'verdict'], rows, width));
  if (claims.some(({ verdict }) => verdict === 'differs')) process.exitCode = EXIT.checkFailed;
  tell(`Page: ${join(out, PAPER_PAGE)}`);
}
