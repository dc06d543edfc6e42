import fs from 'node:fs';
import { join } from 'node:path';
import { afterEach, expect, test, vi } from 'vitest';
import { writeAtomically } from '../../src/host/store/atomic.js';
import { Journal } from '../../src/host/store/journal.js';
import { scratchFolder } from '../support/cli.js';

afterEach(() => vi.restoreAllMocks());

/** Refuses some renames, as Windows does while another program has the file open. */
function holdOpen(refusals) {
  const rename = fs.renameSync;
  vi.spyOn(Atomics, 'wait').mockReturnValue('timed-out');
  vi.spyOn(fs, 'renameSync').mockImplementation((from, to) => {
    if (refusals-- > 0)
      throw Object.assign(new Error('EPERM'), { code: 'EPERM', syscall: 'rename' });
    rename(from, to);
  });
}

test.each([
  ['a file', (path) => writeAtomically(path, 'formatVersion')],
  ['saved progress', (path) => new Journal(path, { scenario: {}, shard: null }, new Map()).close()],
])('%s is replaced once another program lets go of it', (_, write) => {
  const path = join(scratchFolder(), 'file');
  holdOpen(3);
  write(path);
  expect(fs.readFileSync(path, 'utf8')).toContain('formatVersion');
});

test('a file that stays open is kept whole, and the error says to close it', () => {
  const folder = scratchFolder();
  const path = join(folder, 'results.csv');
  fs.writeFileSync(path, 'old');
  holdOpen(Infinity);
  expect(() => writeAtomically(path, 'new')).toThrow(/results\.csv.*Close any program/);
  expect(fs.readFileSync(path, 'utf8')).toBe('old');
  expect(fs.readdirSync(folder)).toEqual(['results.csv']);
});
