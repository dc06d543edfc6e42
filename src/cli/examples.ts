import type { Command } from 'commander';

const P1 = '--wavelengths 7 --slots 31 --kappa 2';

/** What follows each command's name in its examples. */
const EXAMPLES: Readonly<Record<string, readonly string[]>> = {
  '': ['init mine.yaml', 'run mine.yaml'],
  init: ['mine.yaml'],
  run: ['mine.yaml', 'mine.yaml --set users=8 --out results/eight'],
  inspect: ['mine.yaml --error --out results/one-error'],
  playground: ['mine.yaml --out playground.html'],
  report: ['results/mine --style ieee --target 1e-9 --out figures'],
  'codes table': ['mine.yaml --format latex'],
  reproduce: ['--out results/paper'],
  merge: ['results/mine-shard-* --out results/whole'],
  worker: ['--queue redis://localhost'],
  design: ['--wavelengths 8 --slots 31 --ber 1e-6'],
  bounds: [`${P1} --weight 7`],
  codes: ['list --wavelengths 7 --slots 31'],
  'codes families': [''],
  'codes list': ['--wavelengths 7 --slots 31'],
  'codes info': [`P1 ${P1}`],
  'codes build': [`P1 ${P1} --out code.csv`],
  'codes verify': ['code.csv --kappa 2'],
  'codes map': ['--wavelengths 2..8 --slots 2..16'],
  phase: ['profile cubic --modes 7'],
  'phase profile': ['cubic --modes 7'],
  'phase validate': ['cubic --modes 7 --bent'],
};

/** Ends the help of this command, and of each under it, with its examples. */
export function addExamples(command: Command, path: readonly string[] = []): void {
  const lines = (EXAMPLES[path.join(' ')] ?? []).map((rest) =>
    ['  ocdma', ...path, rest].join(' ').trimEnd(),
  );
  if (lines.length > 0) command.addHelpText('after', ['', 'Example:', ...lines].join('\n'));
  for (const inner of command.commands) addExamples(inner, [...path, inner.name()]);
}
