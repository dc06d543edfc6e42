import { expect, test } from 'vitest';
import { LINE_WIDTHS } from '../../../src/report/charts/curve-layers.js';
import { curveChart } from '../../../src/report/charts/curves.js';
import { renderSvg } from '../../../src/report/charts/render.js';
import { rowsOf } from '../charts.js';

function chartOf(readings) {
  const marks = readings.map(([kind, x, y, source]) => ({
    panel: '',
    series: 'a',
    text: '',
    kind,
    x,
    y,
    source,
  }));
  return curveChart({
    name: 'c',
    title: 'C',
    caption: [],
    marks,
    xTitle: 'x',
    yTitle: 'y',
    log: true,
  });
}

test('a curve that has left the axis does not come back as an arrow', () => {
  const chart = chartOf([
    ['exact', 1, 1e-3],
    ['exact', 2, 1e-40],
    ['bound', 3, 1e-60],
    ['limit', 4, 1e-8],
  ]);
  expect(new Set(chart.spec.data.values.map(({ kind }) => kind))).toEqual(new Set(['exact']));
  expect(rowsOf(chart, 'exact').at(-1).y / chart.plot.axis.floor).toBeCloseTo(1, 9);
});

test('an approximation is thinner than exact theory, and is named in the legend', async () => {
  const source = 'textbook approximation';
  const chart = chartOf(
    [1, 2].flatMap((x) => [
      ['exact', x, x / 100],
      ['approximation', x, x / 10, source],
    ]),
  );
  const svg = await renderSvg(chart.spec);
  const widths = [...svg.matchAll(/"line mark"[^>]*stroke-width="([\d.]+)"/g)].map(([, width]) =>
    Number(width),
  );
  expect(widths).toEqual([LINE_WIDTHS.usual, LINE_WIDTHS.approximation]);
  expect(widths[1]).toBeLessThan(widths[0]);
  expect(svg).toContain(`>${source}<`);
});
