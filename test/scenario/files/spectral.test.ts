import { expect, test } from 'vitest';
import { SPECTRAL_FAMILIES } from '../../../src/codes/spectral/catalogue.js';
import { codeAsCsv, codeAsJson, codeAsNotation } from '../../../src/report/codes/files.js';
import { parseCode } from '../../../src/scenario/files/code-file.js';
import { spectralCode } from '../../support/spectral.js';

const WORDS = [
  [0, 1, 3],
  [1, 2, 4],
];

test.each([
  ['{ "bins": 6, "words": [[0, 1, 3], [1, 2, 4]] }', {}],
  ['{ "Words": [[1, 2, 4], [2, 3, 5]], "numberedFrom": 1 }', { bins: 6 }],
  ['{ "bins": 6, "codewords": [[0, 1, 3], [1, 2, 4]] }', {}],
  ['{ "bins": 6, "words": [[1, 1, 0, 1, 0, 0], [0, 1, 1, 0, 1, 0]] }', {}],
  ['{ "bins": 6, "words": ["110100", "011010"] }', {}],
  ['# bins: 6\n1,1,0,1,0,0\n0,1,1,0,1,0', {}],
  ['110100\n011010', { bins: 6 }],
  ['110 100\n011 010', { bins: 6 }],
  ['user;b0;b1;b2;b3;b4;b5\nA;1;1;0;1;0;0\nB;0;1;1;0;1;0', { bins: 6 }],
  ['1.0 1.0 0.0 1.0 0.0 0.0\n0.0 1.0 1.0 0.0 1.0 0.0', { bins: 6 }],
  ['C = [1 1 0 1 0 0; 0 1 1 0 1 0];', { bins: 6 }],
  ['bins: 6\nC1 = {0,1,3}\nC2 = {1,2,4}', {}],
])('reads %j', (text, hints) => {
  expect(parseCode(text, hints)).toEqual({ kind: 'spectral', bins: 6, words: WORDS });
});

test.each([
  ['{ "words": [[0, 1, 3]] }', {}, /how many bins/],
  ['{ "bins": 3, "words": [[0, 3]] }', {}, /no bin 3.*0 to 2/],
  ['{ "bins": 6, "words": [[2, 2, 4]] }', {}, /bin 2 twice/],
  ['1111\n1010\n1100\n1001', { bins: 4 }, /word 0 lights every bin.*Hadamard.*Remove it/],
  ['{ "bins": 6, "words": [[0, 2, 4]] }', { slots: 6 }, /does not apply/],
  ['{1,2,4}', { bins: 6 }, /from 0 or from 1/],
  ['110100\n01101', { bins: 6 }, /5 entries.*6 bins/],
  ['1 1 0 1 0 0\n0 1 2 0 1 0', { bins: 6 }, /not all 0 and 1/],
  ['1 -1 1 -1\n1 1 -1 -1', { bins: 4 }, /0 for each −1.*row of all 1s/],
  ['0 0 0\n0 0 0', { bins: 3 }, /lights no bin/],
  ['0,1,3,5\n1,2,4,5\n2,0,3,4', { bins: 6 }, /first column may number/],
])('refuses %j', (text, hints, message) => {
  expect(() => parseCode(text, hints)).toThrow(message);
});

test.each(SPECTRAL_FAMILIES)('$name comes back from each format that is written', (family) => {
  const bins = [2, 3, 4, 6, 7, 12].find((count) => family.weightsFor(count).length > 0);
  const code = spectralCode(family.name, { bins, weight: family.weightsFor(bins)[0] });
  for (const write of [codeAsJson, codeAsCsv, codeAsNotation]) {
    expect(parseCode(write(code))).toEqual(code);
  }
});
