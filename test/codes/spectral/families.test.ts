import { describe, expect, test } from 'vitest';
import { buildCode, describeCode } from '../../../src/codes/build.js';
import { construct } from '../../../src/codes/catalogue.js';
import { SPECTRAL_FAMILIES } from '../../../src/codes/spectral/catalogue.js';
import { listSpectralCodes } from '../../../src/codes/spectral/survey.js';
import { verifySpectralCode } from '../../../src/codes/spectral/verify.js';
import { range } from '../../../src/math/sequences.js';
import { SPECTRAL_CASES, spectralCode } from '../../support/spectral.js';

const PRIME_POWERS = [2, 3, 4, 5, 7, 8, 9, 11];
const MOST_BINS = 133;
const upToMost = (step) => range(Math.floor(MOST_BINS / step)).map((index) => index + 1);

/** Groups of `users` on `bins` of their own, within which two words share `shared`. */
function inGroups(weight, bins, users, shared) {
  const sharedBy = (i, j) => (Math.floor(i / users) === Math.floor(j / users) ? shared : 0);
  return upToMost(bins).map((groups) => [groups * bins, weight, groups * users, sharedBy]);
}
const DOUBLE_WEIGHT = [2, 4, 6, 8, 10, 12, 14, 16].flatMap((w) =>
  inGroups(w, (3 * w * (w + 2)) / 8, w / 2 + 1, 1),
);

/** Every code of 133 bins or fewer, with the bins that its words i and j share. */
const DEFINED = {
  'sac-hadamard': [4, 8, 16, 32, 64, 128].map((n) => [n, n / 2, n - 1, () => n / 4]),
  'sac-m-sequence': [3, 7, 15, 31, 63, 127].map((n) => [n, (n + 1) / 2, n, () => (n + 1) / 4]),
  'sac-mqc': [3, 5, 7, 11].map((p) => [p * p + p, p + 1, p * p, () => 1]),
  'sac-mfh': PRIME_POWERS.map((q) => [q * q + q, q + 1, q * q, () => 1]),
  'sac-projective': PRIME_POWERS.map((q) => [q * q + q + 1, q + 1, q * q + q + 1, () => 1]),
  'sac-mdw': DOUBLE_WEIGHT,
  'sac-ks': DOUBLE_WEIGHT,
  'sac-dw': inGroups(2, 3, 2, 1),
  'sac-edw': inGroups(3, 6, 3, 1),
  'sac-zcc': upToMost(1).flatMap((w) => inGroups(w, w * (w + 1), w + 1, 0)),
  'sac-md': upToMost(1).flatMap((w) => upToMost(w).map((users) => [users * w, w, users, () => 0])),
};

describe.each(SPECTRAL_FAMILIES)('$name', (family) => {
  const defined = DEFINED[family.name];

  test('has the bins, weight, size and overlaps of its definition', () => {
    for (const [bins, weight, size, shared] of defined) {
      const construction = construct(family.name, { bins, weight });
      const { words } = buildCode(construction);
      expect([words.length, construction.size]).toEqual([size, BigInt(size)]);
      const faults = words.flatMap((word, i) => {
        const lit = new Set(word.filter((bin) => Number.isInteger(bin) && bin >= 0 && bin < bins));
        const wrongPairs = range(i).filter((j) => {
          const count = words[j].filter((bin) => lit.has(bin)).length;
          return count !== shared(i, j) || count > construction.kappa;
        });
        return lit.size === weight && word.length === weight ? wrongPairs : [i];
      });
      expect(faults, `${bins} bins, weight ${weight}`).toEqual([]);
    }
  });

  test('has no other small codes', () => {
    const admitted = upToMost(1).flatMap((bins) =>
      family.weightsFor(bins).map((weight) => `${bins} ${weight}`),
    );
    expect(admitted.sort()).toEqual(defined.map(([bins, weight]) => `${bins} ${weight}`).sort());
  });
});

