import { expect, test } from 'vitest';
import { exactErrorRate, predict } from '../../../src/theory/predict.js';
import { range, sum } from '../../../src/math/sequences.js';
import { plainModelSampling } from '../../../src/montecarlo/plain-model.js';
import { samplePlainly } from '../../../src/montecarlo/sampler.js';
import { Random } from '../../../src/math/random.js';
import { estimateOf, simulate } from '../../support/sampling.js';
import { SPECTRAL_CASES, spectralCode, spectralLink } from '../../support/spectral.js';
import {
  expectRate,
  expectRelative,
  expectWithinStandardErrors,
} from '../../support/statistics.js';

const tilted = (link, trials = 3000) => estimateOf(simulate(link, trials, 'importance'));

test.each(SPECTRAL_CASES)("tilting meets the independent program's rate for $name", (entry) => {
  const { estimate, standardError } = tilted(entry.link);
  expectWithinStandardErrors(estimate, entry.synchronous, standardError);
  expect(standardError).toBeLessThan(0.1 * estimate);
});

test("tilting meets the independent program's rate for asynchronous users", () => {
  const { link, asynchronous } = SPECTRAL_CASES.find((entry) => entry.asynchronous);
  const { estimate, standardError } = tilted({ ...link, offsets: 'asynchronous' });
  const both = Math.hypot(standardError, asynchronous.standardError);
  expectWithinStandardErrors(estimate, asynchronous.ber, both);
});

const MQC = spectralCode('sac-mqc', { weight: 4 }, 5);
const MDW = spectralCode('sac-mdw', { weight: 4, bins: 18 }, 4);

test.each([
  ['synchronous users', MQC, {}],
  ['asynchronous users', MQC, { offsets: 'asynchronous' }],
  ['a power spread', MQC, { offsets: 'asynchronous', powerSpreadDb: 10 }],
  ['finite extinction', MQC, { extinctionDb: 6 }],
  ['classes by power', MQC, { receivers: [1, 2], powers: [4, 1, 1, 0.5, 2] }],
  ['shot noise', MQC, { bitRate: 1e9, powerDbm: -47, diode: { loadResistance: 1e9 } }],
  ['direct detection of unequal signals', MDW, {}],
  ['leaking users', MDW, { detection: 'complementary' }],
])('the plain model, bounds, tilting and theory agree with %s', (_, code, settings) => {
  const link = spectralLink(code, { bitRate: 8e10, powerDbm: -3, ...settings });
  const plain = samplePlainly(link, plainModelSampling.build(link), 20_000, new Random('plain'));
  const [counted, weighted] = [estimateOf(plain), tilted(link)];
  expect(plain.errors).toBeGreaterThan(200);
  const both = Math.hypot(counted.standardError, weighted.standardError);
  expectWithinStandardErrors(weighted.estimate, counted.estimate, both);
  const bounded = estimateOf(simulate(link, 20_000));
  expectWithinStandardErrors(bounded.estimate, weighted.estimate, both);

  const { exact, maiMean, maiVariance } = predict(link).theory;
  const mean = plain.mai.sum / plain.trials;
  expectWithinStandardErrors(mean, maiMean, Math.sqrt(maiVariance / plain.trials));
  expectRelative(plain.mai.sumOfSquares / plain.trials - mean ** 2, maiVariance, 0.05);
  if (link.offsets === 'asynchronous') return;
  expectRate(plain, exact);
  expectWithinStandardErrors(weighted.estimate, exact, weighted.standardError);
});

test('tilting finds the rare errors that a wide power spread brings', () => {
  const link = spectralLink(spectralCode('sac-mqc', { weight: 6 }, 2), { bitRate: 6e8 });
  // With one interferer, the spread is an integral over exact rates.
  const rates = range(400).map((step) => {
    const power = 10 ** (2 * ((step + 0.5) / 400 - 0.5));
    return exactErrorRate({ ...link, receivers: [0], powers: [1, power] }) / 400;
  });
  const { estimate, standardError } = tilted({ ...link, powerSpreadDb: 20 });
  expect(sum(rates)).toBeLessThan(1e-6);
  expectWithinStandardErrors(estimate, sum(rates), standardError);
});

test('tilting agrees with the sum over counts for 63 Hadamard users', () => {
  const link = spectralLink(spectralCode('sac-hadamard', { bins: 64 }), { bitRate: 4e7 });
  const { estimate, standardError } = tilted(link);
  expectWithinStandardErrors(estimate, exactErrorRate(link), standardError);
});
