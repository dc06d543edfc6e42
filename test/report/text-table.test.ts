import fc from 'fast-check';
import stringWidth from 'string-width';
import { expect, test } from 'vitest';
import { resultText, runText } from '../../src/report/points-table.js';
import { textTable } from '../../src/report/text-table.js';
import { runInline } from '../support/runs.js';
import { THEORY } from './charts.js';

const widestOf = (text) => Math.max(...text.split('\n').map((line) => stringWidth(line)));

test('wide letters take two columns, and accents none', () => {
  expect(
    textTable(
      ['code', 'n'],
      [
        ['光符号', '1'],
        ['e\u0301', '2'],
      ],
    ).split('\n'),
  ).toEqual(['code    n', '──────  ─', '光符号  1', 'e\u0301       2']);
});

test('any table fits the width, with every word whole', () => {
  const word = fc.stringMatching(/^[0-9a-z.光-]{1,9}$/);
  const cell = fc.array(word, { minLength: 1, maxLength: 5 }).map((words) => words.join(' '));
  const table = fc.integer({ min: 1, max: 12 }).chain((count) =>
    fc.array(fc.array(cell, { minLength: count, maxLength: count }), {
      minLength: 2,
      maxLength: 3,
    }),
  );
  const property = fc.property(table, fc.integer({ min: 40, max: 120 }), (rows, width) => {
    const text = textTable(rows[0], rows.slice(1), width);
    expect(widestOf(text)).toBeLessThanOrEqual(width);
    expect(text.split(/\s+/)).toEqual(expect.arrayContaining(rows.flat().join(' ').split(' ')));
  });
  fc.assert(property, { seed: 1, numRuns: 30 });
});

test('a narrow table keeps the settings and the rate, and says where the rest is', async () => {
  const result = await runInline({ users: [10, 12], threshold: [4, 5], stop: { trials: 2000 } });
  const [whole, narrow] = [resultText(result), resultText(result, 80)];
  expect(widestOf(whole)).toBeGreaterThan(100);
  expect(whole).not.toContain('Not shown');
  const [table, note] = narrow.split('\n\n');
  expect(widestOf(table)).toBeLessThanOrEqual(80);
  expect(table).toMatch(/^code +threshold +users +BER +95% interval +exact/);
  expect(note).toMatch(/^Not shown: .*stopped by\. See results\.csv/);
});

test('the users carried are printed where the users were swept, at any target', async () => {
  const result = await runInline({ ...THEORY, users: [3, 4, 5, 6, 7, 8, 9, 10] });
  const most = result.points.findLast(({ theory }) => theory.exact <= 1e-4).users;
  expect(most).toBeLessThan(10);
  expect((await runText(result, 1e-4))(80)).toMatch(
    new RegExp(`at 1e-4 .*\n.*\nP1 5×11 κ=2 +${most} `),
  );
  expect((await runText({ ...result, points: result.points.slice(0, 1) }))(80)).not.toContain(
    'carried',
  );
});
