import { describe, expect, test } from 'vitest';
import { describeCode } from '../../src/codes/build.js';
import { construct } from '../../src/codes/catalogue.js';
import { verifyCode } from '../../src/codes/verify/verify.js';
import { sum } from '../../src/math/sequences.js';
import { designCodes } from '../../src/study/design/design.js';
import { runInline } from '../support/runs.js';
import { expectRate } from '../support/statistics.js';
import { correlations, isCodeword, overlap } from './definitions.js';

const PRIMES = [2, 3, 5, 7, 11, 13];
const ODD = PRIMES.slice(1);
const wordsOf = (family, weight) => [...construct(family, { weight }).list()];

// Each row gives wavelengths, slots, size, autocorrelation and cross-correlation.
describe.each([
  ['prime', PRIMES, (p) => [1, p * p, p, p, 2]],
  ['extended-prime', PRIMES, (p) => [1, p * (2 * p - 1), p, p, 1]],
  ['modified-prime', PRIMES.slice(0, 5), (p) => [1, p * p, p * p, p, p]],
  ['quadratic-congruence', ODD, (p) => [1, p * p, p - 1, 2, 4]],
  ['extended-quadratic-congruence', ODD, (p) => [1, p * (2 * p - 1), p - 1, 1, 2]],
  ['prime-hop', PRIMES.slice(0, 5), (p) => [p, p * p, p * (p - 1), 0, 1]],
  ['one-coincidence', [2, 3, 4, 6, 7, 8, 10, 12, 15], (w) => [w + 1, w, w + 1, 0, 1]],
])('%s', (family, weights, row) => {
  test.each(weights)('of weight %d has its size and correlations, by brute force', (weight) => {
    const [wavelengths, slots, size, auto, cross] = row(weight);
    const code = construct(family, { weight });
    const words = [...code.list()];
    expect([code.grid.wavelengths, code.grid.slots, words.length]).toEqual([
      wavelengths,
      slots,
      size,
    ]);
    expect(words.every((word) => isCodeword(word, code.grid, weight))).toBe(true);
    const [measured, told] = [correlations(words, code.grid), describeCode(code)];
    expect(measured.auto).toBeLessThanOrEqual(told.maxAutocorrelation);
    expect(measured.cross).toBeLessThanOrEqual(told.maxCrossCorrelation);
    expect(told.maxAutocorrelation).toBe(auto);
    expect(told.maxCrossCorrelation).toBeLessThanOrEqual(cross);
    if (weight >= 11) expect(measured).toEqual({ auto, cross });
    expect([...construct(family, { slots }).list()]).toEqual(words);
  });
});

test.each(['prime', 'extended-prime'])('past word 0, %s has autocorrelation p − 1', (family) => {
  for (const weight of ODD) {
    const code = construct(family, { weight });
    expect(correlations([...code.list(1n)], code.grid).auto).toBe(weight - 1);
  }
});

test.each([2, 3, 5, 7])('in phase, modified-prime %d meets only other groups, once', (p) => {
  const words = wordsOf('modified-prime', p);
  const expected = (a, b) => (a === b ? p : Number(Math.floor(a / p) !== Math.floor(b / p)));
  expect(words.map((a) => words.map((b) => overlap(a, b)))).toEqual(
    words.map((_, a) => words.map((_, b) => expected(a, b))),
  );
});

test('all 25 users of modified-prime 5 err at ½·P(Binomial(20, ½) ≥ 5), however assigned', async () => {
  const expected = 0.5 * (1 - sum([1, 20, 190, 1140, 4845]) / 2 ** 20);
  const { points } = await runInline({
    codes: [{ family: 'modified-prime', weight: 5 }],
    users: 25,
    offsets: 'synchronous',
    assignment: ['random', 'first', 'least-interference'],
    stop: { trials: 2e4 },
  });
  expect(points).toHaveLength(3);
  for (const { theory, ber } of points) {
    expect(theory.exact).toBeCloseTo(expected, 12);
    expectRate(ber, expected);
  }
});

test('modified-prime gets a warning unless its users are synchronous', async () => {
  const { points } = await runInline({
    codes: [{ family: ['modified-prime', 'prime'], weight: 3 }],
    users: 3,
    offsets: ['synchronous', 'chip-synchronous'],
    method: 'theory',
  });
  const warned = points.map(({ notes }) => notes.join().includes('Use offsets: synchronous'));
  expect(warned).toEqual([false, true, false, false]);
});

test.each([
  ['prime', { weight: 8 }, /weight that is a prime.*Try 7 or 11/],
  ['prime', { slots: 50 }, /Try 49/],
  ['prime', { weight: 5, kappa: 2 }, /no kappa/],
  ['prime', { weight: 5, slots: 49 }, /which is 25, not 49/],
  ['prime', {}, /a value for weight/],
  ['quadratic-congruence', { weight: 2 }, /odd prime.*Try 3/],
  ['one-coincidence', { wavelengths: 6 }, /Try 5 or 7/],
  ['prime-hop', { weight: 5, kappa: 2 }, /Use 1 or leave it out/],
])('%s %j is refused with a remedy', (family, parameters, message) => {
  expect(() => construct(family, parameters)).toThrow(message);
});

test('a code is verified against a limit on each correlation', () => {
  const code = {
    kind: 'pulse',
    ...construct('prime', { weight: 5 }).grid,
    codewords: wordsOf('prime', 5),
  };
  const faults = (limits) => verifyCode(code, limits).violations.length;
  const cases = [
    { cross: 2 },
    { auto: 5, cross: 1 },
    { auto: 5, kappa: 2 },
    { cross: 2, kappa: 4 },
    { auto: 0, cross: 0 },
  ];
  expect(cases.map(faults)).toEqual([0, 1, 0, 1, 2]);
  expect(() => faults({ auto: -1 })).toThrow(/0 or more/);
  expect(() => faults({ auto: 1, cross: 1, kappa: 1 })).toThrow(/Leave it out/);
});

test('design ranks a classic family only when it is named', async () => {
  const budget = { wavelengths: 5, slots: 25, ber: 1e-3 };
  const { brief } = await designCodes({ ...budget, slots: 4 });
  expect(brief.families).not.toContain('one-coincidence');
  const named = await designCodes({ ...budget, families: ['prime-hop'] });
  expect(JSON.stringify(named)).toContain('prime-hop 5×25');
  await expect(designCodes({ ...budget, families: ['prime'] })).rejects.toThrow(/set κ/);
});
