import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { freshPage, PAGE } from '../scripts/methods-table.js';
import { VERSION } from '../src/version.js';

test('the table of what serves what is up to date: `npm run docs` makes it', async () => {
  expect(readFileSync(PAGE, 'utf8')).toBe(await freshPage());
});

test("the version is the package's", () => {
  const manifest = JSON.parse(readFileSync(new URL('../package.json', import.meta.url), 'utf8'));
  expect(VERSION).toBe(manifest.version);
});
