import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { ocdma, scratchFolder } from '../support/cli.js';

test('phase validate passes on the paper’s examples, and reports its findings', () => {
  const folder = scratchFolder();
  const { stdout, status } = ocdma(['phase', 'validate', '--out', 'charts'], folder);
  expect(status).toBe(0);
  expect(stdout).toMatch(/on the grid only[^]*Gaussian approximation fails[^]*All 25 checks hold/);
  expect(readdirSync(join(folder, 'charts'))).toContain('error-rate.png');
});
