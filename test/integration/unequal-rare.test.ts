// The rare-event methods on links with skew and classes, against exact theory.
import { expect, test } from 'vitest';
import { loadKernel } from '../../src/host/kernel-files.js';
import { Random } from '../../src/math/random.js';
import { batchRunner } from '../../src/montecarlo/samplers.js';
import { planSplitting } from '../../src/montecarlo/splitting/plan.js';
import { exactErrorRate } from '../../src/theory/predict.js';
import { crowdedCode, linkOf, p1Code } from '../support/links.js';
import { estimateOf, simulate } from '../support/sampling.js';
import { expectWithinStandardErrors } from '../support/statistics.js';

function split(link, trials) {
  const plan = planSplitting(link, new Random('plan'));
  return estimateOf(batchRunner(link, 'splitting', loadKernel)(trials, new Random('split'), plan));
}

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

test('splitting agrees with plain trials where its own pulses beat', () => {
  const link = linkOf(crowdedCode([8, 3, 3], new Random('own bits')), {
    receivers: [0],
    skew: 1.25,
    receiver: 'hard-limiter',
    beatNoise: true,
    threshold: 1.5,
  });
  const [rare, plain] = [split(link, 4e4), estimateOf(simulate(link, 1e6))];
  expect(plain.standardError).toBeLessThan(0.1 * plain.estimate);
  const error = Math.hypot(rare.standardError, plain.standardError);
  expectWithinStandardErrors(rare.estimate, plain.estimate, error);
});
