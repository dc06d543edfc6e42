import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { ocdma, scratchFolder } from '../support/cli.js';

const run = (command, folder) => ocdma(command.split(' '), folder);
const answer = (command, folder) => JSON.parse(run(`${command} --json`, folder).stdout);
const CP1 = 'CP1 --wavelengths 7 --slots 5 --weight 3 --kappa 1';

test('a built code verifies as what `info` and `bounds` promise', () => {
  const folder = scratchFolder();
  expect(answer(`codes info ${CP1}`)).toMatchObject({ size: '35', bound: '35', optimal: true });
  expect(answer(`bounds ${CP1.slice(4)}`)).toMatchObject({
    johnson: '39',
    amOppw: '35',
    oppw: null,
  });
  expect(answer(`codes build ${CP1} --out new/code.csv`, folder).codewords).toHaveLength(35);
  expect(answer('codes verify new/code.csv --kappa 1', folder)).toMatchObject({
    size: 35,
    weight: 3,
    maxAutocorrelation: 0,
    maxCrossCorrelation: 1,
    constraints: ['AM-OPPW'],
    optimal: true,
  });
});

test('a violation names the pair and the shift, and exits with 1', () => {
  const folder = scratchFolder();
  writeFileSync(join(folder, 'code.txt'), '{0,1,4}\n{2,3,9}\n');
  const { status, stdout } = run('codes verify code.txt --slots 15 --kappa 1', folder);
  expect([status, stdout]).toEqual([
    1,
    expect.stringContaining('codeword 1 meets codeword 0 in 2 pulses at shift 13'),
  ]);
});

test('a listing that is too large is refused, with its size and the way out', () => {
  const { status, stderr } = run('codes build P1 --wavelengths 20 --slots 101 --kappa 7');
  expect([status, stderr]).toEqual([2, expect.stringMatching(`${101n ** 7n} codewords.*--limit`)]);
});

test('lists and maps come as tables', () => {
  expect(run('codes list --wavelengths 7 --slots 5').stdout).toMatch(
    /^CP1 +4 +1 +10 +17 +58.8% +AM-OPPW$/m,
  );
  expect(run('codes map --wavelengths 3 --slots 4..5').stdout).toMatch(/^4 +CFI\n5 +AFHI$/m);
});

test('the drawings hold every pulse and every cell', () => {
  const folder = scratchFolder();
  run(`codes build ${CP1} --limit 4 --out grids.svg`, folder);
  run('codes map --out map.svg', folder);
  const cells = (name) =>
    readFileSync(join(folder, name), 'utf8').match(/aria-roledescription="rect mark"/g);
  expect([cells('grids.svg').length, cells('map.svg').length]).toEqual([4 * 3, 16 * 32]);
});

test('a matrix is written and read back, and the reading is stated', () => {
  const folder = scratchFolder();
  run(`codes build ${CP1} --matrix --out code.csv`, folder);
  expect(readFileSync(join(folder, 'code.csv'), 'utf8').match(/^[01](,[01]){4}$/gm)).toHaveLength(
    35 * 7,
  );
  const { status, stderr } = run('codes verify code.csv --kappa 1 --layout chips', folder);
  expect([status, stderr]).toEqual([
    0,
    expect.stringContaining('35 pulse codewords on 7 wavelengths'),
  ]);
});

test('the help promises no exact theory for every result', () => {
  expect(run('--help').stdout.replace(/\s+/g, ' ')).toMatch(/theory .* where there is one/);
});

test('a spectral-amplitude code is listed, built and verified', () => {
  const folder = scratchFolder();
  expect(answer('codes list --bins 12 --weight 4')).toMatchObject([
    { family: 'sac-mqc', size: '9' },
    { family: 'sac-mfh', size: '9' },
    { family: 'sac-md', size: '3' },
  ]);
  const built = answer('codes build sac-mqc --weight 4 --out mqc.csv', folder);
  expect([built.bins, built.words[0]]).toEqual([12, [0, 4, 7, 9]]);
  const { status, stdout } = run('codes verify mqc.csv --cross 0', folder);
  expect([status, stdout]).toEqual([1, expect.stringContaining('words 0 and 1 share 1 bin')]);
});

test('a table of codes goes to standard output, and a style needs a file to draw', () => {
  const folder = scratchFolder();
  writeFileSync(join(folder, 'mine.txt'), '13 3 1\n0 1 4\n0 2 7');
  writeFileSync(join(folder, 'mine.yaml'), 'codes: { file: mine.txt }\nusers: 2');
  expect(run('codes table mine.yaml --format markdown', folder).stdout).toContain(
    '| mine.txt | 2 | 13 | 3 | 1 | 1 | 2 (Johnson) | optimal |',
  );
  expect(run('codes verify mine.txt --kappa 0', folder).status).toBe(1);
  expect(run('codes map --style ieee', folder).stderr).toMatch(/--style.*Add --out/);
});
