import { describe, expect, test } from 'vitest';
import { renderPng, renderSvg } from '../../src/report/charts/render.js';
import { reportFigures } from '../../src/report/figures.js';
import { runInline, SMALL_CODE } from '../support/runs.js';
import { axisOf, figuresOf, namesOf, rowsOf, THEORY } from './charts.js';

/** The heights, in pixels from the top, of the drawn symbols whose descriptions hold this text. */
function symbolHeights(svg, text) {
  return [
    ...svg.matchAll(
      /<path aria-label="([^"]*)"[^>]*"point" transform="translate\([^,]*,([^)]*)\)/g,
    ),
  ]
    .filter(([, label]) => label.includes(text))
    .map(([, , height]) => Number(height));
}

test('every point is drawn as what it is: an estimate, an upper limit or exactly 0', async () => {
  const { result, ber } = await figuresOf({
    codes: [{ ...SMALL_CODE, slots: 31, kappa: 1 }],
    users: [2, 6, 30],
    offsets: 'chip-synchronous',
    method: 'plain',
    stop: { trials: 2000 },
  });
  const [free, unseen, seen] = result.points;
  expect(rowsOf(ber, 'zero')).toMatchObject([{ x: free.users }]);
  expect(rowsOf(ber, 'limit')).toMatchObject([{ x: 6, y: unseen.ber.high }]);
  expect(rowsOf(ber, 'estimate')).toMatchObject([
    { y: seen.ber.estimate, low: seen.ber.low, high: seen.ber.high },
  ]);
  expect(rowsOf(ber, 'exact').map(({ y }) => y)).toEqual([unseen.theory.exact, seen.theory.exact]);

  const svg = await renderSvg(ber.spec);
  const [bottom, top] = axisOf(ber, 'y').scale.domain;
  const heightOf = (rate) => (ber.spec.height * Math.log(top / rate)) / Math.log(top / bottom);
  expect(symbolHeights(svg, 'users: 30;')[0]).toBeCloseTo(heightOf(seen.ber.estimate), 1);
  expect(symbolHeights(svg, 'users: 6;')[0]).toBeCloseTo(heightOf(unseen.ber.high), 1);
  expect(symbolHeights(svg, 'users: 2;')[0]).toBeGreaterThan(heightOf(unseen.theory.exact));
  expect(top / bottom).toBeLessThan(1e8);
  expect(svg).toContain('>10⁻³<');
  expect(svg).toContain('>0<');
});

test('theory alone has only lines, and a rate far below any use does not flatten them', async () => {
  const { result, ber } = await figuresOf({
    ...THEORY,
    users: 2,
    threshold: 3.5,
    noise: { sigma: [0.06, 0.1, 0.5, 1] },
  });
  expect(result.points[0].theory.exact).toBeLessThan(1e-50);
  expect(new Set(ber.spec.data.values.map(({ kind }) => kind))).toEqual(new Set(['exact']));
  expect(axisOf(ber, 'y').scale.domain[0]).toBeGreaterThan(1e-21);
  expect(ber.caption).toContain('Theory goes on below the axis.');
});

test('where there is no exact theory, the line that stands in says what it is', async () => {
  const result = await runInline({ ...THEORY, users: [10, 12] });
  const points = result.points.map((point) => ({
    ...point,
    theory: { ...point.theory, exact: null },
  }));
  const [ber] = reportFigures([{ ...result, points }]);
  expect(rowsOf(ber, 'approximation').map(({ y }) => y)).toEqual(
    points.map(({ theory }) => theory.textbook),
  );
  expect(ber.caption.join()).toMatch(/textbook approximation/);
  expect(ber.caption.join()).not.toMatch(/Lines: exact/);
});

describe('the x axis is what was swept', () => {
  test.each([
    [{ users: [8, 10, 12], threshold: [4, 5] }, 'Active users', ['threshold 4', 'threshold 5']],
    [
      { threshold: ['optimal', 3, 4] },
      'Threshold (pulses)',
      ['optimal threshold', 'swept threshold'],
    ],
    [
      { noise: { powerDbm: [-30, -25], bitRate: 1e9 } },
      'Received power (dBm per pulse)',
      ['P1 5×11 κ=2'],
    ],
    [
      { codes: [{ ...SMALL_CODE, slots: [13, 17, 19], kappa: [1, 2] }] },
      'Time slots T',
      ['P1 5×T κ=1', 'P1 5×T κ=2'],
    ],
    [
      { codes: [{ ...SMALL_CODE, kappa: [1, 2, 3] }], users: 8 },
      'Correlation limit κ',
      ['P1 5×11'],
    ],
    [
      {
        codes: [11, 13].map((slots) => ({ ...SMALL_CODE, slots, label: 'A' })),
        users: [8, 10, 12],
      },
      'Active users',
      ['A (P1 5×11 κ=2)', 'A (P1 5×13 κ=2)'],
    ],
    [{}, null, []],
  ])('%j', async (sweep, title, series) => {
    const { result, ber } = await figuresOf({ ...THEORY, ...sweep });
    expect(axisOf(ber, 'x').title).toBe(title);
    expect(namesOf(ber)).toEqual(series);
    expect(rowsOf(ber, 'exact')).toHaveLength(result.points.length);
  });
});

