import { describe, expect, test } from 'vitest';
import { renderSvg } from '../../../src/report/charts/render.js';
import { reportFigures } from '../../../src/report/figures.js';
import { entriesOf } from '../../../src/report/sweep/entries.js';
import { layOut } from '../../../src/report/sweep/layout.js';
import { planOf, runInline, SMALL_CODE } from '../../support/runs.js';
import { axisOf, figuresOf, THEORY } from '../charts.js';

/** The scenario's points, all with the figures of one, since only their settings matter here. */
async function resultOf(scenario) {
  const result = await runInline(THEORY);
  const points = planOf(scenario).points.map(({ settings }) => ({
    ...result.points[0],
    ...settings,
  }));
  return { ...result, points };
}

/** The series in each panel. */
async function panelsOf(scenario, key) {
  const { placed } = layOut(entriesOf([await resultOf(scenario)]), { key });
  const panels = {};
  for (const { panel, series } of placed)
    panels[panel] = [...new Set([...(panels[panel] ?? []), series])];
  return panels;
}

describe('a setting that takes both names and numbers', () => {
  const NAMED = ['asynchronous', 'chip-synchronous', 'synchronous'];
  const codes = [{ ...SMALL_CODE, kappa: [1, 2, 3] }];

  test('is an axis of names when most of its values are names', async () => {
    const [ber] = reportFigures([
      await resultOf({
        users: 5,
        offsets: [...NAMED, { jitter: [0.3, 5.5] }],
        threshold: ['nominal', 3],
      }),
    ]);
    expect(axisOf(ber, 'x').scale.domain).toEqual([
      ...NAMED,
      'jitter 0.3 chips',
      'jitter 5.5 chips',
    ]);
    expect(ber.caption.join()).not.toMatch(/Level/);
  });

  test('otherwise has its level lines beside its curves, in every panel', async () => {
    const offsets = [...NAMED, { jitter: [0, 1, 2, 3] }];
    const series = [...NAMED, 'swept timing jitter'];
    expect(await panelsOf({ codes, users: 5, offsets }, 'jitter')).toEqual({
      'P1 5×11 κ=1': series,
      'P1 5×11 κ=2': series,
      'P1 5×11 κ=3': series,
    });
  });

  test('names the curves as well as the levels', async () => {
    const offsets = ['asynchronous', { jitter: [0, 1] }];
    const { '': series } = await panelsOf({ codes, users: 5, offsets }, 'jitter');
    expect(series.slice(0, 2)).toEqual([
      'P1 5×11 κ=1, asynchronous',
      'P1 5×11 κ=1, swept timing jitter',
    ]);
  });
});

