// The samplers on links with skew or classes, against the plain model.
import { describe, expect, test } from 'vitest';
import { choose } from '../../../src/channel/method.js';
import { Random } from '../../../src/math/random.js';
import { plainModelSampling } from '../../../src/montecarlo/plain-model.js';
import { hitSampling } from '../../../src/montecarlo/pulse/hit-sampler.js';
import { samplePlainly } from '../../../src/montecarlo/sampler.js';
import { PLAIN_SAMPLERS } from '../../../src/montecarlo/samplers.js';
import { crowdedCode, linkOf } from '../../support/links.js';
import { estimateOf, simulate } from '../../support/sampling.js';
import { expectWithinStandardErrors } from '../../support/statistics.js';

const random = new Random('unequal samplers');
const EVEN = crowdedCode([4, 4, 4], random);
const MIXED = crowdedCode([5, 3, 5, 3], random);
const POWERS = { receivers: [1, 3], powers: [1.7, 1, 0.6, 1] };
const LIMITER = { receiver: 'hard-limiter', beatNoise: true };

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
