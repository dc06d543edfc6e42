import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { toTicks } from '../../../src/channel/path/delays.js';
import { findHits, totalEnergy } from '../../../src/channel/pulse/hits.js';
import { RECEIVERS } from '../../../src/channel/pulse/optics.js';
import { pulseAt } from '../../../src/codes/code.js';
import { range, sum } from '../../../src/math/sequences.js';
import { exactCorrelator } from '../../../src/theory/pulse/correlator.js';
import { DistributionCache, pairCensus } from '../../../src/theory/pulse/mai/interference.js';
import { pairDistribution } from '../../../src/theory/pulse/pairs/pair-distribution.js';
import { PartialCorrelation } from '../../../src/channel/pulse/partial-correlation.js';
import { exactErrorRate, exactOptimalThreshold, predict } from '../../../src/theory/predict.js';
import { isSafeUnderJitter } from '../../../src/theory/pulse/mai/support.js';
import { smallCodes } from '../../support/arbitraries.js';
import { bruteForce } from '../../support/brute-force.js';
import { linkOf, p1Code } from '../../support/links.js';
import { COMMON_CASES, PHOTODIODE, PULSE_CASES } from '../../support/reference.js';
import { expectRelative } from '../../support/statistics.js';

const chipSynchronous = (code, settings) =>
  linkOf(code, { offsets: 'chip-synchronous', ...settings });

describe('against the independent program', () => {
  test.each(PULSE_CASES)('$name, noiseless', ({ code, chipSynchronous: expected }) => {
    expectRelative(exactErrorRate(chipSynchronous(code)), expected.correlator, 1e-9);
    const limited = chipSynchronous(code, { receiver: 'hard-limiter' });
    expectRelative(exactErrorRate(limited), expected.hardLimiter, 1e-9);
  });

  test.each(COMMON_CASES)('$name, moments, noise and asynchronous delays', (entry) => {
    const { code, chipSynchronous: expected } = entry;
    const { theory } = predict(chipSynchronous(code));
    expectRelative(theory.maiMean, expected.maiMean, 1e-9);
    expectRelative(theory.maiVariance, expected.maiVariance, 1e-9);
    const noisy = (noise) => exactErrorRate(chipSynchronous(code, { noise }));
    expectRelative(noisy({ sigma: 0.5 }), expected.sigmaHalf, 1e-9);
    expectRelative(noisy(PHOTODIODE), expected.photodiodeMinus25DbmOneGbps, 1e-6);

    const [low, high] = entry.asynchronous.correlatorBetween;
    const asynchronous = exactErrorRate(linkOf(code));
    expect(asynchronous).toBeGreaterThan(low);
    expect(asynchronous).toBeLessThan(high);
  });
});

test('P1 with κ = 1 follows the binomial formula, in exact and textbook alike', () => {
  const [weight, slots, users] = [7, 23, 20];
  const p = weight / (2 * slots);
  const choose = (n, k) => (k === 0 ? 1 : (choose(n - 1, k - 1) * n) / k);
  const terms = range(users).map((k) => choose(users - 1, k) * p ** k * (1 - p) ** (users - 1 - k));
  const { theory } = predict(chipSynchronous(p1Code(weight, slots, 1, users)));
  expectRelative(theory.exact, sum(terms.slice(weight)) / 2, 1e-12);
  expectRelative(theory.textbook, sum(terms.slice(weight)) / 2, 1e-12);
  theory.maiHistogram.forEach((chance, k) => expectRelative(chance, terms[k], 1e-12));
});

test.each([40, 97])(
  'a load of %d users that swamps a low threshold still follows the binomial formula',
  (users) => {
    const link = chipSynchronous(p1Code(97, 97, 1, users), { threshold: 1 });
    expectRelative(exactErrorRate(link), (1 - 0.5 ** (users - 1)) / 2, 1e-13);
  },
);

test('the textbook formula is too high for κ = 2, since it gives both hits to one bit', () => {
  const { theory } = predict(chipSynchronous(p1Code(11, 31, 2, 16)));
  expect(theory.textbook / theory.exact).toBeGreaterThan(1.15);
});