test('two swept numbers make a heat map, and many series make panels', async () => {
  const figures = await figuresOf({
    ...THEORY,
    codes: [{ ...SMALL_CODE, kappa: [1, 2] }],
    users: [6, 7, 8, 9, 10, 11],
    threshold: [1, 2, 3, 3.5, 4, 5],
  });
  const cells = figures['ber-map'].spec.data.values;
  expect(cells.map(({ x, y, exponent }) => [+x, +y, exponent]).sort()).toEqual(
    figures.result.points
      .map(({ users, threshold, theory }) => [users, threshold, Math.log10(theory.exact)])
      .sort(),
  );
  expect(figures.ber.series).toHaveLength(2);
  expect(await renderSvg(figures.ber.spec)).toContain('>threshold 5<');
});

test('a sweep of any size gives charts of bounded size, which say what they leave out', async () => {
  const result = await runInline(THEORY);
  const points = Array.from({ length: 6000 }, (_, index) => ({
    ...result.points[0],
    users: 1 + (index % 300),
    requestedThreshold: 1 + Math.floor(index / 300),
  }));
  const figures = reportFigures([{ ...result, points }]);
  for (const { spec, caption } of figures) {
    expect(spec.data.values.length).toBeLessThan(7000);
    expect(caption.join()).toMatch(/Shows \d+ of/);
  }
});

test('traffic gives throughput beside the textbook, and no delay for an unstable queue', async () => {
  const { result, throughput, delay } = await figuresOf({
    users: 4,
    traffic: { access: ['slotted-aloha', 'saturated'], load: [1, 2, 8], packetBits: 16 },
    stop: { packets: 4000 },
  });
  expect(rowsOf(throughput, 'estimate').map(({ x, y }) => [x, y])).toEqual(
    result.points.map(({ traffic, network }) => [traffic.load, network.throughput.estimate]),
  );
  expect(rowsOf(throughput, 'approximation').map(({ y }) => y)).toEqual(
    result.points.map(({ network }) => network.textbook.throughput),
  );
  expect(throughput.caption.join()).toMatch(/textbook approximation/);
  expect(rowsOf(delay, 'estimate').map(({ x }) => x)).toEqual([1, 2]);
  expect(rowsOf(delay, 'unstable')).toMatchObject([{ x: 8, y: null }]);
  expect(await renderSvg(delay.spec)).toMatch(/unstable/);
});

test('the histogram shows shares of the samples beside their law', async () => {
  const { result, mai } = await figuresOf({ method: 'plain', stop: { trials: 4000 } });
  const [{ mai: seen, theory }] = result.points;
  for (const { x, y } of rowsOf(mai, 'estimate')) expect(y).toBe(seen.histogram[x] / seen.samples);
  expect(
    rowsOf(mai, 'exact')
      .slice(0, 4)
      .map(({ y }) => y),
  ).toEqual(theory.maiHistogram.slice(0, 4));
});

test('a run stopped before its first point still draws, marked incomplete', async () => {
  const result = await runInline(THEORY);
  const figures = reportFigures([
    { ...result, complete: false, points: [], missing: result.points },
  ]);
  expect(figures.map(({ name }) => name)).toEqual(['ber']);
  expect(await renderSvg(figures[0].spec)).toContain('incomplete: 1 of 1 points');
});

test('labels stay text, in legends, axes and the titles of panels', async () => {
  const labels = [`</text>&"a'`, 'a.b[0]\\', '__proto__', 'constructor', '${x} {y}', 'if'];
  const codes = labels.map((label) => ({ ...SMALL_CODE, label }));
  const figures = await figuresOf({ ...THEORY, codes, users: [10, 12] });
  for (const name of ['ber', 'ber-approximations', 'code-size']) {
    const svg = await renderSvg(figures[name].spec);
    for (const shown of [`&lt;/text&gt;&amp;"a'`, ...labels.slice(1, 4), 'if'])
      expect(svg).toContain(`>${shown}<`);
    if (name === 'ber') expect((await renderPng(svg)).length).toBeGreaterThan(0);
  }
});

test("a user's own code is in the chart of sizes, under the bound for its measured correlation", async () => {
  const codewords = [
    [0, 1, 4],
    [0, 2, 9],
  ];
  const codes = [SMALL_CODE, { inline: { slots: 19, codewords }, label: 'mine' }];
  const figures = await figuresOf({ ...THEORY, codes, users: 2 });
  const mine = figures['code-size'].spec.data.values.filter(({ x }) => x === 'mine');
  // Johnson: ⌊(19 − 1)/(3 · 2)⌋.
  expect(mine.map(({ y }) => y)).toEqual([2, 3]);
});
