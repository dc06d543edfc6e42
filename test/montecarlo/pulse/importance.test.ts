import { expect, test } from 'vitest';
import { buildCode } from '../../../src/codes/build.js';
import { construct } from '../../../src/codes/catalogue.js';
import { precisionOf } from '../../../src/math/intervals.js';
import { Random } from '../../../src/math/random.js';
import { range } from '../../../src/math/sequences.js';
import { errorRateOf, fewScoresDominate } from '../../../src/montecarlo/estimate.js';
import { batchRunner } from '../../../src/montecarlo/samplers.js';
import { loadKernel } from '../../../src/host/kernel-files.js';
import { exactErrorRate, predict } from '../../../src/theory/predict.js';
import { linkOf, p1Code } from '../../support/links.js';
import { COMMON_CASES, PHOTODIODE, PULSE_CASES } from '../../support/reference.js';
import { estimateOf, simulate } from '../../support/sampling.js';
import { expectRelative, expectWithinStandardErrors } from '../../support/statistics.js';

const whole = { offsets: 'chip-synchronous' };
const limiter = { ...whole, receiver: 'hard-limiter' };

test.each([
  [whole, 0.05],
  [{}, 0.05],
  [limiter, 0.1],
])(
  'on P1 13×97 with 14 users, a tenth of a million trials is enough for %j',
  (settings, precision) => {
    const link = linkOf(p1Code(13, 97, 2, 14), settings);
    const exact = exactErrorRate(link);
    const found = estimateOf(simulate(link, 1e5, 'importance'));
    expect(exact).toBeLessThan(1e-11);
    expect(precisionOf(found)).toBeLessThan(precision);
    expectWithinStandardErrors(found.estimate, exact, found.standardError);
  },
);

test.each([
  [whole, 'correlator'],
  [limiter, 'hardLimiter'],
])("it meets the independent program's rare event for %j", (settings, key) => {
  const { code, chipSynchronous } = PULSE_CASES[4];
  const found = estimateOf(simulate(linkOf(code, settings), 5e4, 'importance'));
  expectWithinStandardErrors(found.estimate, chipSynchronous[key], found.standardError);
});

const sparse = p1Code(7, 31, 2, 8);
const clumped = buildCode(construct('P5', { wavelengths: 19, slots: 9, kappa: 4 }), {
  limit: 9,
  seed: 1,
});
const uneven = COMMON_CASES[3].code;

test.each([
  ['correlator', sparse, whole],
  ['asynchronous correlator', sparse, {}],
  ['noisy correlator', sparse, { noise: { sigma: 0.12 } }],
  ['correlator with unequal powers', sparse, { powerSpreadDb: 3, extinctionDb: 20 }],
  ['limiter', sparse, limiter],
  ['limiter on unevenly loaded cells', uneven, limiter],
  ['limiter with hits of up to four cells', clumped, limiter],
  ['limiter with few users and a high κ', p1Code(13, 31, 3, 8), limiter],
  ['noisy limiter', sparse, { ...limiter, noise: { sigma: 0.08 } }],
])('the interval covers the exact rate for 180 of 200 seeds: %s', (_, code, settings) => {
  const link = linkOf(code, settings);
  const exact = exactErrorRate(link);
  const run = batchRunner(link, 'importance', loadKernel);
  const intervals = range(200).map((seed) => errorRateOf(run(2000, new Random(seed))));
  expect(
    intervals.filter(({ low, high }) => low <= exact && exact <= high).length,
  ).toBeGreaterThanOrEqual(180);
  expect(Math.max(...intervals.map(precisionOf))).toBeLessThan(0.5);
});

test.each([
  { offsets: { jitter: 0.8 }, threshold: 3 },
  { offsets: { jitter: 3 }, noise: PHOTODIODE, threshold: 5 },
  { offsets: { fixed: [0, 0.3, 1.7, -2.5, 0.25, 4, 1, 0.9] }, threshold: 1.5 },
  { threshold: 7.5 },
  { ...whole, receiver: 'and' },
  { offsets: 'synchronous', receiver: 'hard-limiter', noise: { sigma: 0.4 }, threshold: 3.5 },
])('it agrees with the exact rate for %j', (settings) => {
  const link = linkOf(sparse, settings);
  const found = estimateOf(simulate(link, 2e4, 'importance'));
  expect(precisionOf(found)).toBeLessThan(0.1);
  expectWithinStandardErrors(found.estimate, exactErrorRate(link), found.standardError);
});

test('with no exact rate, it agrees with plain sampling', () => {
  const link = linkOf(uneven, { ...whole, receiver: 'and', noise: { sigma: 0.15 } });
  const [tilted, plain] = [simulate(link, 5e4, 'importance'), simulate(link, 5e5)].map(estimateOf);
  expect(exactErrorRate(link)).toBeNull();
  expectWithinStandardErrors(
    tilted.estimate,
    plain.estimate,
    Math.hypot(tilted.standardError, plain.standardError),
  );
});

test('a threshold that only the largest interference reaches', () => {
  const link = linkOf(p1Code(13, 97, 1, 14), whole);
  const { estimate, low, high } = estimateOf(simulate(link, 4096, 'importance'));
  const exact = (13 / 194) ** 13 / 2;
  expectRelative(estimate, exact, 0.01);
  expect([low <= exact, exact <= high]).toEqual([true, true]);
});

test.each([
  [6, { threshold: 4.875 }],
  [6, { threshold: 4.99 }],
  [5, { threshold: 4.01, noise: { sigma: 0.002 } }],
])(
  'a threshold at the edge of the asynchronous interference of %d users: %j',
  (users, settings) => {
    const link = linkOf(p1Code(13, 97, 1, users), settings);
    const found = estimateOf(simulate(link, 5e4, 'importance'));
    expectWithinStandardErrors(found.estimate, exactErrorRate(link), found.standardError);
    expect(precisionOf(found)).toBeLessThan(0.1);
  },
);

test('the MAI is that of the real channel, not the tilted one', () => {
  const link = linkOf(p1Code(13, 97, 2, 14));
  const { maiMean, maiVariance } = predict(link).theory;
  const { sum, samples } = simulate(link, 2e4, 'importance').mai;
  expectWithinStandardErrors(sum / samples, maiMean, Math.sqrt(maiVariance / samples));
});

test('one heavy weight among many light ones is noticed', () => {
  expect(fewScoresDominate({ scores: { sum: 1e4, norm: 100, max: 1 } })).toBe(false);
  expect(
    fewScoresDominate({ scores: { sum: 1e4 + 800, norm: Math.hypot(100, 800), max: 800 } }),
  ).toBe(true);
});
