import { InvalidArgumentError, Option, type Command } from 'commander';
import type { Limits } from '../report/charts/view.js';
import { numberFlag } from './flags.js';

/** Such as 1e-12:1e-3. Either end may be left out. */
function limitsFlag(text: string): Limits {
  const ends = text.split(/[:,]/).map((end) => end.trim());
  if (ends.length !== 2 || ends.join('') === '')
    throw new InvalidArgumentError('Give low:high, such as 1e-12:1e-3. Either may be left out.');
  const [low, high] = ends.map((end) => (end === '' ? null : numberFlag(end)));
  return [low, high];
}

/** For any command that draws. It passes the flag on to `writeChart`. */
export function styleOption(): Option {
  const about = 'for a paper, with PDF and LaTeX: ieee (one column) or ieee-wide (two)';
  return new Option('--style <name>', about).argParser((name) => {
    if (name === 'ieee' || name === 'ieee-wide') return name;
    throw new InvalidArgumentError('Give ieee for one column, or ieee-wide for two.');
  });
}

/** The flags that give `ChartOptions`. */
export function addChartFlags(command: Command): void {
  command
    .optionsGroup('Charts:')
    .addOption(styleOption())
    .option('--x <key>', 'the swept number or derived figure along the x axis, such as users')
    .option('--y <figure>', 'add a chart of a derived figure, such as spectralEfficiency')
    .option('--x-limits <low:high>', 'the ends of the x axis; either may be left out', limitsFlag)
    .option('--y-limits <low:high>', 'the ends of the y axis, such as 1e-12:1e-3', limitsFlag)
    .option('--target <value>', 'rule a line there, such as 1e-9', numberFlag)
    .option('--chart <name>', 'the chart that takes the limits and the target (default: ber)');
}
