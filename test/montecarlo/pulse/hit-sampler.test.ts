import { describe, expect, test } from 'vitest';
import { featuresOf } from '../../../src/channel/features.js';
import { serves } from '../../../src/channel/method.js';
import { Random } from '../../../src/math/random.js';
import { plainModelSampling } from '../../../src/montecarlo/plain-model.js';
import { arrivalSampling } from '../../../src/montecarlo/pulse/arrival-sampler.js';
import { hitSampling } from '../../../src/montecarlo/pulse/hit-sampler.js';
import { samplePlainly } from '../../../src/montecarlo/sampler.js';
import { loadKernel } from '../../../src/host/kernel-files.js';
import { variedPulseLinks } from '../../support/features.js';
import { linkOf, p1Code } from '../../support/links.js';
import { expectWithinStandardErrors } from '../../support/statistics.js';

const TRIALS = 5000;
const plainTallies = {};

function tallyOf(method, link, trials = TRIALS) {
  return samplePlainly(
    link,
    method.build(link, loadKernel),
    trials,
    new Random('test', method.name),
  );
}

function expectAlike(fast, { trials, errors, mai }) {
  const rate = errors / trials;
  expectWithinStandardErrors(
    fast.errors / trials,
    rate,
    Math.sqrt((2 * rate * (1 - rate)) / trials),
  );
  const mean = mai.sum / trials;
  const variance = Math.max(1e-12, mai.sumOfSquares / trials - mean ** 2);
  expectWithinStandardErrors(fast.mai.sum / trials, mean, Math.sqrt((2 * variance) / trials));
}

describe.each([hitSampling, arrivalSampling])('sampling by $name', (method) => {
  const links = variedPulseLinks().filter(([, link]) => serves(method, link));

  test.each(links)('agrees with the plain model on %s', (name, link) => {
    expectAlike(tallyOf(method, link), (plainTallies[name] ??= tallyOf(plainModelSampling, link)));
  });

  test('meets every feature that it declares there, but for classes, which have tests of their own', () => {
    const met = new Set(links.flatMap(([, link]) => featuresOf(link)));
    expect(
      method.handles.filter((feature) => !met.has(feature) && !feature.startsWith('class')),
    ).toEqual([]);
  });
});

test.each([
  { beatNoise: true, receiver: 'hard-limiter', threshold: 1.6 },
  { keying: { ppm: 2 }, offsets: 'chip-synchronous', activity: 0.5 },
  { skew: 0.7, extinctionDb: 20, threshold: 3.5 },
])('in a crowd, delays drawn afresh agree with the tables on %j', (settings) => {
  const link = linkOf(p1Code(3, 211, 2, 260), { receivers: [7], ...settings });
  expectAlike(tallyOf(arrivalSampling, link, 1500), tallyOf(hitSampling, link, 1500));
});
