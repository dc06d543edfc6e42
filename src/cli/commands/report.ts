import { join } from 'node:path';
import type { Command } from 'commander';
import type { ChartOptions } from '../../report/chart-options.js';
import { addChartFlags } from '../chart-flags.js';
import { printAnswer, tell } from '../output.js';

interface ReportFlags extends ChartOptions {
  out?: string;
  points?: string[];
  overwrite?: boolean;
  json?: boolean;
}

export function addReportCommand(program: Command): void {
  const command = program
    .command('report')
    .description('draw saved results again, alone or overlaid')
    .argument('<dir...>', "the runs' folders")
    .option('--out <dir>', "where the report goes (default for one run: the run's folder)")
    .option(
      '--points <file>',
      'a CSV of measured or published error rates to overlay; may be repeated',
      (file: string, earlier: string[] = []) => [...earlier, file],
    )
    .option('--overwrite', 'replace a report of other runs in that folder')
    .option('--json', 'print the files written as JSON')
    .action(async (runs: string[], flags: ReportFlags) => {
      const { writeReport } = await import('../../host/redraw.js');
      const saved = await writeReport(runs, { ...flags, onNotice: tell });
      const shown = saved.files.filter((name) =>
        /\.(svg|pdf|html)$|^(table|methods)\.tex$/.test(name),
      );
      printAnswer(flags.json, saved, () =>
        shown.map((name) => join(saved.folder, name)).join('\n'),
      );
    });
  addChartFlags(command);
}
