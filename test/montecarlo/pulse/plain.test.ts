import { describe, expect, test } from 'vitest';
import { pulseAt } from '../../../src/codes/code.js';
import { Random } from '../../../src/math/random.js';
import { range, sum } from '../../../src/math/sequences.js';
import { batchRunner } from '../../../src/montecarlo/samplers.js';
import { loadKernel } from '../../../src/host/kernel-files.js';
import { predict } from '../../../src/theory/predict.js';
import { linkOf, p1Code } from '../../support/links.js';
import { COMMON_CASES, PHOTODIODE } from '../../support/reference.js';
import { simulate } from '../../support/sampling.js';
import { expectRate, expectWithinStandardErrors } from '../../support/statistics.js';

describe.each(COMMON_CASES)('against the independent program: $name', (entry) => {
  const { code, chipSynchronous: expected, asynchronous } = entry;
  const whole = { offsets: 'chip-synchronous' };

  test.each([
    [whole, expected.correlator],
    [{ ...whole, receiver: 'hard-limiter' }, expected.hardLimiter],
    [{ ...whole, receiver: 'and' }, expected.hardLimiter],
    [{ ...whole, noise: { sigma: 0.5 } }, expected.sigmaHalf],
    [{ ...whole, noise: PHOTODIODE }, expected.photodiodeMinus25DbmOneGbps],
    [{}, sum(asynchronous.correlatorBetween) / 2],
  ])('%j', (settings, rate) => {
    expectRate(simulate(linkOf(code, settings), 1e6), rate);
  });

  const oneBelowWeight = code.codewords[0].length - 1;
  test.each([
    [{ ...whole, beatNoise: true }, expected.beatNoise],
    [
      { receiver: 'hard-limiter', threshold: oneBelowWeight },
      asynchronous.hardLimiterOneBelowWeight,
    ],
  ])('%j', (settings, { ber, standardError }) => {
    const { errors, trials } = simulate(linkOf(code, settings), 3e5);
    const both = Math.hypot(standardError, Math.sqrt((ber * (1 - ber)) / trials));
    expectWithinStandardErrors(errors / trials, ber, both);
  });
});

const folded = COMMON_CASES[3].code;
const fixed = { fixed: [0, 0.3, 1.7, -2.5, 0.25, 4, 1, 0.9] };

test.each([
  { offsets: 'asynchronous' },
  { offsets: 'asynchronous', noise: { sigma: 0.7 } },
  { offsets: 'asynchronous', threshold: 7.3 },
  { offsets: 'synchronous', threshold: 3 },
  { offsets: 'synchronous', threshold: 3, receiver: 'hard-limiter' },
  { offsets: { fixed: [0, 1, -1, 2, 5, 0, 1, 2] }, threshold: 4, receiver: 'hard-limiter' },
  { offsets: 'chip-synchronous', receiver: 'hard-limiter', noise: PHOTODIODE },
  { offsets: fixed, threshold: 4 },
  { offsets: 'chip-synchronous', threshold: 6, noise: { sigma: 1e-9 } },
  { offsets: { jitter: 0.3 }, threshold: 4 },
  { offsets: { jitter: 2.6 }, noise: PHOTODIODE },
  { offsets: 'chip-synchronous', extinctionDb: 10 },
  { offsets: 'asynchronous', extinctionDb: 13, powerSpreadDb: 4 },
  { offsets: 'chip-synchronous', powerSpreadDb: 6 },
])('simulation agrees with theory in rate, mean and histogram for %j', (settings) => {
  const link = linkOf(folded, settings);
  const { theory } = predict(link);
  const tally = simulate(link, 3e5);
  const { samples, histogram } = tally.mai;
  expect(theory.exact).toBeGreaterThan(1e-3);
  expectRate(tally, theory.exact);
  expectWithinStandardErrors(
    tally.mai.sum / samples,
    theory.maiMean,
    Math.sqrt(theory.maiVariance / samples),
  );
  for (const bin of range(4))
    expectRate({ errors: histogram[bin], trials: samples }, theory.maiHistogram[bin]);
});

test('sums too large for 16 bits are carried', () => {
  const word = range(600).map((wavelength) => pulseAt(wavelength, 0));
  const code = {
    kind: 'pulse',
    polarizations: 1,
    wavelengths: 600,
    slots: 1,
    codewords: Array(120).fill(word),
  };
  const { mai } = simulate(linkOf(code), 240);
  // Each interferer gives 0, 600, or anything between, with a variance of 60,000.
  expectWithinStandardErrors(mai.sum / 240, 119 * 300, Math.sqrt((119 * 60_000) / 240));
});

test('a batch depends on its stream alone, not on the batches before it', () => {
  const run = batchRunner(linkOf(p1Code(5, 11, 2, 12)), 'plain', loadKernel);
  const first = run(1001, new Random('a'));
  expect(run(1001, new Random('b'))).not.toEqual(first);
  expect(run(1001, new Random('a'))).toEqual(first);
  expect(sum(first.mai.histogram)).toBe(1001);
});
