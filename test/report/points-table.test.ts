import fc from 'fast-check';
import { expect, test } from 'vitest';
import { estimateText, intervalText, limitText } from '../../src/report/interval-text.js';
import { pointsTable } from '../../src/report/points-table.js';
import { runInline } from '../support/runs.js';
import { THEORY } from './charts.js';

function columnOf(points, title) {
  const { header, rows } = pointsTable(points);
  return header.includes(title) ? rows.map((row) => row[header.indexOf(title)]) : null;
}

test.each([
  [[5.96e-5, 4.3e-6, 2.55e-4], '5.96e-5 (4.30e-6 to 2.55e-4)'],
  [[4, 2.7712, 4], '4 (2.77 to 4)'],
  [[1.00783, 1.00724, 1.00842], '1.0078 (1.0072 to 1.0085)'],
  [[0, 0, 0.2141], '< 0.215'],
  [[0, 0, 0], '0'],
])('a network figure %j is printed with both ends', async ([estimate, low, high], text) => {
  const [point] = (await runInline(THEORY)).points;
  const network = { throughput: { estimate, low, high } };
  expect(columnOf([{ ...point, network }], 'throughput')).toEqual([text]);
});

test('a printed interval holds the true one and its estimate, and is little wider', () => {
  const between = (min, max) => fc.double({ min, max, noNaN: true });
  const property = fc.property(between(-30, 8), between(-6, 2), between(0, 1), (size, gap, at) => {
    const low = 10 ** size;
    const high = low * (1 + 10 ** gap);
    const [from, to] = intervalText(low, high).split(' to ').map(Number);
    const estimate = Number(estimateText(low + at * (high - low), low, high));
    expect(from).toBeLessThanOrEqual(Math.min(estimate, low * (1 + 1e-11)));
    expect(to).toBeGreaterThanOrEqual(Math.max(estimate, high * (1 - 1e-11)));
    expect(to - from).toBeLessThan(1.21 * (high - low));
    expect(Number(limitText(high))).toBeGreaterThanOrEqual(high * (1 - 1e-11));
  });
  fc.assert(property, { seed: 1, numRuns: 500 });
});

test('the table gives the nominal threshold where it is not one number', async () => {
  const { points } = await runInline({ ...THEORY, powerSpreadDb: [0, 0.01, 1] });
  expect(columnOf(points, 'at threshold')).toEqual(['5', '4.5', '4.5']);
  expect(columnOf(points.slice(1), 'at threshold')).toBeNull();
});

test('the table gives the bound where simulation and exact theory give no rate', async () => {
  const [point] = (await runInline(THEORY)).points;
  const ber = { ...point.ber, method: 'plain', upperLimit: true, low: 0, high: 1e-3 };
  const points = [null, 1e-8].map((exact) => ({
    ...point,
    ber,
    theory: { ...point.theory, exact, upperBound: 2.5e-7 },
  }));
  expect(columnOf(points, 'upper bound')).toEqual(['2.50e-7', '–']);
});
