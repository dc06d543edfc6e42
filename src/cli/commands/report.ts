import { join } from 'node:path';
import type { Command } from 'commander';
import type { ChartOptions } from '../../report/chart-options.js';
import { addChartFlags } from '../chart-flags.js';
import { collect } from '../flags.js';
import { printAnswer, tell } from '../output.js';

interface ReportFlags extends ChartOptions {
  out?: string;
  points?: string[];
  columns?: string[];
  overwrite?: boolean;
  json?: boolean;
}

export function addReportCommand(program: Command): void {
  const command = program
    .command('report')
    .description('draw saved results again, alone or overlaid, or the chart of a figure file')
    .argument('<dir...>', "the runs' folders, an overlay's folder, or one FIGURE.yaml")
    .option('--out <dir>', "where the report goes (default for one run: the run's folder)")
    .option(
      '--points <file>',
      'a CSV of measured or published error rates to overlay; may be repeated',
      collect,
    )
    .option(
      '--columns <titles>',
      'what the columns of --points are, such as "users,-,log ber"',
      (text) => text.split(',').map((title) => title.trim()),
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
