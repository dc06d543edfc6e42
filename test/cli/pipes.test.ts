import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { CLI, scratchFolder } from '../support/cli.js';

test('a command that nobody reads still finishes and writes its files', async () => {
  const cwd = scratchFolder();
  // It writes to standard output, then to standard error, and only then draws.
  const args = 'design --wavelengths 3 --slots 3 --ber 0.1 --scenario best.yaml --out charts';
  const child = spawn(process.execPath, [CLI, ...args.split(' ')], { cwd });
  child.stdout.destroy();
  child.stderr.destroy();
  expect(await once(child, 'exit')).toEqual([0, null]);
  expect(existsSync(join(cwd, 'charts', 'trade-off.png'))).toBe(true);
});
