// Figures that are right, and would mislead if shown alone.
import { parse } from 'csv-parse/sync';
import { expect, test } from 'vitest';
import { listPoints } from '../../src/host/library.js';
import { reportFigures } from '../../src/report/figures.js';
import { reportPage } from '../../src/report/page/page.js';
import { resultText } from '../../src/report/points-table.js';
import { printedTextFiles } from '../../src/report/print/print-files.js';
import { resultsCsv } from '../../src/report/results-csv.js';
import { runInline } from '../support/runs.js';
import { figuresOf, namesOf, THEORY } from './charts.js';

const ASSUMPTION = 'random whole-chip delays';
const rowsOf = (result) => parse(resultsCsv(result), { columns: true });

test('wherever the textbook figure is shown, so is its assumption', async () => {
  const codes = [{ family: 'modified-prime', weight: 5 }];
  const synchronous = { codes, users: [15, 20], offsets: 'synchronous', assignment: 'first' };
  const { result, ...figures } = await figuresOf({ ...THEORY, ...synchronous });
  expect(result.points[0].theory.textbook).toBeGreaterThan(1e-3);
  expect(resultText(result)).toContain(ASSUMPTION);
  expect(rowsOf(result)[0].textbookAssumes).toBe(ASSUMPTION);
  expect(figures['ber-approximations'].caption.join()).toContain(ASSUMPTION);
  expect(reportPage([result], [figures.ber]).includes(ASSUMPTION)).toBe(true);
  expect(printedTextFiles([result], 700)['table.tex']).toContain(ASSUMPTION);
  expect(figures.ber.caption.join()).not.toContain(ASSUMPTION);
});

test("a network's textbook figures say so too", async () => {
  const traffic = { load: [2, 4], packetBits: 16 };
  const figures = await figuresOf({ users: 8, traffic, stop: { packets: 500 } });
  expect(figures.throughput.caption.join()).toContain(ASSUMPTION);
  expect(resultText(figures.result)).toContain(ASSUMPTION);
});

test('a high autocorrelation does not hide the cross-correlation', async () => {
  // A run of four pulses meets its own shift in three, and pulses four apart in one.
  const codewords = [
    [0, 1, 2, 3],
    [0, 4, 9, 15],
  ];
  const codes = [{ inline: { slots: 40, codewords } }];
  const result = await runInline({ ...THEORY, codes, users: 2, repeats: 2 });
  expect(rowsOf(result)[0]).toMatchObject({
    measuredKappa: '3',
    measuredAutocorrelation: '3',
    measuredCrossCorrelation: '1',
  });
  expect(resultText(result)).toMatch(/auto κ +cross κ.*\n.*\n.* 2 +3 +1 /);
});

test('a dry run refuses a codeword number that the run would', () => {
  const codes = [{ family: 'random', wavelengths: 8, slots: 31, weight: 5 }];
  const list = (codewords) => listPoints({ codes, users: 2, assignment: { codewords } });
  expect(list([0, 30]).points).toHaveLength(1);
  expect(() => list([0, 20_000])).toThrow(/^assignment: .*only up to 10000/);
  expect(() => listPoints({ codes, users: 2 }, { trace: true })).toThrow(/no traffic/);
});

test('an overlay of 300 runs is thinned evenly, from the first to the last', async () => {
  const result = await runInline({ ...THEORY, users: [6, 8] });
  const runs = Array.from({ length: 300 }, (_, index) => ({
    ...result,
    scenario: { ...result.scenario, name: `run ${index}` },
  }));
  const drawn = namesOf(reportFigures(runs)[0]).map((name) => Number(/run (\d+)/.exec(name)[1]));
  expect(drawn).toEqual(Array.from({ length: 28 }, (_, at) => Math.round((at * 299) / 27)));
});