const discreteOffsets = fc.oneof(
  fc.constantFrom('chip-synchronous', 'synchronous'),
  fc
    .array(fc.constantFrom(0, 1, -2, 7, 0.3, 0.7, -1.25), { minLength: 3, maxLength: 3 })
    .map((fixed) => ({ fixed })),
);
const settings = (offsets) =>
  fc.record({
    offsets,
    receiver: fc.constantFrom('correlator', ...RECEIVERS),
    threshold: fc.constantFrom(0.5, 1, 1.3, 2, 3, 4.5),
    noise: fc.constantFrom(null, null, { sigma: 0.3 }, PHOTODIODE, { photons: 9, background: 0.3 }),
    activity: fc.constantFrom(undefined, undefined, 0.4),
    extinctionDb: fc.constantFrom(null, null, 10),
  });

test('exact, errorFree and upperBound hold against brute force on any small code', () => {
  let compared = 0;
  const property = fc.property(smallCodes(3, 4), settings(discreteOffsets), (code, chosen) => {
    const link = linkOf(code, chosen);
    const { theory, errorFree } = predict(link);
    const truth = bruteForce(link);
    expect(theory.upperBound).toBeGreaterThanOrEqual(truth);
    if (errorFree) expect(truth).toBe(0);
    if (link.receiver === 'correlator') expect(theory.exact).not.toBeNull();
    if (theory.exact === null) return;
    // Off whole pulses, a counter's tails are interpolated.
    expectRelative(theory.exact, truth, link.noise?.photons ? 2e-3 : 1e-9);
    compared++;
  });
  fc.assert(property, { seed: 1, numRuns: 400 });
  expect(compared).toBeGreaterThan(200);
});

test('upperBound is never below exact for real-valued delays and unequal powers', () => {
  const offsets = fc.constantFrom('asynchronous', { jitter: 0.4 }, { jitter: 1.5 });
  const spread = fc.constantFrom(0, 0, 3);
  const property = fc.property(
    smallCodes(5),
    settings(offsets),
    spread,
    (code, chosen, powerSpreadDb) => {
      const { theory } = predict(
        linkOf(code, { ...chosen, receiver: 'correlator', powerSpreadDb }),
      );
      fc.pre(theory.exact !== null);
      expect(theory.upperBound).toBeGreaterThanOrEqual(theory.exact);
    },
  );
  fc.assert(property, { seed: 2, numRuns: 60 });
});

test('the grid agrees with the Irwin–Hall sum deep in the tail', () => {
  const code = p1Code(13, 97, 2, 14);
  // So deep an extinction changes nothing, but takes the distributions off the whole numbers.
  const onGrid = exactErrorRate(linkOf(code, { threshold: 13, extinctionDb: 90 }));
  const exact = exactErrorRate(linkOf(code));
  expect(exact).toBeLessThan(1e-12);
  expectRelative(onGrid, exact, 0.005);
});

test('a threshold that is only approached gives exactly 0; one that is reached does not', () => {
  // Every pair meets at two delays that are not adjacent, so no pulse pair covers a cell.
  const codewords = [0, 2, 4].map((slot) => [pulseAt(0, 0), pulseAt(1, slot)]);
  const code = { kind: 'pulse', polarizations: 1, wavelengths: 2, slots: 13, codewords };
  expect(predict(linkOf(code))).toMatchObject({ errorFree: true, theory: { exact: 0 } });
  expectRelative(exactErrorRate(chipSynchronous(code)), (2 / 26) ** 2 / 2, 1e-12);
});

test.each([
  { offsets: 'chip-synchronous' },
  { offsets: 'asynchronous', noise: { sigma: 0.4 } },
  { offsets: 'chip-synchronous', receiver: 'hard-limiter', noise: { sigma: 0.4 } },
])('no threshold beats the optimal one for %j', (chosen) => {
  const link = linkOf(p1Code(5, 11, 2, 24), chosen);
  const rateAt = (threshold) => exactErrorRate({ ...link, threshold });
  const best = rateAt(exactOptimalThreshold(link));
  for (let threshold = 1; threshold < 14; threshold += 0.35) {
    expect(rateAt(threshold)).toBeGreaterThanOrEqual(best * (1 - 1e-4));
  }
});

