import { expect, test } from 'vitest';
import { Z_95 } from '../../../src/math/intervals.js';
import { Random } from '../../../src/math/random.js';
import { range } from '../../../src/math/sequences.js';
import { sampleTilted } from '../../../src/montecarlo/importance.js';
import { phaseTiltedSampler } from '../../../src/montecarlo/phase/tilted.js';
import { tiltObstacle } from '../../../src/montecarlo/samplers.js';
import { PHASE_SETTINGS, phaseLink, theoryOf } from '../../support/phase.js';
import { expectWithinStandardErrors } from '../../support/statistics.js';

function estimate(link, trials, sampler = phaseTiltedSampler(link), seed = 0) {
  const users = link.code.sequences.map((_, user) => user);
  const { scores } = sampleTilted(users, sampler, trials, new Random('tilted', seed));
  const rate = scores.sum / trials;
  return { rate, error: Math.sqrt((scores.norm ** 2 / trials - rate ** 2) / trials) };
}

test.each([
  ...PHASE_SETTINGS,
  ['a rate near 1e-9', phaseLink('cubic', 251, 7)],
  [
    'whole chips, near the largest field',
    phaseLink('cubic', 127, 7, { offsets: 'chip-synchronous' }),
  ],
  ['a rare rate under jitter', phaseLink('walsh', 16, 8, { offsets: { jitter: 0.25 } })],
  ['a rare rate with noise', phaseLink('cubic', 127, 4, { noise: { sigma: 400 } })],
  ['rare rate, impaired', phaseLink('cubic', 127, 4, { extinctionDb: 20, powerSpreadDb: 3 })],
  ['errors on 1s alone', phaseLink('cubic', 127, 5, { threshold: 6000 })],
])('importance sampling meets the exact rate to a tenth in 10,000 trials: %s', (_, link) => {
  const { rate, error } = estimate(link, 10_000);
  expectWithinStandardErrors(rate, theoryOf(link).exact, error);
  expect(Z_95 * error).toBeLessThan(0.1 * rate);
});

test('the 95% interval covers the exact rate for at least 90% of 200 seeds', () => {
  const link = phaseLink('cubic', 127, 5);
  const [sampler, exact] = [phaseTiltedSampler(link), theoryOf(link).exact];
  const covered = range(200).filter((seed) => {
    const { rate, error } = estimate(link, 500, sampler, seed);
    return Math.abs(rate - exact) <= Z_95 * error;
  });
  expect(covered.length).toBeGreaterThanOrEqual(180);
});

test('the rough rate is 0 only for a bit that cannot err', () => {
  const sampler = phaseTiltedSampler(phaseLink('cubic', 31, 2, { threshold: 40 }));
  expect([sampler.roughRate(0, 0) > 0, sampler.roughRate(0, 1)]).toEqual([true, 0]);
});

test('it says which links it cannot serve', () => {
  expect(tiltObstacle(phaseLink('cubic', 127, 64))).toBeNull();
  expect(tiltObstacle(phaseLink('cubic', 7, 3, { carrier: { ratio: 2 } }))).toMatch(/carrier/);
  expect(tiltObstacle(phaseLink('cubic', 509, 200))).toMatch(/fewer pairs/);
});
