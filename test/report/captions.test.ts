import { describe, expect, test } from 'vitest';
import { renderPng, renderSvg } from '../../src/report/charts/render.js';
import { reportFigures } from '../../src/report/figures.js';
import { noteLines, resultText } from '../../src/report/points-table.js';
import { methodsParagraph } from '../../src/report/print/methods-paragraph.js';
import { runInline, SMALL_CODE } from '../support/runs.js';
import { axisOf, figuresOf, rowsOf, THEORY } from './charts.js';

test.each([
  [{ powerSpreadDb: [0, 0.01, 1] }, [/drops from 5 to 4\.5\./]],
  [{ users: [6, 7, 8], powerSpreadDb: [0, 1] }, [/drops from 5 to 4\.5\./]],
  [{ codes: [{ ...SMALL_CODE, wavelengths: [3, 5, 7] }] }, [/with the code, from 3 to 7\./]],
  [{ powerSpreadDb: [0.01, 1] }, []],
  [{ powerSpreadDb: [0, 1], threshold: 4.5 }, []],
])('the caption says when the nominal threshold moves: %j', async (sweep, notes) => {
  const { ber } = await figuresOf({ ...THEORY, ...sweep });
  expect(ber.caption.filter((text) => /he nominal threshold/.test(text))).toEqual(
    notes.map((note) => expect.stringMatching(note)),
  );
});

describe('with no exact rate and no estimate', () => {
  const NO_ERRORS = { method: 'plain', upperLimit: true, low: 0, high: 1e-3 };

  /** The `ber` chart of a curve whose points have these figures. */
  async function chartOf(theories, ber = {}) {
    const result = await runInline(THEORY);
    const [point] = result.points;
    const points = theories.map((theory, index) => ({
      ...point,
      users: 8 + index,
      ber: { ...point.ber, ...ber },
      theory: { ...point.theory, exact: null, upperBound: null, ...theory },
    }));
    return reportFigures([{ ...result, points }])[0];
  }
  const heights = (chart, kind) => rowsOf(chart, kind).map(({ y }) => y);

  test('the bound is drawn as a limit, in place of a textbook value that it refutes', async () => {
    const chart = await chartOf([{ textbook: 1e-7, upperBound: 1.75e-19 }]);
    expect(chart.spec.data.values).toMatchObject([{ kind: 'bound', y: 1.75e-19 }]);
    expect(chart.caption.join()).toMatch(/proved upper bounds/);
    expect(chart.caption.join()).not.toMatch(/textbook|no error was seen/);
    expect(await renderSvg(chart.spec)).toMatch(/aria-label="[^"]*1.75e-19/);
  });

  test('a bound joins the limit from simulation only if it is lower', async () => {
    const chart = await chartOf(
      [
        { textbook: 1e-5, upperBound: 1e-6 },
        { textbook: 1e-4, upperBound: 1e-2 },
      ],
      NO_ERRORS,
    );
    expect(heights(chart, 'limit')).toEqual([1e-3, 1e-3]);
    expect(heights(chart, 'bound')).toEqual([1e-6]);
    expect(heights(chart, 'approximation')).toEqual([1e-4]);
  });

  test('a bound far below any use does not flatten the rest', async () => {
    const chart = await chartOf([1e-320, 1e-90, 1e-4].map((upperBound) => ({ upperBound })));
    const [bottom] = axisOf(chart, 'y').scale.domain;
    expect(bottom).toBeGreaterThan(1e-21);
    expect(heights(chart, 'bound').filter((y) => y > bottom)).toHaveLength(3);
    expect(chart.caption.join()).toMatch(/lower still/);
  });

  test('the caption announces no line that is out of view', async () => {
    const faint = await chartOf([{ textbook: 3e-7 }, { textbook: 2e-7 }], NO_ERRORS);
    expect(faint.caption.join()).not.toMatch(/Faint|Theory/);
    expect(axisOf(faint, 'y').scale.domain[0]).toBe(1e-4);
    const exact = await chartOf([{ exact: 1e-40 }, { exact: 1e-30 }], NO_ERRORS);
    expect(exact.caption.join()).not.toMatch(/Lines/);
    expect(exact.caption).toContain('Theory goes on below the axis.');
  });

  test('a line that lies far below the picture is left out, and the PNG is drawn', async () => {
    const chart = await chartOf([{ exact: 1e-200 }, { exact: 1e-190 }], NO_ERRORS);
    expect(heights(chart, 'exact')).toEqual([]);
    expect((await renderPng(await renderSvg(chart.spec))).length).toBeGreaterThan(0);
  });
});

test("a spectral code's threshold is not said to drop for noise, nor its fibre to disperse", async () => {
  const codes = [{ family: 'sac-mqc', weight: 6, label: 'Ours' }];
  const link = { codes, users: 8, noise: { bitRate: 1e9 }, fibre: { lengthKm: 10 } };
  const { result, ber } = await figuresOf({
    method: 'theory',
    offsets: 'synchronous',
    ...link,
    extinctionDb: [6, 10, 20],
  });
  expect(ber.caption.join()).not.toMatch(/With any/);
  expect(methodsParagraph(result)).not.toMatch(/dispersion|spacing/);
  expect(methodsParagraph(result)).toMatch(/Ours \(sac-mqc, 30 bins, weight 6.*fibre loss 0.2 dB/);
});

test('bit rates are in Gb/s on an axis and in a table, and limits may be in either unit', async () => {
  const { result, ber } = await figuresOf({
    ...THEORY,
    noise: { powerDbm: -22, bitRate: [1e9, 2.5e9, 1e10] },
  });
  expect(ber.plot.x.title).toBe('Bit rate (Gb/s)');
  expect(rowsOf(ber, 'exact').map(({ x }) => x)).toEqual([1, 2.5, 10]);
  expect(ber.redraw({ xLimits: [2, 8e9] }).plot.x.scale.domain).toEqual([2, 8]);
  expect(resultText(result)).toMatch(/bitRate \(Gb\/s\).*\n.*\n.*\n\S+ \S+ \S+ +2\.5 /);
});

test('notes that differ only in their figures are said once', async () => {
  const [point] = (await runInline(THEORY)).points;
  const points = [1, 2, 3].map((user) => ({ ...point, notes: [`User ${user} is worst off.`] }));
  expect(noteLines(points)).toEqual([expect.stringMatching(/and 2 more.*User 1 is worst/)]);
});
