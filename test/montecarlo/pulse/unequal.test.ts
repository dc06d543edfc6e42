// The samplers on links with skew or classes, against the plain model and exact theory.
import { describe, expect, test } from 'vitest';
import { choose } from '../../../src/channel/method.js';
import { Random } from '../../../src/math/random.js';
import { loadKernel } from '../../../src/host/kernel-files.js';
import { plainModelSampling } from '../../../src/montecarlo/plain-model.js';
import { hitSampling } from '../../../src/montecarlo/pulse/hit-sampler.js';
import { samplePlainly } from '../../../src/montecarlo/sampler.js';
import { batchRunner, PLAIN_SAMPLERS } from '../../../src/montecarlo/samplers.js';
import { planSplitting } from '../../../src/montecarlo/splitting/plan.js';
import { exactErrorRate } from '../../../src/theory/predict.js';
import { crowdedCode, linkOf, p1Code } from '../../support/links.js';
import { estimateOf, simulate } from '../../support/sampling.js';
import { expectWithinStandardErrors } from '../../support/statistics.js';

const random = new Random('unequal samplers');
const EVEN = crowdedCode([4, 4, 4], random);
const MIXED = crowdedCode([5, 3, 5, 3], random);
const POWERS = { receivers: [1, 3], powers: [1.7, 1, 0.6, 1] };
const LIMITER = { receiver: 'hard-limiter', beatNoise: true };

function split(link, trials) {
  const plan = planSplitting(link, new Random('plan'));
  return estimateOf(batchRunner(link, 'splitting', loadKernel)(trials, new Random('split'), plan));
}

function expectAgree(a, b) {
  const error = Math.hypot(a.standardError, b.standardError);
  expectWithinStandardErrors(a.estimate, b.estimate, error);
}

describe.each(
  Object.entries({
    'skew and beating': linkOf(EVEN, { ...LIMITER, skew: 0.3, threshold: 2.2 }),
    'skew of many bits': linkOf(EVEN, { skew: -4.4, threshold: 2.2, extinctionDb: 8 }),
    'skew in 3-D': linkOf(crowdedCode([4, 4, 4], random, 2), {
      skew: 0.4,
      offsets: 'chip-synchronous',
      receiver: 'and',
    }),
    'skew and jitter': linkOf(EVEN, { ...LIMITER, skew: 1.3, offsets: { jitter: 0.7 } }),
    'skew and fixed offsets': linkOf(EVEN, { skew: 0.25, offsets: { fixed: [0, 1.5, -0.25] } }),
    classes: linkOf(MIXED, { ...POWERS, ...LIMITER, powerSpreadDb: 3 }),
    'classes under skew': linkOf(MIXED, { ...POWERS, skew: -0.2, noise: { sigma: 0.3 } }),
  }),
)('with %s', (_, link) => {
  test('the hit sampler agrees with the plain model', () => {
    expect(choose(PLAIN_SAMPLERS, link)).toBe(hitSampling);
    const trials = 15_000;
    const plain = samplePlainly(link, plainModelSampling.build(link), trials, new Random('twin'));
    const fast = simulate(link, 4 * trials);
    expectAgree(estimateOf(fast), estimateOf(plain));
    const error = Math.sqrt(plain.mai.sumOfSquares) / trials;
    expectWithinStandardErrors(fast.mai.sum / (4 * trials), plain.mai.sum / trials, error);
  });
});

test("splitting meets the exact rate where a user's own other bits help it to err", () => {
  const code = crowdedCode([8, 3, 3, 3], new Random('own bits'));
  const link = linkOf(code, {
    receivers: [0],
    powers: [1, 0.2, 0.1, 0.3],
    skew: 1.25,
    noise: { sigma: 0.1 },
  });
  const exact = exactErrorRate(link);
  const { estimate, standardError } = split(link, 4e4);
  expectWithinStandardErrors(estimate, exact, standardError);
});

test.each(['importance', 'splitting'])('%s meets a rare exact rate of one class', (method) => {
  const code = p1Code(9, 37, 1, 14);
  const codewords = code.codewords.map((word, user) => word.slice(user < 10 ? 3 : 0));
  const link = linkOf(
    { ...code, codewords },
    {
      receivers: [10, 11, 12, 13],
      powers: codewords.map((_, user) => (user < 10 ? 0.8 : 1)),
      skew: 0.05,
      noise: { sigma: 0.08 },
    },
  );
  const exact = exactErrorRate(link);
  const { estimate, standardError } =
    method === 'splitting' ? split(link, 4e4) : estimateOf(simulate(link, 4000, method));
  expect(exact).toBeLessThan(1e-8);
  expect(standardError).toBeLessThan(0.2 * exact);
  expectWithinStandardErrors(estimate, exact, standardError);
});
