import { factorial, mean, sampleStandardDeviation } from 'simple-statistics';
import { expect, test } from 'vitest';
import { toTicks } from '../../src/channel/path/delays.js';
import { observe } from '../../src/channel/kinds.js';
import { lightOf } from '../../src/channel/keying/light.js';
import { gaussianTail } from '../../src/math/gaussian.js';
import { range, sum } from '../../src/math/sequences.js';
import { qFactorText } from '../../src/report/inspect/text.js';
import { distributionsOf } from '../../src/study/inspect/distributions.js';
import { runInline } from '../support/runs.js';
import { expectRelative, expectWithinStandardErrors } from '../support/statistics.js';
import { inspectorOf } from '../support/inspect.js';

const NOISE_ALONE = { users: 1, threshold: 2.5, noise: { sigma: 0.5 } };

test('in Gaussian noise alone, Q is ω/2σ and its rate draws no warning', async () => {
  const eye = await (await inspectorOf({ ...NOISE_ALONE, noise: { sigma: 1 } })).eye();
  // Q's variance is (2 + Q²)/4n, from the two means and the two deviations.
  expectWithinStandardErrors(eye.q, 2.5, Math.sqrt((2 + 2.5 ** 2) / (4 * eye.bits)));
  expectRelative(eye.rate.value, gaussianTail(2.5), 1e-6);
  expect(qFactorText(eye).join()).not.toContain('Warning');
});

test('the warning says how far the Gaussian rate is from the true one', () => {
  const textFor = (rate) => qFactorText({ q: 6, gaussianRate: 1e-9, bits: 500, rate }).join(' ');
  expect(textFor({ value: 1e-6, low: 1e-6, high: 1e-6 })).toMatch(
    /Warning: the Gaussian rate is 1000 times too low.*exactly 1.00e-6/,
  );
  expect(textFor({ value: 2e-11, low: 1e-11, high: 3e-11 })).toMatch(
    /50 times too high.*by simulation/,
  );
  expect(textFor({ value: null, low: 0, high: 1e-7 })).toContain('unchecked');
  expect(textFor({ value: 0, low: 0, high: 0 })).toContain('do not quote');
});

test("in Gaussian noise alone, each bin holds the Gaussian's share", async () => {
  const { edges, chances } = await (await inspectorOf(NOISE_ALONE)).distributions();
  expect(edges).toContain(2.5);
  [0, 5].forEach((level, bit) =>
    chances[bit].forEach((chance, bin) => {
      const [from, to] = [edges[bin], edges[bin + 1]].map((edge) => (edge - level) / 0.5);
      const share =
        from > 0 ? gaussianTail(from) - gaussianTail(to) : gaussianTail(-to) - gaussianTail(-from);
      expectRelative(chance, share, 1e-3);
    }),
  );
});

test('the far tail of the interference agrees with exact theory', async () => {
  const inspector = await inspectorOf({
    codes: [{ family: 'P1', wavelengths: 7, slots: 61, kappa: 1 }],
    users: 8,
    offsets: 'chip-synchronous',
  });
  const exact = (await inspector.trueRate()).value;
  expect(exact).toBeLessThan(1e-8);
  const rates = range(6).map((seed) => {
    const { edges, chances, errors } = distributionsOf(inspector.subject.link, seed, 1e-12, 96);
    expectRelative(sum(chances[0].filter((_, bin) => edges[bin] >= 7)), errors[0], 1e-6);
    expectRelative(sum(chances[0]), 1, 0.1);
    return mean(errors);
  });
  const scatter = sampleStandardDeviation(rates);
  expect(scatter).toBeLessThan(exact);
  expectWithinStandardErrors(mean(rates), exact, scatter / Math.sqrt(rates.length));
});

test("a spectral code's tails agree with exact theory", async () => {
  const inspector = await inspectorOf({
    codes: [{ family: 'sac-mqc', weight: 4 }],
    users: 6,
    offsets: 'synchronous',
    noise: { powerDbm: -18, bitRate: 622e6 },
  });
  const { errors, chances, rate } = await inspector.distributions();
  expect(rate.value).toBeLessThan(1e-9);
  // The saddle point is good to about a tenth, and so is a sample of this size.
  expectRelative(mean(errors), rate.value, 0.4);
  for (const ofBit of chances) expectRelative(sum(ofBit), 1, 0.01);
});

test('photon counting gives Poisson bars, for the symbol sent and the strongest of three rivals', async () => {
  const noise = { photons: 2, background: 0.1 };
  const inspector = await inspectorOf({ users: 1, keying: { ppm: 4 }, noise });
  const { edges, chances } = await inspector.distributions();
  const atMost = (count, average) =>
    sum(range(count + 1).map((n) => (Math.exp(-average) * average ** n) / factorial(n)));
  for (const count of range(9)) {
    const bin = edges.findLastIndex((edge) => edge <= (count - 0.5) / 2 + 1e-9);
    expectRelative(chances[0][bin], atMost(count, 0.5) ** 3 - atMost(count - 1, 0.5) ** 3, 1e-3);
    expectRelative(chances[1][bin], atMost(count, 10.5) - atMost(count - 1, 10.5), 1e-3);
  }
});

