import { InvalidArgumentError, Option, type Command } from 'commander';
import type { Span } from '../../codes/survey.js';
import { styleOption } from '../chart-flags.js';
import { countFlag, numberFlag, rowsFlag } from '../flags.js';
import { addPluginFlag } from '../plugin-flag.js';
import type * as Actions from './codes-actions.js';

const COUNTS = {
  wavelengths: ['--wavelengths <L>', 'the number of wavelengths, Λ'],
  slots: ['--slots <T>', 'the chips in one bit'],
  weight: ['--weight <W>', 'the pulses in a codeword, ω'],
  kappa: ['--kappa <K>', 'the largest auto- and cross-correlation, κ'],
  polarizations: ['--polarizations <1|2>', '2 for a 3-D code, folded from one of 2T slots'],
  modes: ['--modes <K>', 'the laser modes of a phase code'],
  bins: ['--bins <N>', 'the bins of a spectral-amplitude code'],
} as const;
type Count = keyof typeof COUNTS;

const COEFFICIENTS = [
  '--coefficients <rows>',
  'for a phase construction: a row for each sequence, such as "2,5,3; 5,4,1"',
  rowsFlag,
] as const;

const FAMILY = 'P1 to P5, R1, R2, CP1, CR1, or any other that "codes families" shows';

export function addCodesCommands(program: Command): void {
  const codes = program.command('codes').description('find, build and verify codes');
  const everyCount = Object.keys(COUNTS) as Count[];

  withCounts(codes.command('families'), [], [])
    .description('show every family and the parameters that it admits')
    .action(lazily('families'));
  withCounts(
    codes.command('list'),
    [],
    ['wavelengths', 'slots', 'bins', 'weight', 'kappa', 'polarizations'],
  )
    .description('list every construction that fits a grid, or a number of spectral bins')
    .option('--families <names>', 'only these, such as P1,CP1', namesFlag)
    .option('--all', 'on a large grid, include the heavy codes whose searches are slow')
    .action(lazily('list'));
  withCounts(addPluginFlag(codes.command('info')).argument('<family>', FAMILY), [], everyCount)
    .description("give a code's size and bound, without listing it")
    .option(...COEFFICIENTS)
    .action(lazily('info'));
  withCounts(addPluginFlag(codes.command('build')).argument('<family>', FAMILY), [], everyCount)
    .description("write a code's codewords, or draw them")
    .option(...COEFFICIENTS)
    .option('--limit <N>', 'only this many codewords', countFlag)
    .option('--seed <number>', 'pick them at random with this seed, not in order', numberFlag)
    .option('--out <file>', 'a .json, .csv, .txt, .m (MATLAB), .svg or .png file')
    .option('--matrix', 'write each codeword as rows of 0 and 1')
    .addOption(styleOption())
    .action(lazily('build'));
  withCounts(
    codes.command('verify').argument('<file>', '0 and 1, lists such as {0,1,4}, a table or JSON'),
    [],
    ['wavelengths', 'slots', 'polarizations', 'bins'],
  )
    .description('measure the pulse or spectral-amplitude code in a file')
    .option(COUNTS.kappa[0], 'exit with 1 if a correlation is above this', numberFlag)
    .option('--auto <K>', 'the same, for the autocorrelation alone', numberFlag)
    .option('--cross <K>', 'the same, for the cross-correlation alone', numberFlag)
    .option('--numbered-from <0|1>', 'what the file counts wavelengths and slots from', numberFlag)
    .option('--layout <name>', 'what its numbers are: chips, slots, pulses, hopping or delays')
    .option('--unit <name>', "what a phase file's numbers are: radians, degrees, signs or bits")
    .action(lazily('verify'));
  withCounts(
    addPluginFlag(codes.command('table')).argument('<scenario>', 'a scenario, or a result.json'),
    [],
    [],
  )
    .description(
      "set a scenario's codes side by side: size, length, weight, correlations and bound",
    )
    .addOption(
      new Option('--format <name>', 'how it is written')
        .choices(['text', 'markdown', 'latex', 'csv'])
        .conflicts('json'),
    )
    .action(lazily('table'));
  withCounts(codes.command('map'), [], ['polarizations'])
    .description('chart which constructions fit which grid')
    .option('--wavelengths <range>', 'the columns (default: 2..17)', spanFlag)
    .option('--slots <range>', 'the rows (default: 2..33)', spanFlag)
    .option(
      '--families <names>',
      "these, such as P1,shurong, in place of the paper's nine",
      namesFlag,
    )
    .option('--out <file>', 'also draw it, in a .svg or .png file')
    .addOption(styleOption())
    .action(lazily('map'));
  withCounts(
    program.command('bounds'),
    ['wavelengths', 'slots', 'weight', 'kappa'],
    ['polarizations'],
  )
    .description('give the upper bounds on the size of a code')
    .action(lazily('showBounds'));
}

/** κ alone may be 0. */
const flagFor = (key: Count): typeof countFlag => (key === 'kappa' ? numberFlag : countFlag);

function withCounts(
  command: Command,
  required: readonly Count[],
  optional: readonly Count[],
): Command {
  for (const key of required) command.requiredOption(COUNTS[key][0], COUNTS[key][1], flagFor(key));
  for (const key of optional) command.option(COUNTS[key][0], COUNTS[key][1], flagFor(key));
  return command.option('--json', 'print JSON in place of text');
}

/** Commander passes a command's argument, if it has one, and then its flags. */
function lazily(name: keyof typeof Actions): (...given: unknown[]) => Promise<void> {
  return async (first, second) =>
    (await import('./codes-actions.js'))[name](first as never, second as never);
}

function namesFlag(text: string): string[] {
  return text.trim().split(/\s*,\s*|\s+/);
}

function spanFlag(text: string): Span {
  const ends = text.split(/\.\.|[-–:]/);
  if (ends.length > 2) throw new InvalidArgumentError('Give a range, such as 2..17.');
  return [countFlag(ends[0]), countFlag(ends[ends.length - 1])];
}
