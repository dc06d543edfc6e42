import { describe, expect, test } from 'vitest';
import { detectorFor } from '../../../src/channel/detector/detector.js';
import { photonEnergy } from '../../../src/channel/detector/photodiode.js';
import { gaussianDensity } from '../../../src/math/gaussian.js';
import { noisyChiSquare } from '../../../src/math/noisy-chi-square.js';
import { Random } from '../../../src/math/random.js';
import { range, sum } from '../../../src/math/sequences.js';
import { PHOTODIODE } from '../../support/reference.js';
import {
  expectRate,
  expectRelative,
  expectWithinStandardErrors,
} from '../../support/statistics.js';

const SITE = { cells: 3, unit: 1, chipsPerBit: 31 };
const AMPLIFIER = {
  gainDb: 25,
  noiseFigureDb: 5,
  bandwidthGHz: 50,
  polarizations: 2,
  wavelengthNm: 1550,
};
const NOISES = {
  sigma: { sigma: 0.4 },
  photodiode: { ...PHOTODIODE, powerDbm: -36, gain: 20, excessNoise: 9 },
  amplifier: { ...PHOTODIODE, powerDbm: -41, amplifier: AMPLIFIER },
  counting: { photons: 6, background: 0.5 },
  'counting many': { photons: 4000, background: 30 },
};

describe.each(Object.entries(NOISES))('the %s detector', (name, noise) => {
  const detector = detectorFor(noise, SITE);
  const [level, trials] = [2, 20_000];
  const sigma = Math.sqrt(detector.varianceAt(level));

  test('draws outputs with its own mean, variance and tails', () => {
    const random = new Random('detector', name);
    const outputs = range(trials).map(() => detector.draw(level, random));
    expectWithinStandardErrors(sum(outputs) / trials, level, sigma / Math.sqrt(trials));
    const squares = outputs.map((output) => (output - level) ** 2);
    const scatter = Math.sqrt(sum(squares.map((square) => (square - sigma ** 2) ** 2))) / trials;
    expectWithinStandardErrors(sum(squares) / trials, sigma ** 2, scatter);
    for (const x of [-1.9, -0.3, 0.4, 2.3].map((z) => level + z * sigma)) {
      const errors = outputs.filter((output) => output >= x).length;
      expectRate({ errors, trials }, detector.chanceAbove(level, x));
      expect(detector.chanceAbove(level, x) + detector.chanceBelow(level, x)).toBeCloseTo(1, 9);
    }
  });

  test('has a density that sums to its far tail, and terms that sum to its variance', () => {
    const { first, step } = detector.lattice ?? { first: 0, step: sigma / 200 };
    const start = first + step * Math.round((level + 9 * sigma - first) / step);
    const [offset, width] = detector.lattice ? [0, 1] : [0.5, step];
    const terms = range(Math.ceil((6 * sigma) / step)).map(
      (index) => width * detector.densityAt(level, start + (index + offset) * step),
    );
    expectRelative(sum(terms), detector.chanceAbove(level, start), 1e-3);
    expectRelative(sum(Object.values(detector.termsAt(level))), sigma ** 2, 1e-12);
  });
});

const poisson = (mean, count) =>
  Math.exp(count * Math.log(mean) - mean - sum(range(count).map((k) => Math.log(k + 1))));

/** For whole m, χ²(2m, 2λ)/2 ≥ e when a Poisson count of mean e is under m plus one of mean λ. */
function chiSquareTails(m, lambda, energy) {
  const [signal, counts] = [lambda, energy].map((mean) =>
    range(600).map((count) => (mean === 0 ? Number(count === 0) : poisson(mean, count))),
  );
  const [above, below] = [(n) => counts.slice(0, m + n), (n) => counts.slice(m + n)].map((side) =>
    sum(signal.map((chance, n) => chance * sum(side(n)))),
  );
  return { above, below };
}

test.each([
  [1, 0, 45],
  [1, 0, 1e-9],
  [1, 76, 4],
  [1, 76, 240],
  [18, 0, 85],
  [18, 0, 0.7],
  [18, 120, 30],
  [18, 120, 138],
])('χ² with %d modes and the signal %d has the tails of its series at %d', (m, lambda, energy) => {
  const x = energy - m - lambda;
  const exact = chiSquareTails(m, lambda, energy);
  const found = noisyChiSquare(m, lambda, 0, x);
  expectRelative(found.above, exact.above, 1e-4);
  expectRelative(found.below, exact.below, 1e-4);
});

test.each([
  [2.5, 0, 4, 48],
  [2.5, 0, 4, -18],
  [6, 40, 0.3, -44],
  [6, 40, 400, 200],
])(
  'with %d modes, the signal %d and a Gaussian of variance %d, the tail at %d is their convolution',
  (m, lambda, v, x) => {
    const side = x > 0 ? 'above' : 'below';
    const terms = range(1401).map((index) => {
      const z = (index - 700) / 50;
      return (gaussianDensity(z) / 50) * noisyChiSquare(m, lambda, 0, x - z * Math.sqrt(v))[side];
    });
    expect(sum(terms)).toBeLessThan(1e-14);
    expectRelative(noisyChiSquare(m, lambda, v, x)[side], sum(terms), 1e-3);
  },
);

const bestRate = (detector, thresholds) =>
  Math.min(
    ...thresholds.map((at) => (detector.chanceAbove(0, at) + detector.chanceBelow(1, at)) / 2),
  );
const ONE_CELL = { cells: 1, unit: 1, chipsPerBit: 1 };

test('20 photons in a 1 and none in a 0 give 1.03e-9', () => {
  const counter = detectorFor({ photons: 20, background: 0 }, ONE_CELL);
  expectRelative(bestRate(counter, [0.025, 0.075]), 1.03e-9, 0.002);
});

test('an ideal preamplifier with one mode needs 38.3 photons per bit for 1e-9', () => {
  const rateAt = (photonsPerBit) => {
    const powerDbm = 10 * Math.log10(2 * photonsPerBit * photonEnergy(1550) * 1e9 * 1e3);
    const amplifier = {
      ...AMPLIFIER,
      gainDb: 70,
      noiseFigureDb: 10 * Math.log10(2),
      bandwidthGHz: 1,
      polarizations: 1,
    };
    const detector = detectorFor({ ...PHOTODIODE, powerDbm, amplifier }, ONE_CELL);
    return bestRate(
      detector,
      range(100).map((step) => 0.2 + step / 1000),
    );
  };
  expect(rateAt(38.25)).toBeGreaterThan(1e-9);
  expect(rateAt(38.35)).toBeLessThan(1e-9);
});
