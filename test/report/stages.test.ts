// Settings and figures of a real link, wherever a report shows them.
import { parse } from 'csv-parse/sync';
import { expect, test } from 'vitest';
import { budgetTable } from '../../src/report/budget.js';
import { reportFigures } from '../../src/report/figures.js';
import { pointsTable } from '../../src/report/points-table.js';
import { methodsParagraph } from '../../src/report/print/methods-paragraph.js';
import { csvFiles } from '../../src/report/results-csv.js';
import { usersCarried } from '../../src/report/sweep/capacity.js';
import { runInline, SMALL_CODE } from '../support/runs.js';
import { figuresOf, namesOf, rowsOf, THEORY } from './charts.js';

const BRIEF = { method: 'plain', threshold: 4.5, stop: { trials: 300 } };
const csvOf = (result, file = 'results.csv') => parse(csvFiles(result)[file], { columns: true });
const codes = [{ ...SMALL_CODE, slots: [11, 23] }];

test('a keyed point has a symbol error rate, and no threshold', async () => {
  const { result, ...figures } = await figuresOf({ ...BRIEF, keying: ['on-off', { ppm: 4 }] });
  const [plain, keyed] = csvOf(result);
  expect([plain.threshold, keyed.threshold]).toEqual(['4.5', '']);
  expect(Number(keyed.symbolErrorRateHigh)).toBe(result.points[1].symbolErrorRate.high);
  expect(pointsTable(result.points).header).toContain('symbol errors');
  expect(figures['symbol-errors'].spec.data.values.map(({ x }) => x)).toContain('4-PPM');
  expect(methodsParagraph(result)).toContain('by on-off keying or 4-PPM through');
});

test('kinds of detector are named as such, and a nested key by its dotted name', async () => {
  const link = { powerDbm: -36, bitRate: 1e9 };
  const noise = [link, { ...link, gain: 10, ionizationRatio: 0.4 }, { ...link, amplifier: {} }];
  const { result, ber } = await figuresOf({ ...BRIEF, users: [10, 12], noise });
  expect(namesOf(ber)).toEqual([
    'photodiode',
    'photodiode, avalanche gain 10',
    'optical preamplifier',
  ]);
  expect(csvOf(result).at(-1)['amplifier.polarizations']).toBe('2');
});

test('a caption says what is held equal, and by how much the rest differs', async () => {
  const captionAt = async (noise) =>
    (await figuresOf({ ...THEORY, codes, users: [8, 10, 12], noise })).ber.caption.join(' ');
  // 10·log₁₀(23/11) = 3.2 dB.
  expect(await captionAt({ powerDbm: -25, bitRate: 1e9 })).toMatch(
    /Held equal: peak power, bit rate\. .* 3\.2 dB in energy per bit, 3\.2 dB in the receiver's/,
  );
  expect(await captionAt({ powerDbm: -25, chipRate: 1e10 })).toMatch(
    /Held equal: peak power, chip rate\. (?!The curves differ)/,
  );
});

test('a derived figure goes along either axis, of a sweep or of solutions', async () => {
  const result = await runInline({ ...THEORY, noise: { powerDbm: [-26, -24], bitRate: 1e9 } });
  const [ber, q] = reportFigures([result], [], { x: 'photonsPerBit', y: 'q' });
  const derived = result.points.map((point) => point.derived);
  expect(rowsOf(ber, 'exact').map(({ x }) => x)).toEqual(derived.map((own) => own.photonsPerBit));
  expect(rowsOf(q, 'estimate').map(({ y }) => y)).toEqual(derived.map((own) => own.q));

  const solve = { for: 'noise.powerDbm', ber: 1e-2, from: -40, to: -10 };
  const solved = await runInline({ ...THEORY, users: [3, 4], noise: { bitRate: 1e9 }, solve });
  const [photons] = reportFigures([solved], [], { y: 'photonsPerBit' });
  expect(rowsOf(photons, 'estimate').map(({ y }) => y)).toEqual(
    solved.solutions.map((solution) => solution.derived.photonsPerBit),
  );
});

test("a link budget adds up, and so do its noise's shares", async () => {
  const fibre = { lengthKm: 20, ports: 100, insertionLossDb: 3 };
  const result = await runInline({ ...THEORY, noise: { bitRate: 1e9 }, fibre });
  const { header, rows } = budgetTable(result);
  expect(rows[0][header.indexOf('detector dBm')]).toBe('-27.0');
  const [row] = csvOf(result, 'budget.csv');
  const total = (unit) =>
    Object.keys(row).reduce((sum, key) => sum + (key.endsWith(unit) ? Number(row[key]) : 0), 0);
  expect(total(' dB')).toBeCloseTo(-27, 9);
  expect(total(' %')).toBeCloseTo(100, 9);
});

test('rates after decoding are columns and a chart, and decide the users carried', async () => {
  const correction = { n: 15, k: 11, symbolBits: 4 };
  const noise = { powerDbm: -10, bitRate: 1e9 };
  const scenario = { ...THEORY, noise, correction, threshold: 4.5 };
  const { result, ...figures } = await figuresOf({ ...scenario, users: [5, 8, 12] });
  const { ber, textbook } = result.points[2].corrected;
  expect(csvOf(result)[2]).toMatchObject({
    'correction.k': '11',
    correctedBer: String(ber.estimate),
    correctedTextbook: String(textbook),
  });
  expect(Number(csvOf(result)[2].derivedNetBitRate)).toBeCloseTo(11e9 / 15, 0);
  const drawn = figures['ber-decoded'].plot.rows.filter(({ x }) => x === 12).map(({ y }) => y);
  expect(drawn).toEqual([result.points[2].theory.exact, ber.estimate, textbook]);
  expect(namesOf(figures['receiver-spread'])).toContain('12 users');

  const target = Math.sqrt(ber.estimate * result.points[1].corrected.ber.estimate);
  const { points } = await runInline({ ...scenario, users: [8, 9, 10, 11, 12] });
  const most = points.findLast(({ corrected }) => corrected.ber.estimate <= target).users;
  expect(await usersCarried([result], target)).toContainEqual(
    expect.objectContaining({ target, users: most, atMost: most }),
  );
});

test('beside a decoder, a raw rate is called raw, and theory claims only what it found', async () => {
  const correction = { n: 15, k: 11, symbolBits: 4 };
  const scenario = { ...THEORY, correction, users: [5, 6, 7], noise: { sigma: [0.5, 0.7, 1] } };
  const { result, ...figures } = await figuresOf(scenario);
  expect(figures['ber-map'].title).toMatch(/^Raw bit error rate over/);
  expect(figures['ber-approximations'].plot.y.title).toBe('Raw bit error rate');
  expect(methodsParagraph(result)).toMatch(
    /The raw error rate was computed exactly.* The rates after decoding were computed exactly\./,
  );
  const unequal = await runInline({ ...scenario, users: 5, offsets: 'asynchronous' });
  expect(unequal.points[0].corrected.ber.estimate).toBeNull();
  expect(methodsParagraph(unequal)).toContain('The rates after decoding were not found.');
});

test('idle users are not called active, and a fade is described in words', async () => {
  const fading = { scintillation: 0.1, tracking: false };
  const { ber } = await figuresOf({ ...BRIEF, users: [4, 8], activity: 0.5, fading });
  expect([ber.title, ber.plot.x.title]).toEqual([
    'Bit error rate against subscribers',
    'Subscribers',
  ]);
  expect(ber.caption[0]).toContain('independent fades, fade not tracked');
});
