import { expect, test } from 'vitest';
import { construct } from '../../src/codes/catalogue.js';
import { listCodes } from '../../src/codes/survey.js';
import { digest } from '../../src/math/digest.js';
import { correlations, isCodeword } from '../codes/definitions.js';

function soundWords(parameters) {
  const code = construct('searched', parameters);
  const words = [...code.list()];
  const { auto, cross } = correlations(words, code.grid);
  expect(words.every((word) => isCodeword(word, code.grid, parameters.weight))).toBe(true);
  expect(Math.max(auto, cross)).toBeLessThanOrEqual(parameters.kappa);
  return words;
}

test('(n, 4, 2) has its optimal size for n = 14 to 23 (OEIS A091849), in a fixed order', () => {
  const optimal = [6, 7, 8, 9, 11, 12, 14, 15, 17, 18];
  const codes = optimal.map((_, at) => soundWords({ slots: 14 + at, weight: 4, kappa: 2 }));
  expect(codes.map(({ length }) => length)).toEqual(optimal);
  // Saved scenarios name codewords by their index, so this digest must never change.
  expect(digest(JSON.stringify(codes))).toMatchSnapshot();
});

test.each([
  { wavelengths: 7, slots: 5, weight: 3, kappa: 1 },
  { wavelengths: 4, slots: 5, weight: 4, kappa: 2 },
  { wavelengths: 3, slots: 3, weight: 3, kappa: 2, polarizations: 2 },
  { wavelengths: 1, slots: 37, weight: 4, kappa: 1 },
])('%j is sound, and no smaller than any construction', (parameters) => {
  const { codes } = listCodes({ ...parameters, kappa: undefined });
  const rivals = codes.filter(
    ({ kappa, family }) => kappa <= parameters.kappa && family !== 'searched',
  );
  expect(rivals.length).toBeGreaterThan(0);
  const { length } = soundWords(parameters);
  for (const { size } of rivals) expect(length).toBeGreaterThanOrEqual(Number(size));
});

test('a construction too large to search on is kept as it is', () => {
  const parameters = { wavelengths: 20, slots: 101, weight: 20, kappa: 4 };
  expect(construct('searched', parameters).size).toBeGreaterThanOrEqual(101n ** 4n);
});

test('a grid with no construction is listed with a searched code', () => {
  const parameters = { wavelengths: 6, slots: 35, weight: 6, kappa: 1 };
  expect(listCodes(parameters).codes.map(({ family }) => family)).toEqual(['searched']);
  expect(soundWords(parameters).length).toBeGreaterThanOrEqual(35);
});
