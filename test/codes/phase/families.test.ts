import { describe, expect, test } from 'vitest';
import { decodedField } from '../../../src/channel/phase/field.js';
import { construct } from '../../../src/codes/catalogue.js';
import { InputError } from '../../../src/errors.js';
import { range, sum } from '../../../src/math/sequences.js';
import { phaseCode } from '../../support/phase.js';

const listed = (family, parameters) => [...construct(family, parameters).list()];
const inSteps = (sequence, steps) =>
  sequence.map((phase) => +((phase * steps) / Math.PI).toFixed(9));
const pairsOf = (items) => items.flatMap((a, index) => items.slice(0, index).map((b) => [a, b]));

/** The periodic correlation of two binary sequences at each shift. */
const correlations = (a, b) =>
  a.map((_, shift) => Math.round(sum(a.map((p, k) => Math.cos(p - b[(k + shift) % a.length])))));

test('the paper’s K=7 sequences come out digit for digit', () => {
  const coefficients = [
    [2, 5, 3],
    [5, 4, 1],
  ];
  expect(listed('cubic', { modes: 7, coefficients }).map((s) => inSteps(s, 7))).toEqual([
    [6, 8, 2, 0, 0, 0, 12],
    [2, 8, 4, 2, 0, 10, 2],
  ]);
});

test.each([
  ['cubic', { modes: 3 }, 3],
  ['cubic', { modes: 13 }, 13],
  ['chung-kumar', { modes: 9 }, 2],
  ['chung-kumar', { modes: 45 }, 2],
  ['chung-kumar', { modes: 49 }, 6],
  ['chung-kumar', { modes: 81 }, 2],
  ['chung-kumar', { modes: 175 }, 4],
  [
    'chung-kumar',
    {
      modes: 81,
      coefficients: [
        [4, 7, 1, 80, 3],
        [11, 0, 2, 2, 5],
      ],
    },
    2,
  ],
])('every pair of %s %j is bent', (family, parameters, size) => {
  const sequences = listed(family, parameters);
  expect(sequences).toHaveLength(size);
  for (const [a, b] of pairsOf(sequences)) {
    for (const delay of range(parameters.modes)) {
      const { real, imaginary } = decodedField(a, b, delay);
      expect(real ** 2 + imaginary ** 2).toBeCloseTo(parameters.modes, 8);
    }
  }
});

test('Walsh sequences are orthogonal', () => {
  const pairs = pairsOf(listed('walsh', { modes: 16 }));
  expect(pairs.map(([a, b]) => Math.abs(correlations(a, b)[0]))).toEqual(Array(120).fill(0));
});

test.each([3, 15, 255])('the m-sequences of length %d are all shifts of an ideal one', (modes) => {
  const sequences = listed('m-sequence', { modes });
  expect(correlations(sequences[0], sequences[0])).toEqual([modes, ...Array(modes - 1).fill(-1)]);
  expect(new Set(sequences.map(String)).size).toBe(modes);
});

test.each([
  [7, 5],
  [31, 9],
  [63, 17],
])('Gold sequences of length %d have three correlations', (modes, t) => {
  const pairs = pairsOf(phaseCode('gold', modes, 20).sequences);
  const values = new Set(pairs.flatMap(([a, b]) => correlations(a, b)));
  expect(values).toEqual(new Set([-t, -1, t - 2]));
  expect(construct('gold', { modes }).size).toBe(BigInt(modes + 2));
});

test('random phases are spread over the circle, and differ between sequences', () => {
  const [a, b] = phaseCode('random-phase', 4000, 2).sequences;
  for (const other of [b, a.map(() => 0)]) {
    const { real, imaginary } = decodedField(a, other, 0);
    expect(Math.hypot(real, imaginary)).toBeLessThan(4 * Math.sqrt(4000));
  }
});

test.each([
  ['cubic', 5, 5, ['0,2,6,4,8', '0,4,4,2,0', '0,6,2,0,2']],
  ['chung-kumar', 9, 9, ['0,0,0,0,6,12,0,12,6', '0,0,0,0,12,6,0,6,12']],
  ['walsh', 4, 1, ['0,0,0,0', '0,1,0,1', '0,0,1,1']],
  ['m-sequence', 7, 1, ['1,0,0,1,0,1,1', '0,0,1,0,1,1,1', '0,1,0,1,1,1,0']],
  ['gold', 7, 1, ['1,0,0,1,0,1,1', '1,1,1,0,1,0,0', '0,1,1,1,1,1,1']],
])('%s keeps its documented order', (family, modes, steps, first) => {
  const { sequences } = phaseCode(family, modes, 3);
  expect(sequences.map((sequence) => String(inSteps(sequence, steps)))).toEqual(first);
});

describe('refusals', () => {
  test.each([
    ['cubic', {}, /a value for modes/],
    ['cubic', { modes: 32 }, /odd prime.*Try 31 or 37/],
    ['cubic', { modes: 2 }, /Try 3\./],
    ['cubic', { modes: 1e9 }, /to 16384/],
    ['cubic', { modes: 7, slots: 7 }, /slots/],
    ['cubic', { modes: 7, coefficients: [] }, /a row of coefficients/],
    ['cubic', { modes: 7, coefficients: [[1, 2]] }, /\[a, b, c\], but row 1/],
    ['cubic', { modes: 7, coefficients: [[1, 2, 7]] }, /0 to 6, but row 1 has 7/],
    [
      'cubic',
      {
        modes: 7,
        coefficients: [
          [1, 2, 3],
          [1, 0, 0],
        ],
      },
      /row 2 repeats that of row 1/,
    ],
    ['chung-kumar', { modes: 16 }, /serves no network.*Try 9 or 25/],
    ['chung-kumar', { modes: 15 }, /square factor/],
    ['chung-kumar', { modes: 9, coefficients: [[1, 0, 1, 1]] }, /one s \(3\)/],
    ['chung-kumar', { modes: 9, coefficients: [[1, 0, 1, 1, 0]] }, /multiple of 3/],
    ['chung-kumar', { modes: 9, coefficients: [[3, 0, 0, 0, 0]] }, /has c = 3/],
    [
      'chung-kumar',
      {
        modes: 9,
        coefficients: [
          [1, 0, 0, 0, 0],
          [4, 0, 0, 0, 0],
        ],
      },
      /differences/,
    ],
    ['walsh', { modes: 24 }, /Try 16 or 32/],
    ['m-sequence', { modes: 32 }, /Try 31 or 63/],
    ['gold', { modes: 255 }, /multiple of 4.*Try 127 or 511/],
    ...['walsh', 'm-sequence', 'gold', 'random-phase'].map((family) => [
      family,
      { modes: family === 'walsh' ? 8 : 7, coefficients: [[1]] },
      /coefficients/,
    ]),
  ])('%s %j', (family, parameters, message) => {
    expect(() => construct(family, parameters)).toThrow(InputError);
    expect(() => construct(family, parameters)).toThrow(message);
  });
});