test("the words are the independent program's, in its order", () => {
  const [hadamard, , small, larger, diagonal] = SPECTRAL_CASES.map(({ link }) => link.code);
  expect(spectralCode('sac-hadamard', { bins: 16 }, 9)).toEqual(hadamard);
  expect(spectralCode('sac-mqc', { weight: 4 }, 8)).toEqual(small);
  expect(spectralCode('sac-mqc', { weight: 6 }, 10)).toEqual(larger);
  expect(spectralCode('sac-md', { weight: 3, bins: 24 })).toEqual(diagonal);
});

test('either of bins and weight fixes a design', () => {
  expect(describeCode(construct('sac-mqc', { bins: 56 }))).toMatchObject({ weight: 8, size: '49' });
  expect(describeCode(construct('sac-hadamard', { weight: 8 }))).toMatchObject({ bins: 16 });
});

test.each([
  ['sac-hadamard', { bins: 20 }, /power of 2.*Try 16 or 32/],
  ['sac-m-sequence', { bins: 16 }, /Try 15 or 31/],
  ['sac-mqc', { weight: 10 }, /odd prime.*Try 8 or 12/],
  ['sac-mqc', { bins: 100 }, /Try 56 or 132/],
  ['sac-mqc', { weight: 4, bins: 30 }, /which is 12, not 30/],
  ['sac-mfh', { weight: 7 }, /Try 6 or 8/],
  ['sac-projective', { weight: 11 }, /Try 10 or 12/],
  ['sac-mdw', { weight: 5, bins: 18 }, /even weight.*Try 4 or 6/],
  ['sac-mdw', { weight: 4, bins: 20 }, /Try 18 or 27/],
  ['sac-md', { weight: 4 }, /Give bins, a multiple of 4/],
  ['sac-md', { weight: 4, slots: 8 }, /takes no slots/],
  ['sac-md', { weight: 4, bins: 8, kappa: 1 }, /which is 0, not 1/],
  ['sac-mqc', { weight: 4, kappa: 0 }, /which is 1, not 0/],
  ['sac-edw', { weight: 5, bins: 15 }, /as a file.*Try 3/],
  ['Khazani–Syed', {}, /Use sac-ks/],
  ['ZCC code', {}, /Use sac-zcc/],
  ['sac-rd', {}, /random diagonal.*file: code.csv, bins: N/],
  ['multi-service', {}, /file: code.csv, bins: N/],
  ['BIBD', {}, /sac-projective.*file: code.csv/],
  ['R1', { wavelengths: 7, slots: 8, kappa: 0 }, /no pulse family has a kappa of 0/],
  ['P1', { bins: 8 }, /takes no bins/],
])('%s refuses %o', (family, parameters, message) => {
  expect(() => construct(family, parameters)).toThrow(message);
});

test('verifying says which detections remove the other users', () => {
  const detections = (...code) => verifySpectralCode(spectralCode(...code)).detections;
  expect(detections('sac-mqc', { weight: 4 })).toEqual(['complementary']);
  expect(detections('sac-mdw', { weight: 4, bins: 9 })).toEqual(['complementary', 'direct']);
  expect(detections('sac-mdw', { weight: 4, bins: 18 })).toEqual(['direct']);
});

test('verifying names the words that share too much, and unequal weights', () => {
  const words = [
    [0, 1, 2],
    [3, 4],
    [1, 2, 5],
  ];
  expect(verifySpectralCode({ kind: 'spectral', bins: 6, words }, 1)).toMatchObject({
    weight: null,
    minCrossCorrelation: 0,
    maxCrossCorrelation: 2,
    minOwnBins: 1,
    violations: ['words 0 and 2 share 2 bins'],
    classes: [
      { weight: 3, size: 2 },
      { weight: 2, size: 1 },
    ],
  });
});

test('κ = 0 picks the codes that share no bin', () => {
  const listed = listSpectralCodes({ bins: 12, weight: 3, kappa: 0 });
  expect(listed.map(({ family }) => family)).toEqual(['sac-md', 'sac-zcc']);
  const violations = (...code) => verifySpectralCode(spectralCode(...code), 0).violations;
  expect(violations('sac-zcc', { weight: 3, bins: 12, kappa: 0 })).toEqual([]);
  expect(violations('sac-edw', { weight: 3, bins: 12 })).toEqual(['words 0 and 1 share 1 bin']);
});
