// Links whose users fare unequally: under skew, in classes, or by their codewords alone.
import { describe, expect, test } from 'vitest';
import { ThresholdDecision } from '../../src/channel/decision/threshold.js';
import { observe } from '../../src/channel/kinds.js';
import { drawTrial } from '../../src/channel/trial.js';
import { receiversOf } from '../../src/channel/users.js';
import { codeFromJson } from '../../src/codes/code-json.js';
import { pulseAt } from '../../src/codes/code.js';
import { Random } from '../../src/math/random.js';
import { range, sum } from '../../src/math/sequences.js';
import {
  exactErrorRate,
  exactObstacle,
  exactOptimalThreshold,
  predict,
} from '../../src/theory/predict.js';
import { crowdedCode, fixture, linkOf, p1Code } from '../support/links.js';
import { estimateOf, simulate } from '../support/sampling.js';
import { expectRate, expectRelative, expectWithinStandardErrors } from '../support/statistics.js';

const SKEWED = fixture('unequal-links.json').cases.filter(({ skew, byUser }) => skew && byUser);

test.each(SKEWED)(
  'a skew of $skew gives the independent rates',
  ({ code, offsets, skew, sigma, ber, byUser }) => {
    const noise = sigma ? { sigma } : null;
    const { theory } = predict(linkOf(codeFromJson(code), { offsets, skew, noise }));
    expectRelative(theory.exact, ber, 1e-9);
    byUser.forEach((rate, user) => expectRelative(theory.exactByUser[user], rate, 1e-9));
  },
);

const random = new Random('unequal users');
const EVEN = crowdedCode([4, 4, 4, 4], random);
const MIXED = crowdedCode([5, 3, 5, 3], random);
const PHASES = {
  kind: 'phase',
  modes: 7,
  sequences: range(4).map(() => range(7).map(() => 2 * Math.PI * random.uniform())),
};
const POWERS = { receivers: [1, 3], powers: [1.7, 1, 0.6, 1] };
const LINKS = {
  'no skew': linkOf(EVEN),
  'a limiter': linkOf(EVEN, {
    receiver: 'hard-limiter',
    offsets: 'chip-synchronous',
    threshold: 3,
  }),
  'phase codes': linkOf(PHASES),
  'phase codes in noise': linkOf(PHASES, { noise: { sigma: 4 }, offsets: 'synchronous' }),
  skew: linkOf(EVEN, { skew: 0.3 }),
  'skew of many bits': linkOf(EVEN, { skew: -9.4, threshold: 2.2 }),
  'skew in 3-D': linkOf(crowdedCode([4, 4, 4], random, 2), {
    skew: 0.4,
    offsets: 'chip-synchronous',
  }),
  'skew and jitter': linkOf(EVEN, { skew: 0.3, offsets: { jitter: 0.7 } }),
  'skew and fixed offsets': linkOf(EVEN, { skew: 0.25, offsets: { fixed: [0, 1.5, -0.25, 6] } }),
  'skew and every impairment': linkOf(EVEN, {
    skew: 0.3,
    extinctionDb: 8,
    powerSpreadDb: 3,
    noise: { sigma: 0.4 },
  }),
  'mixed weights': linkOf(MIXED, { receivers: [1, 3] }),
  'mixed weights and a limiter': linkOf(MIXED, {
    receivers: [1, 3],
    receiver: 'hard-limiter',
    offsets: 'chip-synchronous',
  }),
  'classes of power': linkOf(MIXED, { ...POWERS, offsets: { jitter: 1.5 } }),
  'classes of power under skew': linkOf(MIXED, { ...POWERS, skew: -0.2, noise: { sigma: 0.3 } }),
};

describe.each(Object.entries(LINKS))('with %s', (_, link) => {
  test("theory gives each user's rate and the MAI of the plain model", () => {
    const { theory } = predict(link);
    const [detector, trials] = [new ThresholdDecision(link), 4000];
    const stream = new Random('plain model');
    let mai = 0;
    receiversOf(link).forEach((user, place, { length }) => {
      let errors = 0;
      for (let done = 0; done < trials; done++) {
        const trial = drawTrial(link, user, stream);
        const seen = observe(link, trial, stream);
        errors += detector.decide(seen.levels, stream) ^ trial.bit;
        mai += seen.mai / (trials * length);
      }
      expectRate({ errors, trials }, theory.exactByUser[place]);
    });
    expectRelative(sum(theory.exactByUser) / receiversOf(link).length, theory.exact, 1e-6);
    expectWithinStandardErrors(mai, theory.maiMean, Math.sqrt(theory.maiVariance / trials));
    expect(theory.upperBound).toBeGreaterThanOrEqual(theory.exact);
  });

  test.runIf(link.skew && !link.receivers)('importance sampling agrees', () => {
    const { estimate, standardError } = estimateOf(simulate(link, 2000, 'importance'));
    expectWithinStandardErrors(estimate, exactErrorRate(link), standardError);
  });
});

test('importance sampling meets a rare exact rate under skew', () => {
  const link = linkOf(p1Code(11, 101, 1, 12), { skew: 0.02, noise: { sigma: 0.05 } });
  const { estimate, standardError } = estimateOf(simulate(link, 4000, 'importance'));
  expect(estimate + 10 * standardError).toBeLessThan(1e-12);
  expect(standardError).toBeLessThan(0.1 * estimate);
  expectWithinStandardErrors(estimate, exactErrorRate(link), standardError);
});

test("a user's own other bits spoil the proof that it cannot err", () => {
  const word = [pulseAt(0, 3), pulseAt(1, 1), pulseAt(2, 0), pulseAt(2, 3)];
  const alone = (threshold) => linkOf({ ...EVEN, codewords: [word] }, { skew: 0.25, threshold });
  expect(predict(alone(0.3)).errorFree).toBe(true);
  expect(exactErrorRate(alone(0.25))).toBe(0.25);
});

test('the optimal threshold follows the signal down', () => {
  const link = linkOf(p1Code(5, 31, 1, 4), { skew: 0.2, noise: { sigma: 0.4 } });
  const rateAt = (threshold) => exactErrorRate({ ...link, threshold });
  const best = exactOptimalThreshold(link);
  for (const step of [-0.1, 0.1]) expect(rateAt(best + step)).toBeGreaterThan(rateAt(best));
});

test('a skew that piles up too many bits is left to simulation', () => {
  const word = range(24).map((wavelength) => pulseAt(wavelength, 0));
  const code = { ...EVEN, wavelengths: 24, slots: 2, codewords: [word, word] };
  expect(exactObstacle(linkOf(code, { skew: 2 }))).toMatch(
    /no more than 10 of an interferer's bits/,
  );
});
