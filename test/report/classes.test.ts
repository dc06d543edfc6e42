import { expect, test } from 'vitest';
import { reportFigures } from '../../src/report/figures.js';
import { pointsTable } from '../../src/report/points-table.js';
import { resultsCsv } from '../../src/report/results-csv.js';
import { runInline } from '../support/runs.js';

const result = await runInline({
  classes: [
    { name: 'gold', users: 3 },
    { name: 'basic', weight: 4, powerDb: [-2, 0] },
  ],
  offsets: 'chip-synchronous',
  method: 'theory',
});
const figureOf = (shown, name) => reportFigures([shown]).find((figure) => figure.name === name);

test("each class is a series, along a class's swept power", () => {
  const { plot, caption } = figureOf(result, 'ber');
  expect(plot.x.title).toBe('Power of basic (dB)');
  ['gold', 'basic'].forEach((name, place) =>
    expect(plot.rows.filter(({ series }) => series === name).map(({ x, y }) => [x, y])).toEqual(
      result.points.map(({ classes }) => [classes[1].powerDb, classes[place].theory.exact]),
    ),
  );
  expect(caption.join()).toMatch(/changes with power of basic, from/);
});

test('the table and the CSV have a row for each class, under the mean', () => {
  const names = ['all', 'gold', 'basic', 'all', 'gold', 'basic'];
  const { header, rows } = pointsTable(result.points);
  expect(rows.map((row) => row[header.indexOf('class')])).toEqual(names);
  const [titles, ...lines] = resultsCsv(result)
    .trim()
    .split(/\r?\n/)
    .map((line) => line.split(','));
  const column = (title) => lines.map((line) => line[titles.indexOf(title)]);
  expect(column('class')).toEqual(names);
  expect(column('classUsers').slice(0, 3)).toEqual(['12', '3', '9']);
  expect(Number(column('exact')[2])).toBe(result.points[0].classes[1].theory.exact);
});

test("a chart shows each user's rate, and names the worst", () => {
  const [point] = result.points;
  const { plot, caption } = figureOf({ ...result, points: [point] }, 'ber-by-user');
  const users = plot.rows.filter(({ kind }) => kind === 'estimate');
  expect(users.map(({ y }) => y)).toEqual(point.theory.exactByUser);
  expect(caption.join()).toContain(`codeword ${point.worstUser.user} of ${point.codewords}`);
});

test('a sweep of skew starts at 0', async () => {
  const skewed = await runInline({ skew: [0, 0.1], method: 'theory', offsets: 'chip-synchronous' });
  expect(figureOf(skewed, 'ber').plot.rows.map(({ x }) => x)).toEqual([0, 0.1]);
});
