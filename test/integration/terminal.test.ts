import { spawnSync } from 'node:child_process';
import stringWidth from 'string-width';
import { expect, test } from 'vitest';
import { CLI, ocdma, scratchFolder } from '../support/cli.js';
import { writeIn } from '../support/runs.js';

/** What a terminal of 80 columns shows of the standard output. `script` makes the terminal. */
function onTerminal(args, cwd) {
  const command = `stty cols 80; "${process.execPath}" "${CLI}" ${args} 2>/dev/null`;
  const { status, stdout } = spawnSync('script', ['-qec', command, '/dev/null'], {
    cwd,
    encoding: 'utf8',
  });
  expect(status, args).toBe(0);
  return stdout.split('\r\n');
}

const widest = (lines) => Math.max(...lines.map((line) => stringWidth(line)));

test('a result fits 80 columns on a terminal, and keeps every column in a pipe', () => {
  const folder = scratchFolder();
  writeIn(folder, 's.json', {
    codes: [1, 2].map((kappa) => ({
      family: 'P1',
      wavelengths: 5,
      slots: 23,
      kappa,
      label: `光符号 with a long name ${kappa}`,
    })),
    users: [8, 12],
    offsets: ['asynchronous', 'chip-synchronous'],
    stop: { trials: 2000 },
  });
  const run = 'run s.json --out out --workers 1';
  const shown = onTerminal(run, folder);
  expect(widest(shown)).toBeLessThanOrEqual(80);
  expect(shown.join(' ')).toMatch(/BER.*exact.*Not shown: .*MAI var.*results\.csv/);
  const piped = ocdma(run.split(' '), folder).stdout;
  expect(piped.split('\n')[0]).toMatch(/^code .* MAI var +trials +sampling +stopped by$/);
  // Each rate is whole on the terminal too.
  const rates = piped
    .split('\n')
    .slice(2, 10)
    .flatMap((line) => line.split(/ {2,}/)[5]);
  expect(shown.join(' ').split(/ +/)).toEqual(expect.arrayContaining(rates));
});

test.each([
  'codes families',
  'codes list --wavelengths 13 --slots 61',
  'codes map',
  'design --wavelengths 5 --slots 13 --ber 1e-4',
  'phase validate cubic --modes 7 --trials 1e4 --no-charts',
])('%s fits 80 columns', (args) => {
  const lines = onTerminal(args, scratchFolder());
  expect(lines.some((line) => line.startsWith('───'))).toBe(true);
  expect(widest(lines)).toBeLessThanOrEqual(80);
});

/** Each command's path and help, from this one down. */
function helpsUnder(path) {
  const help = ocdma([...path, '--help']).stdout;
  const listed = /^Commands:\n((?: .*\n)+)/m.exec(help)?.[1] ?? '';
  const inner = [...listed.matchAll(/^ {2}(?!help)(\S+)/gm)].map(([, name]) => [...path, name]);
  return [[path, help], ...inner.flatMap(helpsUnder)];
}

test('every --help ends in an example of its command, with flags that the command has', () => {
  const helps = new Map(helpsUnder([]).map(([path, help]) => [['ocdma', ...path].join(' '), help]));
  expect(helps.size).toBeGreaterThan(15);
  for (const [command, help] of helps) {
    const examples = /\nExample:\n((?: {2}.*\n)+)$/.exec(help)?.[1].trim().split(/\n +/);
    expect(examples, command).toBeDefined();
    for (const example of examples) {
      expect(example.startsWith(command), example).toBe(true);
      const own = helps.get([...helps.keys()].findLast((name) => example.startsWith(name)));
      for (const flag of example.match(/--[\w-]+/g) ?? []) expect(own).toContain(`\n  ${flag} `);
    }
  }
});
