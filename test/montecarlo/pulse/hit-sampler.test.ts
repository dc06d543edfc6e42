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
import { expectWithinStandardErrors } from '../../support/statistics.js';

const TRIALS = 6000;
const plainTallies = {};

function tallyOf(method, link) {
  return samplePlainly(
    link,
    method.build(link, loadKernel),
    TRIALS,
    new Random('test', method.name),
  );
}

describe.each([hitSampling, arrivalSampling])('sampling by $name', (method) => {
  const links = variedPulseLinks().filter(([, link]) => serves(method, link));

  test.each(links)('agrees with the plain model on %s', (name, link) => {
    const [fast, plain] = [
      tallyOf(method, link),
      (plainTallies[name] ??= tallyOf(plainModelSampling, link)),
    ];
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

  test('meets every feature that it declares there, but for classes, which have tests of their own', () => {
    const met = new Set(links.flatMap(([, link]) => featuresOf(link)));
    expect(
      method.handles.filter((feature) => !met.has(feature) && !feature.startsWith('class')),
    ).toEqual([]);
  });
});
