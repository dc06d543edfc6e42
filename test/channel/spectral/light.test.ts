import { mean, sampleVariance } from 'simple-statistics';
import { expect, test } from 'vitest';
import { TICKS_PER_CHIP } from '../../../src/channel/path/delays.js';
import { ThresholdDecision } from '../../../src/channel/decision/threshold.js';
import { observe } from '../../../src/channel/kinds.js';
import { stretchesOf } from '../../../src/channel/spectral/light.js';
import { drawGamma } from '../../../src/math/gamma.js';
import { Random } from '../../../src/math/random.js';
import { range, sum } from '../../../src/math/sequences.js';
import { spectralCode, spectralLink } from '../../support/spectral.js';
import { expectRelative, expectWithinStandardErrors } from '../../support/statistics.js';

const sender = (user, earlierPower = 1, laterPower = earlierPower, bits = 0) => ({
  user,
  delay: bits * TICKS_PER_CHIP,
  earlierPower,
  laterPower,
});
const meanOutput = (link, trial) =>
  sum(stretchesOf(link, trial).map(({ gain, power, duration }) => gain * power * duration));

test.each([0.02, 0.7, 1, 40])('Gamma(%f) has the Laplace transform (1 + s)^−a', (shape) => {
  const random = new Random('gamma');
  const draws = range(40_000).map(() => drawGamma(shape, random));
  for (const s of [0.2 / shape, 2 / shape]) {
    const values = draws.map((value) => Math.exp(-s * value));
    const standardError = Math.sqrt(sampleVariance(values) / values.length);
    expectWithinStandardErrors(mean(values), (1 + s) ** -shape, standardError);
  }
});

test.each([
  ['sac-hadamard', { bins: 8 }],
  ['sac-m-sequence', { bins: 7 }],
  ['sac-mqc', { weight: 4 }],
  ['sac-mfh', { weight: 5 }],
  ['sac-projective', { weight: 3 }],
  ['sac-mdw', { weight: 4, bins: 18 }],
  ['sac-md', { weight: 2, bins: 8 }],
])("auto removes the other users' mean light from %s, at any power and delay", (...family) => {
  const link = spectralLink(spectralCode(...family));
  const interferers = range(link.code.words.length - 1).map((index) =>
    sender(index + 1, index, 2.5, index / 20),
  );
  expect(meanOutput(link, { user: 0, bit: 0, interferers })).toBeCloseTo(0, 10);
  expect(meanOutput(link, { user: 0, bit: 1, interferers })).toBeCloseTo(2 * link.threshold, 10);
});

test('complementary detection lets an MDW user of another group leak −4/3 at weight 4', () => {
  const code = spectralCode('sac-mdw', { weight: 4, bins: 18 });
  const link = spectralLink(code, { detection: 'complementary' });
  const leakFrom = (user) => meanOutput(link, { user: 0, bit: 0, interferers: [sender(user)] });
  expect(leakFrom(1)).toBeCloseTo(0, 12);
  expect(leakFrom(3)).toBeCloseTo(-4 / 3, 12);
});

test("the output has the variance of a balanced pair of photodiodes' noises", () => {
  const words = [
    [0, 1, 2],
    [2, 3, 4],
  ];
  const [bitRate, current] = [1e9, 1e-6 / 5];
  const link = spectralLink(
    { kind: 'spectral', bins: 5, words },
    { powerDbm: -30, bitRate, offsets: 'asynchronous', diode: { loadResistance: 1e6 } },
  );
  // The other user, twice as strong, lights its bins for the first quarter of the bit.
  const trial = { user: 0, bit: 1, interferers: [sender(1, 2, 0, 0.25)] };
  const bandwidth = bitRate / 2;
  const beat = (2 + (9 / 4 + 3 / 4) + 2 * (1 / 4) * (4 / 4)) / (3750e9 / (5 * bandwidth));
  const light = 3 + 2 / 4 + 2 * (1 / 2) * (2 / 4);
  const shot = (2 * 1.602e-19 * bandwidth * (light * current + 5e-9)) / current ** 2;
  const thermal = (4 * 1.381e-23 * 298.15 * bandwidth) / 1e6 / current ** 2;

  const random = new Random('variance');
  const seen = range(40_000).map(() => observe(link, trial, random));
  const levels = seen.map(({ levels }) => levels[0]);
  const added = new ThresholdDecision(link).sigmaAt(3) ** 2;
  expectWithinStandardErrors(mean(levels), 3, Math.sqrt((beat + shot) / levels.length));
  expectRelative(sampleVariance(levels) + added, beat + shot + thermal, 4 * Math.sqrt(2 / 40_000));
  expect(seen[0].mai).toBe(0.5);
});
