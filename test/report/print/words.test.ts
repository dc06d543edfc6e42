import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { parse } from 'yaml';
import { pointsTable } from '../../../src/report/points-table.js';
import { letteringWarning } from '../../../src/report/print/lettering.js';
import { methodsParagraph } from '../../../src/report/print/methods-paragraph.js';
import { printedTextFiles } from '../../../src/report/print/print-files.js';
import { texTable } from '../../../src/report/print/tex-table.js';
import { VERSION } from '../../../src/version.js';
import { runInline, SMALL_CODE } from '../../support/runs.js';
import { figuresOf, THEORY } from '../charts.js';

test('the methods paragraph gives the version, seed, settings, estimator and stop rule', async () => {
  const result = await runInline({
    users: [8, 12],
    seed: 7,
    method: 'plain',
    stop: { errors: 5, maxTrials: 1e6 },
  });
  const text = methodsParagraph(result);
  for (const part of [
    `ocdma-sim ${VERSION}, with seed 7`,
    'P1 5×11 κ=2',
    'asynchronous',
    '8 to 12 users',
    'Clopper–Pearson',
    '5 errors were seen or 10⁶ trials had run',
  ])
    expect(text).toContain(part);
  expect(methodsParagraph({ ...result, complete: false })).toContain('incomplete');
});

test('a caption names a photodiode that is not the default, and the methods give it whole', async () => {
  const { result, ber } = await figuresOf({
    ...THEORY,
    noise: { powerDbm: [-30, -20], bitRate: 1e10, gain: 20 },
  });
  expect(ber.caption[0]).toMatch(/bit rate 10 Gb\/s, avalanche gain 20$/);
  expect(methodsParagraph(result)).toContain('dark current 5 nA');
  expect(methodsParagraph(result)).not.toMatch(/simulation|interval/);
});

test('the table sets each exact rate as a power of ten, and goes on in a second when long', async () => {
  const [point] = (await runInline(THEORY)).points;
  const points = Array.from({ length: 80 }, (_, index) => ({
    ...point,
    users: index + 1,
    theory: { ...point.theory, exact: 1.844e-8 },
  }));
  const source = texTable([{ name: '', table: pointsTable(points) }], 336);
  expect(source.split(String.raw`1.84\(\times\)10\(^{-8}\)`)).toHaveLength(81);
  expect(source.match(/\\toprule/g)).toHaveLength(2);
});

test("each code heads its own rows, its classes' among them", async () => {
  const result = await runInline({
    ...THEORY,
    codes: ['one', 'two'].map((label) => ({ ...SMALL_CODE, label })),
    classes: [
      { name: 'gold', users: 2 },
      { name: 'basic', weight: 4 },
    ],
  });
  const words = printedTextFiles([result], 336)['table.tex'].match(/\b(one|two|gold|basic)\b/g);
  expect(words).toEqual(['one', 'gold', 'basic', 'two', 'gold', 'basic']);
});

test('a solved run has its solutions for a table, and its search in the methods', async () => {
  const result = await runInline({
    ...THEORY,
    solve: { for: 'users', ber: 0.01, from: 2, to: 30 },
  });
  const files = printedTextFiles([result], 336);
  expect(files['table.tex']).toMatch(
    new RegExp(`midrule\n${result.solutions[0].value} & there and below.*\n.bottomrule`),
  );
  expect(files['methods.txt']).toContain('crosses 0.01 was searched for, over 2 to 30 users');
  expect(files['methods.txt']).not.toContain('Swept');
});

test('the methods name the class whose rate was solved for', async () => {
  const classes = [{ name: 'gold', users: 1 }, { weight: 4 }];
  const solve = { for: 'users', class: 'gold', ber: 0.01, from: 2, to: 30 };
  const result = await runInline({ ...THEORY, classes, solve });
  expect(methodsParagraph(result)).toContain('the bit error rate of the class gold crosses 0.01');
});

test('the citation is of this version', () => {
  const citation = parse(readFileSync(new URL('../../../CITATION.cff', import.meta.url), 'utf8'));
  expect(citation.version).toBe(VERSION);
});

test.each([
  ['é κ × 10⁻⁹', /^null$/],
  ['Жук', /no font for Ж у к, and prints a number in place of each\. Change/],
  ['Ж光光', /no font for Ж 光,.* show 光 as boxes/],
])('letters that will not print are named: %s', async (label, warning) => {
  const result = await runInline({ codes: [{ ...SMALL_CODE, label }], users: 4, method: 'theory' });
  expect(String(letteringWarning(printedTextFiles([result], 336)))).toMatch(warning);
});
