import { expect, test } from 'vitest';
import { thinned } from '../../src/codes/thinning.js';
import { range } from '../../src/math/sequences.js';
import { p1Code } from '../support/links.js';

test.each([1, 3, 6, 7])('words cut to weight %i load the wavelengths evenly', (weight) => {
  const { codewords } = p1Code(7, 13, 1, 12);
  const light = thinned(codewords, weight);
  const loads = range(7).map(() => 0);
  light.forEach((word, user) => {
    expect(word).toHaveLength(weight);
    expect(codewords[user]).toEqual(expect.arrayContaining(word));
    for (const { wavelength } of word) loads[wavelength]++;
    expect(Math.max(...loads) - Math.min(...loads)).toBeLessThanOrEqual(1);
  });
  expect(thinned(codewords.slice(0, 5), weight)).toEqual(light.slice(0, 5));
});
