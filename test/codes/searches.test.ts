import { expect, test } from 'vitest';
import { construct } from '../../src/codes/catalogue.js';
import { constantWeightCode, tabled } from '../../src/codes/constant-weight/best-code.js';
import { TABLE } from '../../src/codes/constant-weight/table.js';
import { cyclicCode } from '../../src/codes/one-dimensional/best-code.js';
import { verifyCode } from '../../src/codes/verify/verify.js';
import { digest } from '../../src/math/digest.js';
import { bigBinomial } from '../../src/math/integers.js';
import { range } from '../../src/math/sequences.js';
import { expectPacking } from './definitions.js';

function checkedWords(length, weight, kappa) {
  const code = constantWeightCode(length, weight, kappa);
  const words = range(Number(code.size)).map((index) => code.at(BigInt(index)));
  expectPacking(words, length, weight, kappa);
  return words;
}

test('every constant-weight code up to length 17 is sound, and never changes', () => {
  const codes = range(18).flatMap((length) =>
    range(length + 1).flatMap((weight) =>
      range(weight)
        .slice(1, length > 12 ? -1 : undefined)
        .map((kappa) => checkedWords(length, weight, kappa)),
    ),
  );
  expect(digest(JSON.stringify(codes))).toMatchSnapshot();
});

test.each([
  [13, 4, 1],
  [16, 4, 1],
  [21, 5, 1],
  [25, 5, 1],
  [25, 4, 1],
  [28, 4, 1],
  [26, 5, 2],
  [40, 4, 1],
  [49, 7, 1],
  [10, 4, 2],
  [14, 4, 2],
  [32, 4, 2],
  [17, 5, 2],
  [26, 6, 2],
  [22, 6, 2],
  [11, 5, 3],
  [12, 6, 4],
  [24, 8, 4],
])('length %d, weight %d, κ=%d gives a Steiner system', (length, weight, kappa) => {
  const blocks = bigBinomial(length, kappa + 1) / bigBinomial(weight, kappa + 1);
  expect(checkedWords(length, weight, kappa)).toHaveLength(Number(blocks));
});

test('the rest of the table is sound, and never changes', () => {
  const longer = Object.keys(TABLE)
    .map((key) => key.split(',').map(Number))
    .filter(([length]) => length > 17);
  for (const [length, weight, kappa] of longer)
    expectPacking(tabled(length, weight, kappa), length, weight, kappa);
  expect(digest(JSON.stringify(TABLE))).toMatchSnapshot();
});

test('triples reach the packing number at every length', () => {
  for (let length = 3; length <= 45; length++) {
    const most =
      Math.floor((length * Math.floor((length - 1) / 2)) / 3) - (length % 6 === 5 ? 1 : 0);
    expect(checkedWords(length, 3, 1), `length ${length}`).toHaveLength(most);
  }
});

test('searched codes are sound, and never change', () => {
  const shapes = [
    [19, 4, 1],
    [20, 5, 2],
    [19, 5, 3],
    [20, 14, 11],
    [450, 20, 1],
  ];
  const codes = shapes.map(([length, weight, kappa]) => checkedWords(length, weight, kappa));
  codes.push(cyclicCode(61, 3, 1), cyclicCode(100, 5, 1), cyclicCode(30, 5, 2));
  expect(digest(JSON.stringify(codes))).toMatchSnapshot();
});

function verifiedOoc(slots, weight, kappa) {
  const code = construct('ooc-1d', { slots, weight, kappa });
  const measured = verifyCode({ kind: 'pulse', ...code.grid, codewords: [...code.list()] }, kappa);
  expect(measured).toMatchObject({ weight, violations: [] });
  return measured.size;
}

test.each([
  ...range(33).map((step) => [7 + 6 * step, 3]),
  [37, 4],
  [73, 4],
  [41, 5],
  [63, 3],
  [63, 4],
  [85, 5],
  [341, 5],
  [273, 17],
  [80, 9],
])('ooc-1d of length %d and weight %d meets the Johnson bound', (slots, weight) => {
  expect(verifiedOoc(slots, weight, 1)).toBe(Math.floor((slots - 1) / (weight * (weight - 1))));
});

test('ooc-1d falls back on a ruler, and gains from a looser κ', () => {
  expect(verifiedOoc(900, 20, 1)).toBe(1);
  expect(verifiedOoc(40, 4, 2)).toBeGreaterThan(40);
  expect(verifiedOoc(1000, 5, 2)).toBeGreaterThan(2000);
});

test('a search that finds nothing gives size 0', () => {
  // There is no projective plane of order 6.
  expect(construct('ooc-1d', { slots: 43, weight: 7, kappa: 1 }).size).toBe(0n);
});