test('a convolution that cannot finish stops early, and one that just can does not', () => {
  const link = linkOf(p1Code(7, 23, 2, 60));
  const spend = (allowed) => {
    const budget = { left: allowed };
    return { settled: exactCorrelator(link, budget), spent: allowed - budget.left };
  };
  const needed = spend(1e10).spent;
  expect(spend(1.2 * needed).settled).not.toBeNull();
  const { settled, spent } = spend(needed / 3);
  expect(settled).toBeNull();
  expect(spent).toBeLessThan(needed / 20);
});

test('links share their pairs only if no more than the threshold sets them apart', () => {
  const link = linkOf(p1Code(3, 7, 2, 9));
  const census = pairCensus(link);
  expect(pairCensus({ ...link, threshold: 1 })).toBe(census);
  expect(pairCensus({ ...link, extinctionDb: 10 }).cache.distributions).not.toEqual(
    census.cache.distributions,
  );
  expect(pairCensus(linkOf(p1Code(3, 7, 2, 5))).interfererSets).toHaveLength(5);
});

test('a distribution found by its signature is the distribution of that pair', () => {
  const offsets = fc.constantFrom('asynchronous', 'chip-synchronous');
  const property = fc.property(smallCodes(12, 6), offsets, (code, chosen) => {
    const cache = new DistributionCache(linkOf(code, { offsets: chosen }));
    const correlation = new PartialCorrelation(code);
    const users = range(code.codewords.length);
    const pairs = users.flatMap((user) => users.map((other) => [user, other]));
    const built = pairs.map(
      (pair) => (correlation.load(...pair), pairDistribution(correlation, chosen, 0)),
    );
    const found = pairs
      .map((pair) => cache.distributionOf(...pair))
      .map((distribution) => cache.distributions[distribution]);
    expect(JSON.stringify(found)).toBe(JSON.stringify(built));
  });
  fc.assert(property, { seed: 3, numRuns: 150 });
});

test.each([0.002, 0.02])(
  'narrow noise of %d at the edge of reach matches a closed form',
  (sigma) => {
    // One interferer with one cell: its MAI is uniform on (0, 1) for 1 part in 13, and else 0.
    const code = { ...p1Code(2, 13, 1, 2), codewords: [[pulseAt(0, 0)], [pulseAt(0, 5)]] };
    const threshold = 1 - 3 * sigma;
    const rate = exactErrorRate(linkOf(code, { threshold, noise: { sigma } }));
    const [tail, area] = [0.001349898032, 0.000382154317];
    const falseAlarm = (sigma * (3 + area)) / 13;
    expectRelative(rate, (falseAlarm + (12 * tail + sigma * area) / 13) / 2, 1e-4);
  },
);

test('under jitter, a rate is proved 0 exactly where no offsets bring MAI enough', () => {
  const quarters = (count) => range(2 * count + 1).map((step) => toTicks((step - count) / 4));
  const property = fc.property(smallCodes(4, 7), fc.integer({ min: 1, max: 6 }), (code, jitter) => {
    // MAI is linear between quarter chips, so the most of it lies on them.
    const lightFrom = (user, other, own) =>
      quarters(jitter).flatMap((offset) =>
        range(code.polarizations).map((swapped) => {
          const sent = {
            user: other,
            delay: offset - own,
            swapped,
            earlierPower: 1,
            laterPower: 1,
          };
          return totalEnergy(findHits(code, code.codewords[user], [sent]));
        }),
      );
    const users = range(code.codewords.length);
    const mais = users.flatMap((user) =>
      quarters(jitter).map((own) =>
        sum(users.map((other) => (other === user ? 0 : Math.max(...lightFrom(user, other, own))))),
      ),
    );
    const most = Math.max(...mais);
    fc.pre(most > 0 && most < code.codewords[0].length);
    const safeAt = (threshold) =>
      isSafeUnderJitter(linkOf(code, { offsets: { jitter: jitter / 4 }, threshold }));
    expect([safeAt(most - 0.01), safeAt(most + 0.01)]).toEqual([false, true]);
  });
  fc.assert(property, { seed: 1, numRuns: 100 });
});
