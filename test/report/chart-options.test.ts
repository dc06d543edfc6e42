import { readdirSync } from 'node:fs';
import { expect, test } from 'vitest';
import { runToFolder } from '../../src/host/run-folder.js';
import { checkChartOptions } from '../../src/report/chart-options.js';
import { reportFigures } from '../../src/report/figures.js';
import { scratchFolder } from '../support/cli.js';
import { runInline, SMALL_CODE } from '../support/runs.js';
import { axisOf, layersOf, namesOf, rowsOf, THEORY } from './charts.js';

const result = await runInline({ ...THEORY, users: [8, 12, 16, 20], threshold: [4, 5] });
const chartOf = (options, name = 'ber') =>
  reportFigures([result], [], options).find((figure) => figure.name === name);

test('the user chooses the x axis, and the other number makes the series', () => {
  const ber = chartOf({ x: 'threshold' });
  expect(axisOf(ber, 'x').title).toBe('Threshold (pulses)');
  expect(namesOf(ber)).toEqual(['8 users', '12 users', '16 users', '20 users']);
});

test('limits are kept exactly, and a line is cut where it meets them', () => {
  const [at8, at12] = result.points
    .filter(({ threshold }) => threshold === 4)
    .map(({ theory }) => theory.exact);
  const ber = chartOf({ xLimits: [10, null], yLimits: [at8, at12] });
  expect(axisOf(ber, 'x').scale.domain[0]).toBe(10);
  expect(axisOf(ber, 'y').scale.domain).toEqual([at8, at12]);
  const [first] = rowsOf(ber, 'exact');
  expect(first.x).toBe(10);
  expect(first.y / Math.sqrt(at8 * at12)).toBeCloseTo(1, 9);
  for (const { y } of rowsOf(ber, 'exact')) expect(y >= at8 && y <= at12).toBe(true);
  expect(ber.caption).toContain('Some values lie above the axis.');
});

test('a target is ruled on the chosen chart alone, in view and in the legend', () => {
  const ber = chartOf({ target: 1e-9 });
  expect(layersOf(ber).at(-1).encoding.y.datum).toBe(1e-9);
  expect(axisOf(ber, 'y').scale.domain[0]).toBeLessThan(1e-9);
  expect(ber.keys).toMatchObject([{ name: 'target 10⁻⁹' }]);
  expect(chartOf({ target: 1e-9, chart: 'mai' }).keys).toEqual([]);
  expect(chartOf({ target: 1e-9, chart: 'mai' }, 'mai').keys).toHaveLength(1);
});

test.each([
  [{ style: 'nature' }, /no style "nature". Give ieee/],
  [{ x: 'colour' }, /not a number that can be swept/],
  [{ yLimits: [1e-3, 1e-9] }, /lower limit first/],
  [{ yLimits: [0, 1] }, /logarithmic/],
  [{ target: 2 }, /not an error rate/],
  [{ chart: 'mai' }, /Add one of them/],
])('%j is refused before any work', (options, message) => {
  expect(() => checkChartOptions(options)).toThrow(message);
});

test.each([
  [{ x: 'noise.powerDbm' }, /not swept. Give users or threshold/],
  [{ chart: 'delay', target: 1 }, /no chart of curves is called "delay"/],
  [{ xLimits: [500, null] }, /leaves nothing to draw/],
])('%j is refused, as these results cannot meet it', (options, message) => {
  expect(() => chartOf(options)).toThrow(message);
});

test('a run whose results cannot meet an option still gets its report, and says so', async () => {
  const [out, notices] = [scratchFolder(), []];
  const scenario = { ...THEORY, codes: [SMALL_CODE], users: 1 };
  await runToFolder(scenario, {
    out,
    workers: 1,
    x: 'users',
    onNotice: (text) => notices.push(text),
  });
  expect(notices.join()).toMatch(/users was not swept.*ocdma report/);
  expect(readdirSync(out)).toContain('report.html');
});
