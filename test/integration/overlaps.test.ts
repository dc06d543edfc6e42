import { expect, test } from 'vitest';
import { buildCode } from '../../src/codes/build.js';
import { construct } from '../../src/codes/catalogue.js';
import { precisionOf } from '../../src/math/intervals.js';
import { Random } from '../../src/math/random.js';
import { dot, range } from '../../src/math/sequences.js';
import { errorRateOf } from '../../src/montecarlo/estimate.js';
import { batchRunner } from '../../src/montecarlo/samplers.js';
import { loadKernel } from '../../src/host/kernel-files.js';
import { linkOf, p1Code } from '../support/links.js';
import { PHOTODIODE } from '../support/reference.js';
import { estimateOf, simulate } from '../support/sampling.js';
import { expectWithinStandardErrors } from '../support/statistics.js';

const [limiter, and] = [{ receiver: 'hard-limiter' }, { receiver: 'and' }];
const built = (family, parameters, limit) =>
  buildCode(construct(family, parameters), { limit, seed: 1 });
const small = p1Code(4, 7, 2, 14);
const dense = built('random', { wavelengths: 2, slots: 4, weight: 4 }, 4);

test.each([
  ['the limiter', small, limiter],
  ['a lower threshold', small, { ...limiter, threshold: 3.2 }],
  ['a noisy limiter', small, { ...limiter, noise: { sigma: 0.2 } }],
  ['a photodiode', small, { ...limiter, noise: PHOTODIODE }],
  [
    'a 3-D code',
    built('R1', { wavelengths: 5, slots: 7, kappa: 2, polarizations: 2 }, 36),
    limiter,
  ],
  ['pulses in a row, which light a whole cell', dense, limiter],
  ['a single slot', built('random', { wavelengths: 4, slots: 1, weight: 2 }, 3), limiter],
  ['and', dense, and],
  ['a noisy and', small, { ...and, noise: { sigma: 0.25 } }],
])('with asynchronous delays it agrees with plain sampling: %s', (_, code, settings) => {
  const link = linkOf(code, settings);
  const [tilted, plain] = [simulate(link, 1e4, 'importance'), simulate(link, 2e5)].map(estimateOf);
  const standardError = Math.hypot(tilted.standardError, plain.standardError);
  expect(standardError).toBeLessThan(0.1 * plain.estimate);
  expectWithinStandardErrors(tilted.estimate, plain.estimate, standardError);
});

/**
 * Users are the 25 points of a plane, and wavelengths its lines in four directions. Each cell then
 * has four interferers of its own, so the cells are independent and the rate has a closed form.
 */
const SLOTS = 101;
const plane = {
  kind: 'pulse',
  polarizations: 1,
  wavelengths: 20,
  slots: SLOTS,
  codewords: range(25).map((point) =>
    range(4).map((direction) => ({
      polarization: 0,
      wavelength: 5 * direction + ((Math.floor(point / 5) + direction * point) % 5),
      slot: (7 * point * direction) % SLOTS,
    })),
  ),
};

/** `fills[k]` is the chance that k pulses at uniform delays fill a cell. */
function planeRate(fills) {
  const chances = [1, 4, 6, 4, 1].map((ways, k) => (ways * (SLOTS - 1) ** (4 - k)) / SLOTS ** 4);
  return dot(chances, fills) ** 4 / 2;
}
const COVERED = range(5).map((k) => 1 - (k + 1) / 2 ** k);
const SUM_REACHES_ONE = [0, 0, 1 / 2, 5 / 6, 23 / 24];

test.each([
  [limiter, COVERED],
  [and, SUM_REACHES_ONE],
])('it meets a closed form below 1e-14 for %j', (settings, fills) => {
  const found = estimateOf(simulate(linkOf(plane, settings), 2e4, 'importance'));
  expect(found.high).toBeLessThan(1e-14);
  expect(precisionOf(found)).toBeLessThan(0.05);
  expectWithinStandardErrors(found.estimate, planeRate(fills), found.standardError);
});

test('its interval covers the closed form for 180 of 200 seeds', () => {
  const run = batchRunner(linkOf(plane, limiter), 'importance', loadKernel);
  const exact = planeRate(COVERED);
  const intervals = range(200).map((seed) => errorRateOf(run(400, new Random(seed))));
  const covering = intervals.filter(({ low, high }) => low <= exact && exact <= high);
  expect(covering.length).toBeGreaterThanOrEqual(180);
  expect(Math.max(...intervals.map(precisionOf))).toBeLessThan(0.5);
});
