import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { ocdma, scratchFolder } from '../support/cli.js';
import { SMALL_CODE, writeIn } from '../support/runs.js';

function inspect(...flags) {
  const folder = scratchFolder();
  writeIn(folder, 's.json', { codes: [SMALL_CODE], users: [2, 5], offsets: 'chip-synchronous' });
  return {
    ...ocdma(['inspect', 's.json', '--out', 'out', ...flags], folder),
    out: join(folder, 'out'),
  };
}

test('inspect draws four charts of the chosen point, and names who caused an error', () => {
  const { status, stdout, out } = inspect('--point', '2', '--error', '--pair', '1,4');
  expect(status).toBe(0);
  expect(stdout).toMatch(/5 users[^]*decided wrongly.*hit by users[^]*Q = [^]*Users 1 and 4/);
  expect(readdirSync(out).filter((name) => name.endsWith('.png'))).toEqual([
    'correlation.png',
    'decision.png',
    'eye.png',
    'waveform.png',
  ]);
  expect(readFileSync(join(out, 'waveform.svg'), 'utf8')).toContain('0 → 1');
});

test.each([
  [['--point', '3'], 'no point 3. Give a number from 1 to 2'],
  [['--user', '2'], 'no user 2. Give a number from 0 to 1'],
])('inspect refuses %j', (flags, message) => {
  const { status, stderr } = inspect(...flags);
  expect([status, stderr]).toEqual([2, expect.stringContaining(message)]);
});

test('inspect shows a solved scenario at its answer, and says nothing else of it', () => {
  const solve = 'solve={ for: noise.sigma, ber: 1e-3, from: 0.1, to: 2 }';
  const { stdout, stderr } = inspect('--set', solve, '--set', 'users=1', '--set', 'threshold=2.5');
  // Q(2.5/σ) = 1e-3.
  expect(stdout).toMatch(/At noise.sigma = 0\.80[89]\d*, which solve finds/);
  expect(stderr).toBe('');
});
