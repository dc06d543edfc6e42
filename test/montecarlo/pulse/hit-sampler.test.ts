import { expect, test } from 'vitest';
import { featuresOf } from '../../../src/channel/features.js';
import { serves } from '../../../src/channel/method.js';
import { Random } from '../../../src/math/random.js';
import { plainModelSampling } from '../../../src/montecarlo/plain-model.js';
import { hitSampling } from '../../../src/montecarlo/pulse/hit-sampler.js';
import { samplePlainly } from '../../../src/montecarlo/sampler.js';
import { loadKernel } from '../../../src/host/kernel-files.js';
import { variedPulseLinks } from '../../support/features.js';
import { expectWithinStandardErrors } from '../../support/statistics.js';

const LINKS = variedPulseLinks().filter(([, link]) => serves(hitSampling, link));
const TRIALS = 15_000;

test.each(LINKS)('sampling by hits agrees with the plain model on %s', (_, link) => {
  const [fast, plain] = [hitSampling, plainModelSampling].map((method) =>
    samplePlainly(link, method.build(link, loadKernel), TRIALS, new Random('test', method.name)),
  );
  const rate = plain.errors / TRIALS;
  expectWithinStandardErrors(
    fast.errors / TRIALS,
    rate,
    Math.sqrt((2 * rate * (1 - rate)) / TRIALS),
  );
  const mean = plain.mai.sum / TRIALS;
  const variance = Math.max(1e-12, plain.mai.sumOfSquares / TRIALS - mean ** 2);
  expectWithinStandardErrors(fast.mai.sum / TRIALS, mean, Math.sqrt((2 * variance) / TRIALS));
});

test('those links have every feature that it declares, but for classes, which have tests of their own', () => {
  const met = new Set(LINKS.flatMap(([, link]) => featuresOf(link)));
  expect(
    hitSampling.handles.filter((feature) => !met.has(feature) && !feature.startsWith('class')),
  ).toEqual([]);
});
