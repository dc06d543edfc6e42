import { Option, type Command } from 'commander';
import { InputError } from '../../errors.js';
import type { DrawOptions } from '../../report/chart-files.js';
import type { Chart } from '../../report/charts/theme.js';
import type { Pair } from '../../study/phase/pairs.js';
import type { PhaseSource } from '../../study/phase/subject.js';
import { styleOption } from '../chart-flags.js';
import { countFlag, numberFlag, pairFlag, rowsFlag } from '../flags.js';
import { EXIT, printAnswer, tell } from '../output.js';

interface CommonFlags extends Omit<PhaseSource, 'family'>, Pick<DrawOptions, 'style'> {
  readonly out: string;
  readonly charts: boolean;
  readonly json?: boolean;
}

interface ProfileFlags extends CommonFlags {
  readonly pair?: Pair;
}

interface ValidateFlags extends CommonFlags {
  readonly bent?: boolean;
  readonly trials?: number;
  readonly seed?: number;
}

export function addPhaseCommands(program: Command): void {
  const phase = program.command('phase').description('study phase-encoded sequences');
  studyCommand(phase, 'profile')
    .description('measure and draw the interference |Θ(τ)|² of the worst pair, or of one pair')
    .addOption(
      new Option('--pair <m,n>', 'the wanted and the interfering sequence, counted from 0')
        .argParser(pairFlag)
        .conflicts('users'),
    )
    .action(profile);
  studyCommand(phase, 'validate')
    .description('test the interference model, by default on the three examples of the paper')
    .option('--bent', 'also require |Θ|² = K at every whole chip, as for cubic and chung-kumar')
    .option('--trials <count>', 'trials at each load (default: 1e6)', countFlag)
    .option('--seed <number>', 'the seed of the random streams (default: 1)', numberFlag)
    .action(validate);
}

function studyCommand(parent: Command, name: string): Command {
  return parent
    .command(name)
    .argument('[family]', 'cubic, chung-kumar, walsh, m-sequence, gold or random-phase')
    .option('--modes <K>', 'the number of laser modes', countFlag)
    .option('--coefficients <rows>', 'a row for each sequence, such as "2,5,3;5,4,1"', rowsFlag)
    .option('--file <path>', 'a file of sequences, in place of a family')
    .option('--unit <name>', "the file's numbers: radians (default), degrees, signs or bits")
    .option('--users <count>', 'use only this many sequences, from the first', countFlag)
    .option('--out <folder>', 'where the charts go', `results/phase-${name}`)
    .addOption(styleOption())
    .addOption(new Option('--no-charts', 'draw nothing').conflicts(['out', 'style']))
    .option('--json', 'print JSON in place of a table');
}

async function profile(family: string | undefined, flags: ProfileFlags): Promise<void> {
  const { phaseSubject } = await import('../../host/library.js');
  const { profilePhaseCode } = await import('../../study/phase/profile.js');
  const { phaseProfileText } = await import('../../report/phase/text.js');
  const { phaseProfileChart } = await import('../../report/phase/charts.js');
  const atMost = flags.pair && Math.max(...flags.pair) + 1;
  const found = profilePhaseCode(
    phaseSubject({ ...flags, family, atMost }, { onNotice: tell }),
    flags.pair,
  );
  printAnswer(flags.json, found, (width) => phaseProfileText(found, width));
  await draw([phaseProfileChart(found)], flags);
}

async function validate(family: string | undefined, flags: ValidateFlags): Promise<void> {
  const { phaseSubject, validatePhaseModel } = await import('../../host/library.js');
  const { phaseValidationText } = await import('../../report/phase/text.js');
  const { phaseValidationCharts } = await import('../../report/phase/charts.js');
  const { file, trials, seed } = flags;
  const own =
    (family ?? file) === undefined ? null : phaseSubject({ ...flags, family }, { onNotice: tell });
  const stray = (['modes', 'coefficients', 'users', 'bent', 'unit'] as const).find(
    (key) => key in flags,
  );
  if (own === null && stray !== undefined) {
    const needed = stray === 'unit' ? '--file' : 'a family or --file';
    throw new InputError(`--${stray} needs ${needed}. Add one, or leave it out.`);
  }
  const subjects = own ? [{ ...own, bent: own.bent || flags.bent === true }] : undefined;
  const onProgress = (subject: string): void => tell(`Checking ${subject}`);
  const found = await validatePhaseModel({ subjects, trials, seed, onProgress });
  if (!found.holds) process.exitCode = EXIT.checkFailed;
  printAnswer(flags.json, found, (width) => phaseValidationText(found, width));
  await draw(phaseValidationCharts(found), flags);
}

async function draw(charts: readonly Chart[], flags: CommonFlags): Promise<void> {
  if (!flags.charts) return;
  const { writeChart } = await import('../../report/chart-files.js');
  await writeChart(flags.out, charts, { style: flags.style, onNotice: tell });
  const formats = flags.style ? 'SVG, PNG, PDF and LaTeX' : 'SVG and PNG';
  tell(`Drew ${charts.map(({ name }) => name).join(', ')} in ${flags.out}, as ${formats}.`);
}
