import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { ocdma, scratchFolder } from '../support/cli.js';

const phase = (line, folder) => ocdma(['phase', ...line.split(' ')], folder);

test('profile gives the peaks of the user’s coefficients, and draws them', () => {
  const folder = scratchFolder();
  const { stdout, status } = phase(
    'profile cubic --modes 7 --coefficients 2,5,3;5,4,1 --json',
    folder,
  );
  const { gridPeak, peak } = JSON.parse(stdout);
  expect([status, gridPeak.toFixed(6), peak.toFixed(3)]).toEqual([0, '7.000000', '13.494']);
  const chart = readFileSync(join(folder, 'results/phase-profile/profile.svg'), 'utf8');
  expect(chart).toContain('Laser pulse');
});

test('validate exits with 1 on a file that is not bent', () => {
  const folder = scratchFolder();
  const sequences = [
    [0, 0, 0, 0],
    [0, 0, Math.PI, Math.PI],
  ];
  writeFileSync(join(folder, 'mine.json'), JSON.stringify({ modes: 4, sequences }));
  const { stdout, status } = phase('validate --file mine.json --bent --no-charts', folder);
  expect(status).toBe(1);
  expect(stdout).toMatch(/Bent.*NO/);
  expect(readdirSync(folder)).toEqual(['mine.json']);
});

test.each([
  ['profile', /either a phase family/],
  ['profile cubc --modes 7', /Did you mean cubic/],
  ['profile walsh --modes 8 --pair 0,8', /from 0 to 7/],
  ['profile cubic --modes 7 --users 9', /only 7/],
  ['validate --modes 31', /--modes needs a family/],
])('"phase %s" is bad input', (line, message) => {
  const { stderr, status } = phase(line, scratchFolder());
  expect(status).toBe(2);
  expect(stderr).toMatch(message);
});