test('open symbols that are set apart stay inside the frame', async () => {
  const { ber } = await figuresOf({
    ...THEORY,
    codes: [{ ...SMALL_CODE, slots: [11, 13, 17], kappa: 1 }],
    users: 2,
    threshold: ['nominal', 3, 4, 5],
    receiver: ['correlator', 'hard-limiter'],
  });
  const svg = await renderSvg(ber.spec);
  const symbols = [...svg.matchAll(/"point" transform="translate\(([^,]*),/g)];
  const places = symbols.map(([, x]) => Number(x));
  expect(places).toHaveLength(24);
  expect(Math.min(...places)).toBeGreaterThan(5);
  expect(Math.max(...places)).toBeLessThan((ber.spec.spec ?? ber.spec).width - 5);
});

describe('more series than a panel holds', () => {
  const users = [4, 8];

  test('go into a panel for each value of a parameter of the code', async () => {
    const codes = [{ family: 'P1', wavelengths: [3, 5, 7], slots: [11, 13, 17, 19], kappa: 1 }];
    const series = [11, 13, 17, 19].map((slots) => `P1 Λ×${slots} κ=1`);
    expect(await panelsOf({ codes, users }, 'users')).toEqual({
      'Λ = 3': series,
      'Λ = 5': series,
      'Λ = 7': series,
    });
  });

  const SLOTS = [11, 13, 17, 19, 23, 29, 31, 37, 41, 43, 47, 53];
  test.each([
    [{ codes: [{ ...SMALL_CODE, slots: SLOTS.slice(0, 6), kappa: [1, 2] }] }, ['κ = 1', 'κ = 2']],
    [{ codes: [{ ...SMALL_CODE, slots: SLOTS }] }, ['T = 11 to 29', 'T = 31 to 53']],
    [
      { threshold: [12, 9, 8, 1, 7, 2, 6, 3, 5, 4, 10, 11] },
      ['threshold 1 to 6', 'threshold 7 to 12'],
    ],
    [
      { codes: [...'abcdefghijkl'].map((label) => ({ ...SMALL_CODE, label })) },
      ['part 1 of 2', 'part 2 of 2'],
    ],
  ])('case %# has the panels that suit it', async (sweep, names) => {
    const panels = await panelsOf({ ...sweep, users }, 'users');
    expect(Object.keys(panels)).toEqual(names);
    expect(Object.values(panels).map(({ length }) => length)).toEqual([6, 6]);
  });
});

test('long labels are wrapped, and keep the ends that tell them apart', async () => {
  const labels = ['first', 'second'].map(
    (end) => `${'long words '.repeat(6)}${'x'.repeat(70)} ${end}`,
  );
  const codes = labels.map((label) => ({ ...SMALL_CODE, label }));
  const figures = await figuresOf({ ...THEORY, codes, users: [10, 12] });
  // These have the labels in a legend, over panels and along an axis.
  for (const name of ['ber', 'ber-approximations', 'code-size']) {
    const svg = await renderSvg(figures[name].spec);
    const text = svg.replace(/<[^>]*>|\s/g, '');
    for (const label of labels) expect(text).toContain(label.replaceAll(' ', ''));
    expect(Number(/width="(\d+)"/.exec(svg)[1])).toBeLessThan(1100);
  }
});

test('a series keeps its look, and its name, in a chart that others drop out of', async () => {
  const traffic = { access: ['saturated', 'slotted-aloha'], load: [1, 2], packetBits: 16 };
  const network = await runInline({ users: 4, traffic, stop: { packets: 2000 } });
  const steady = await runInline(THEORY);
  for (const results of [[network], [steady, network]]) {
    const figures = Object.fromEntries(
      reportFigures(results).map((figure) => [figure.name, figure]),
    );
    const [inBer, inThroughput, inDelay] = ['ber', 'throughput', 'delay'].map((chart) => {
      const { colour, shape, dash } = figures[chart].series.find(({ name }) => /aloha/.test(name));
      return { colour, shape, dash };
    });
    expect([inThroughput, inDelay]).toEqual([inBer, inBer]);
    expect(figures.delay.series).toHaveLength(1);
    expect(axisOf(figures.delay, 'color').legend).not.toBeNull();
  }
});

test('a panel whose lines all lie below the axis is still there', async () => {
  const result = await resultOf({
    users: { from: 4, to: 17, step: 1 },
    threshold: { from: 1, to: 12, step: 1 },
  });
  const points = result.points.map((point) => ({
    ...point,
    theory: { ...point.theory, exact: point.requestedThreshold > 6 ? 1e-200 : 1e-3 },
  }));
  const [ber] = reportFigures([{ ...result, points }]);
  expect(await renderSvg(ber.spec)).toContain('>threshold 7 to 12<');
});

describe('an overlay of runs with codes of their own', () => {
  const overlayOf = async (count) => {
    const slots = [11, 13, 17, 19, 23, 29].slice(0, count);
    const run = (name, kappa, more) =>
      runInline({
        ...THEORY,
        name,
        users: { from: 5, to: 11, step: 1 },
        codes: [{ ...SMALL_CODE, kappa, slots }],
        ...more,
      });
    const noise = { powerDbm: -20, bitRate: 2.5e9 };
    return reportFigures([await run('ideal', 1), await run('noisy', 2, { noise })])[0];
  };

  test('keeps eight curves in one panel, and calls common only what is', async () => {
    const { plot, caption } = await overlayOf(4);
    expect([plot.grid.panels.length, plot.series.length]).toEqual([1, 8]);
    expect(caption[0]).toMatch(
      /nominal threshold; where it applies, power −20 dBm, bit rate 2.5 Gb\/s$/,
    );
  });

  test('gives no panel to a lone curve', async () => {
    expect((await overlayOf(6)).plot.grid.panels.length).toBeLessThanOrEqual(4);
  });
});
