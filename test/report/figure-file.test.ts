import { beforeAll, expect, test } from 'vitest';
import { figureChart } from '../../src/report/figure-file/chart.js';
import { parseFigureFile } from '../../src/report/figure-file/schema.js';
import { parsePoints } from '../../src/scenario/files/points-file.js';
import { runInline } from '../support/runs.js';
import { namesOf, rowsOf, THEORY } from './charts.js';

const sources = {
  digitized: parsePoints('8,1e-4\n10,1e-3', 'digitized'),
  wide: parsePoints('users,A,B\n8,1e-4,1e-5', 'wide'),
  bench: parsePoints('power,ber\n-20,1e-4', 'bench'),
};
beforeAll(async () => {
  const users = [8, 10, 12];
  const noise = { powerDbm: [-24, -22], bitRate: 1e9 };
  sources.ours = await runInline({ ...THEORY, users, threshold: [4, 5] });
  sources.power = await runInline({ ...THEORY, noise });
  sources.solved = await runInline({
    ...THEORY,
    threshold: [4, 5],
    solve: { for: 'users', ber: [1e-2, 1e-3], from: 1, to: 20 },
  });
});

function draw(text) {
  const file = parseFigureFile(text, 'f.yaml');
  return figureChart(
    file,
    file.series.map(({ from, points }) => sources[from ?? points]),
    'f',
  );
}

test('a figure has the series that it picks, under their labels and in their order', () => {
  const figure = draw(`x: users
series:
  - { points: digitized, label: Published }
  - { from: ours, where: { threshold: 5 }, label: Proposed }
  - { points: wide, where: { series: B } }
  - { from: power, where: { noise: { powerDbm: -22 } }, label: Noisy }`);
  expect(namesOf(figure)).toEqual(['Published', 'Proposed', 'B', 'Noisy']);
  const proposed = rowsOf(figure, 'exact').filter(({ series }) => series === 'Proposed');
  const chosen = sources.ours.points.filter(({ threshold }) => threshold === 5);
  expect(proposed.map(({ x, y }) => [x, y])).toEqual(
    chosen.map(({ users, theory }) => [users, theory.exact]),
  );
  expect(rowsOf(figure, 'reference').map(({ x }) => x)).toEqual([8, 10, 8]);
});

test('a figure may show solutions, or a derived figure', () => {
  const solved = draw('series: [{ from: solved, where: { target: 1e-2 } }]');
  const values = sources.solved.solutions.slice(0, 2).map(({ value }) => value);
  expect(rowsOf(solved, 'estimate').map(({ y }) => y)).toEqual(values);
  const derived = draw('{ y: chipRate, series: [{ from: power }] }');
  expect(derived.plot.y.title).toBe('Chip rate (Gchip/s)');
  expect(rowsOf(derived, 'estimate').map(({ y }) => y)).toEqual([11, 11]);
});

test.each([
  ['[{ from: ours }]', /series\[0\]: .* 2 curves against users.*threshold: 4, 5/],
  ['[{ from: ours, where: { threshold: 6 } }]', /no point matches.*threshold: 4, 5.*users: 8/],
  ['[{ from: ours, where: { reciever: and } }]', /no point matches/],
  ['[{ from: ours, where: { threshold: 4 }, label: a }, { from: power }]', /users and powerDbm/],
  ['[{ from: power }]\nx: users', /users was not swept. Give powerDbm/],
  ['[{ from: ours, where: { threshold: 4 } }, { points: bench }]', /against users/],
  ['[{ from: power }, { from: power }]', /two are called/],
  ['[{ points: wide, label: a }]', /several curves.*A, B/],
  ['[{ points: digitized }]', /with x/],
  ['[{ from: power }]\ny: delay', /has no delay/],
  ['\n  - { from: power, lable: a }', /f.yaml:2.*no key "lable".*label/],
  ['[{ label: a }]', /either from/],
  ['[]', /list the series/],
])('series: %s is refused with its cause', (series, message) => {
  expect(() => draw(`series: ${series}`)).toThrow(message);
});
