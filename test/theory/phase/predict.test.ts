import { describe, expect, test } from 'vitest';
import { gaussianTail } from '../../../src/math/gaussian.js';
import { range, sum } from '../../../src/math/sequences.js';
import { exactOptimalThreshold, predict } from '../../../src/theory/predict.js';
import {
  PHASE_CASES,
  PHASE_SETTINGS,
  phaseLink,
  runKernel,
  runTwin,
  theoryOf,
} from '../../support/phase.js';
import {
  expectRate,
  expectRelative,
  expectWithinStandardErrors,
} from '../../support/statistics.js';

const withoutHistogram = (link) => predict(link, { histogram: false });

test.each(PHASE_CASES)('exact meets the reference for $name', ({ link, ber }) => {
  expectRelative(theoryOf(link).exact, ber, 0.01);
});

test.each(PHASE_SETTINGS)('theory agrees with the plain twin: %s', (_, link) => {
  const { exact, upperBound, maiMean, maiVariance } = theoryOf(link);
  const { mai, ...counts } = runTwin(link, 30_000);
  expectRate(counts, exact);
  expect(upperBound).toBeGreaterThan(exact);
  expectWithinStandardErrors(mai.sum / mai.samples, maiMean, Math.sqrt(maiVariance / mai.samples));
  // |S|⁴ is at most max·|S|² squared, which bounds its spread.
  const meanSquare = maiVariance + maiMean ** 2;
  const error = mai.max * Math.sqrt(meanSquare / mai.samples);
  expectWithinStandardErrors(mai.sumOfSquares / mai.samples, meanSquare, error, 3);
});

test('two bent interferers in step give the closed form for a 0', () => {
  // Two fields of size √K pass 3K on a third of the circle; a 1 is out of their reach.
  const link = phaseLink('cubic', 31, 3, { offsets: 'synchronous', threshold: 3 * 31 });
  expectRelative(theoryOf(link).exact, 1 / 2 / 4 / 3, 1e-3);
});

test('a level equal to the threshold decides 1', () => {
  const link = phaseLink('cubic', 31, 2, { offsets: 'chip-synchronous', threshold: 31 });
  expectRelative(theoryOf(link).exact, 1 / 4, 1e-12);
});

test('noise alone gives the Gaussian tail, however small', () => {
  const link = phaseLink('walsh', 8, 4, { offsets: 'synchronous', noise: { sigma: 1 } });
  const { exact, gaussian } = theoryOf(link);
  expectRelative(exact, (gaussianTail(16) + gaussianTail(48)) / 2, 1e-9);
  expectRelative(gaussian, exact, 1e-9);
  expect(exactOptimalThreshold(link)).toBe(32);
});

test('the Gaussian field gives Rayleigh’s tail for a 0', () => {
  // At this threshold a 1 all but never errs.
  const link = phaseLink('cubic', 509, 3, { threshold: 3 * 509 });
  expectRelative(theoryOf(link).gaussian, (Math.exp(-3) / 2 + Math.exp(-1.5) / 4) / 2, 1e-9);
});

test('the Gaussian field nears the exact rate with many interferers', () => {
  const { exact, gaussian } = withoutHistogram(
    phaseLink('cubic', 61, 60, { threshold: 3000 }),
  ).theory;
  expectRelative(gaussian, exact, 0.01);
});

test('the histogram is that of the simulation', () => {
  const link = phaseLink('cubic', 31, 5);
  const { maiHistogram } = predict(link).theory;
  const { histogram, samples } = runKernel(link, 400_000).mai;
  expect(sum(maiHistogram)).toBeCloseTo(1, 5);
  for (const bin of range(25)) {
    expectRate({ errors: histogram[bin], trials: samples }, maiHistogram[bin]);
  }
});

describe('edges', () => {
  test('a threshold out of reach is proved free of errors', () => {
    // Five fields of √127 cannot reach 127/2; six can.
    const at = (users) =>
      withoutHistogram(phaseLink('cubic', 127, users, { offsets: 'chip-synchronous' }));
    expect(at(6)).toMatchObject({ errorFree: true, theory: { exact: 0, upperBound: 0 } });
    expect(at(7).errorFree).toBe(false);
    expect(at(7).theory.exact).toBeGreaterThan(0);
  });

  test('a peak between sampled delays is not missed', () => {
    const { link, peak } = PHASE_CASES[0];
    const { sequences } = link.code;
    const pairs = range(5).map((a) => ({
      ...link.code,
      sequences: [sequences[0], sequences[a + 1]],
    }));
    const isFree = (threshold) =>
      pairs.every((code) => withoutHistogram({ ...link, code, threshold }).errorFree);
    expect([isFree(peak - 0.01), isFree(1.02 * peak)]).toEqual([false, true]);
  });

  test('a rate below the integral’s accuracy is null, with the reason', () => {
    const { theory, errorFree, notes } = withoutHistogram(phaseLink('cubic', 509, 8));
    expect([theory.exact, errorFree]).toEqual([null, false]);
    expect(notes.join()).toMatch(/below 1e-13/);
  });

  test('a shared carrier has a bound but no exact rate', () => {
    const link = phaseLink('cubic', 31, 4, {
      carrier: { ratio: 2.5 },
      offsets: 'chip-synchronous',
    });
    const { theory, notes } = withoutHistogram(link);
    const { errors, trials } = runKernel(link, 100_000);
    expect([theory.exact, theory.maiMean, exactOptimalThreshold(link)]).toEqual([null, null, null]);
    expect(notes.join()).toMatch(/independent carriers/);
    expect(theory.upperBound).toBeGreaterThan(errors / trials);
  });

  test('a link past the budget keeps what needs no survey', () => {
    const { theory, notes } = withoutHistogram(phaseLink('cubic', 1009, 700));
    expect(theory).toMatchObject({ exact: null, maiMean: (699 * 1009) / 2 });
    expect(notes.join()).toMatch(/too long/);
  });
});

describe('the optimal threshold', () => {
  test.each([
    ['light load', phaseLink('cubic', 61, 5)],
    ['heavy load and noise', phaseLink('cubic', 13, 8, { noise: { sigma: 20 } })],
  ])('beats its neighbours under %s', (_, link) => {
    const best = exactOptimalThreshold(link);
    const rateAt = (threshold) => withoutHistogram({ ...link, threshold }).theory.exact;
    for (const factor of [0.95, 1.05]) expect(rateAt(best)).toBeLessThan(rateAt(factor * best));
  });

  test('is the middle of an open eye', () => {
    const link = phaseLink('cubic', 127, 2, { extinctionDb: 20 });
    expectRelative(exactOptimalThreshold(link), (0.55 * 127) ** 2, 1e-12);
  });
});
