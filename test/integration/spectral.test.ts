import { mean as meanOf, sampleVariance } from 'simple-statistics';
import { expect, test } from 'vitest';
import { exactErrorRate, predict } from '../../src/theory/predict.js';
import { range, sum } from '../../src/math/sequences.js';
import { plainModelSampling } from '../../src/montecarlo/plain-model.js';
import { samplePlainly } from '../../src/montecarlo/sampler.js';
import { Random } from '../../src/math/random.js';
import { planSplitting } from '../../src/montecarlo/splitting/plan.js';
import { populationTrials, splitterFor } from '../../src/montecarlo/splitting/sampler.js';
import { runInline } from '../support/runs.js';
import { estimateOf, simulate } from '../support/sampling.js';
import { spectralCode, spectralLink } from '../support/spectral.js';
import { expectRate, expectRelative, expectWithinStandardErrors } from '../support/statistics.js';

const tilted = (link, trials = 3000) => estimateOf(simulate(link, trials, 'importance'));

const MQC = spectralCode('sac-mqc', { weight: 4 }, 5);
const MDW = spectralCode('sac-mdw', { weight: 4, bins: 18 }, 4);
const MIXED = {
  kind: 'spectral',
  bins: 9,
  words: [
    [0, 1, 2, 3],
    [3, 4, 5, 6],
    [6, 7],
    [0, 8],
  ],
};

test.each([
  ['synchronous users', MQC, {}],
  ['asynchronous users', MQC, { offsets: 'asynchronous' }],
  ['a power spread', MQC, { offsets: 'asynchronous', powerSpreadDb: 10 }],
  ['finite extinction', MQC, { extinctionDb: 6 }],
  ['classes by power', MQC, { receivers: [1, 2], powers: [4, 1, 1, 0.5, 2] }],
  ['shot noise', MQC, { bitRate: 1e9, powerDbm: -47, diode: { loadResistance: 1e9 } }],
  ['direct detection of unequal signals', MDW, {}],
  ['mixed weights', MIXED, { receivers: [2, 3] }],
  ['mixed weights that leak', MIXED, { receivers: [2, 3], detection: 'complementary' }],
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

test.each([
  ['synchronous users', MQC, { bitRate: 5e9 }],
  [
    'asynchronous users of unequal power',
    MQC,
    { bitRate: 5e9, offsets: 'asynchronous', powerSpreadDb: 6, extinctionDb: 10 },
  ],
  ['few modes', MQC, { bitRate: 1e11, offsets: 'asynchronous' }],
  [
    'classes and shot noise',
    MQC,
    {
      receivers: [1, 2],
      powers: [4, 1, 1, 0.5, 2],
      bitRate: 1e9,
      powerDbm: -40,
      diode: { loadResistance: 1e9 },
    },
  ],
  ['direct detection', MDW, { bitRate: 1e10 }],
])('splitting agrees with tilting, with %s', (_, code, settings) => {
  const link = spectralLink(code, { powerDbm: -3, ...settings });
  const random = new Random('splitting');
  const plan = planSplitting(link, random).map((route) => ({
    ...route,
    chains: Math.ceil(route.chains / 3),
  }));
  const rates = splitterFor(link)(plan, 64 * populationTrials(plan), random).map(({ bit }) => bit);
  const weighted = tilted(link);
  const standardError = Math.hypot(
    Math.sqrt(sampleVariance(rates) / rates.length),
    weighted.standardError,
  );
  expect(standardError).toBeLessThan(0.15 * weighted.estimate);
  expectWithinStandardErrors(meanOf(rates), weighted.estimate, standardError);
});

test('saturated packets err at the rate of independent trials', async () => {
  const { points } = await runInline({
    codes: { family: 'sac-mqc', weight: 4 },
    users: 8,
    offsets: 'synchronous',
    noise: { powerDbm: -12, bitRate: 2e10 },
    traffic: { access: 'saturated', packetBits: 50 },
    stop: { packets: 20_000 },
  });
  const [{ ber, theory }] = points;
  expect(ber.errors).toBeGreaterThan(1000);
  expectWithinStandardErrors(ber.estimate, theory.exact, (ber.high - ber.low) / 3.92);
});

test('solving by simulation finds the power that the exact rate gives', async () => {
  const solved = async (method) => {
    const { solutions } = await runInline({
      codes: { family: 'sac-mqc', weight: 6 },
      users: 8,
      offsets: 'synchronous',
      noise: { bitRate: 622e6 },
      method,
      solve: { for: 'noise.powerDbm', ber: 1e-9, from: -30, to: 0 },
    });
    return solutions[0];
  };
  const [{ low, high, value }, exact] = [await solved('importance'), await solved('theory')];
  expect(high - low).toBeLessThan(0.2);
  expectWithinStandardErrors(value, exact.value, (high - low) / 3.92 + exact.high - exact.low);
});

test('one fit for a crowd of receivers still meets the sum over counts', () => {
  const link = spectralLink(spectralCode('sac-hadamard', { bins: 512 }, 150, 1), {
    bitRate: 6e6,
    powerDbm: 0,
  });
  const { estimate, standardError } = tilted(link, 1500);
  expect(estimate).toBeLessThan(1e-4);
  expect(standardError / estimate).toBeLessThan(0.1);
  expectWithinStandardErrors(estimate, exactErrorRate(link), standardError);
});