test("a rival's far tail agrees with a sum over every delay and symbol", async () => {
  const codes = [{ family: 'P1', wavelengths: 5, slots: 61, kappa: 1 }];
  const scenario = { codes, users: 5, offsets: 'chip-synchronous', keying: { codeShift: 2 } };
  const link = { ...(await inspectorOf(scenario)).subject.link, receivers: [0] };
  const tailFor = (bit) => {
    const levelOf = (interferers) => observe(link, { user: 0, bit, interferers }).levels[1 - bit];
    let law = range(12).map((level) => Number(level === levelOf([])));
    for (const user of [1, 2, 3, 4]) {
      const added = range(4 * 61).map((way) => {
        const symbolIn = (frame) => (way >> -frame) & 1;
        return (
          levelOf(lightOf(link, { user, delay: toTicks(way >> 2), power: 1, symbolIn })) -
          levelOf([])
        );
      });
      const before = law;
      law = law.map((_, level) => mean(added.map((hits) => before[level - hits] ?? 0)));
    }
    return sum(law.slice(5));
  };
  const exact = mean([0, 1].map(tailFor));
  expect(exact).toBeLessThan(1e-4);
  const tails = range(4).map((seed) => {
    const { edges, chances } = distributionsOf(link, seed, 1e-6, 32);
    return sum(chances[0].filter((_, bin) => edges[bin] > 4.5));
  });
  const scatter = sampleStandardDeviation(tails);
  expect(scatter).toBeLessThan(exact);
  expectWithinStandardErrors(mean(tails), exact, scatter / Math.sqrt(tails.length));
});

test('under a tracked fade, the errors are the mean over the fade', async () => {
  const noise = { sigma: 0.1 };
  const inspector = await inspectorOf({ ...NOISE_ALONE, noise, fading: { scintillation: 0.2 } });
  const s = Math.sqrt(Math.log(1.2));
  const terms = range(2000).map((step) => {
    const z = step / 100 - 12;
    return Math.exp((-z * z) / 2) * gaussianTail(25 * Math.exp(s * z - (s * s) / 2));
  });
  const exact = sum(terms) / (100 * Math.sqrt(2 * Math.PI));
  const rates = range(5).map((seed) =>
    mean(distributionsOf(inspector.subject.link, seed, 1e-9, 64).errors),
  );
  const scatter = sampleStandardDeviation(rates);
  expect(scatter).toBeLessThan(exact);
  expectWithinStandardErrors(mean(rates), exact, scatter / Math.sqrt(rates.length));
});

test("a class's pictures have its own threshold and rate", async () => {
  const scenario = {
    users: 8,
    offsets: 'chip-synchronous',
    threshold: 'optimal',
    method: 'theory',
    noise: { sigma: 0.3 },
    classes: [{ users: 2 }, { weight: 3 }],
  };
  const [{ classes }] = (await runInline(scenario)).points;
  for (const { members, threshold, theory } of classes) {
    const inspector = await inspectorOf(scenario, { user: members[0] });
    expect(inspector.subject.link.threshold).toBe(threshold);
    expect((await inspector.trueRate()).value).toBe(theory.exact);
  }
});

test("with correction, the threshold is the run's and the rate is the raw one", async () => {
  const correction = { n: 15, k: 9, symbolBits: 4 };
  const link = {
    users: 5,
    offsets: 'chip-synchronous',
    noise: { sigma: 0.4 },
    threshold: 'optimal',
  };
  const [plain, decoded] = (await runInline({ ...link, method: 'theory' })).points.concat(
    (await runInline({ ...link, correction, method: 'theory' })).points,
  );
  const inspector = await inspectorOf({ ...link, correction });
  expect(decoded.threshold).not.toBe(plain.threshold);
  expect(inspector.subject.link.threshold).toBe(decoded.threshold);
  expect((await inspector.trueRate()).value).toBe(decoded.theory.exact);
});

test('with solve, the point is the one that meets the target', async () => {
  const solve = { for: 'noise.sigma', ber: 1e-9, from: 0.1, to: 2 };
  const inspector = await inspectorOf({ users: 1, threshold: 2.5, solve });
  expectRelative((await inspector.trueRate()).value, 1e-9, 0.05);
});

test("a phase code's tail goes on past the threshold, and agrees with exact theory", async () => {
  const inspector = await inspectorOf({ codes: [{ family: 'cubic', modes: 61 }], users: 4 });
  const { link } = inspector.subject;
  const rates = range(5).map((seed) => {
    const { edges, chances, errors } = distributionsOf(link, seed, 1e-9, 64);
    expect(chances[0][edges.indexOf(link.threshold) + 1]).toBeGreaterThan(0);
    return mean(errors);
  });
  const [exact, scatter] = [(await inspector.trueRate()).value, sampleStandardDeviation(rates)];
  expect(scatter).toBeLessThan(exact);
  expectWithinStandardErrors(mean(rates), exact, scatter / Math.sqrt(rates.length));
});
