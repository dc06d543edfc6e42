// Exact rates under real detectors, fades, idle users and keying.
import { describe, expect, test } from 'vitest';
import { decisionOf } from '../../../src/channel/decision/decision.js';
import { observe } from '../../../src/channel/kinds.js';
import { fadeQuantileOf } from '../../../src/channel/path/fading.js';
import { drawTrial } from '../../../src/channel/trial.js';
import { gaussianDensity, gaussianTail } from '../../../src/math/gaussian.js';
import { Random } from '../../../src/math/random.js';
import { range, sum } from '../../../src/math/sequences.js';
import { exactErrorRate, exactOptimalThreshold, predict } from '../../../src/theory/predict.js';
import { AMPLIFIED, COUNTER } from '../../support/detectors.js';
import { crowdedCode, fixture, linkOf, p1Code } from '../../support/links.js';
import { runInline } from '../../support/runs.js';
import { expectRelative, expectWithinStandardErrors } from '../../support/statistics.js';

async function theoryOf(scenario, code) {
  const codes = code && { codes: [{ inline: code }] };
  return (await runInline({ ...scenario, ...codes, method: 'theory' })).points[0].theory;
}

const CASES = fixture('systems.json').cases.filter((one) => !one.standardError && !one.corrected);

test.each(CASES.map((one) => [JSON.stringify(one.scenario), one]))(
  'the independent program agrees on %s',
  async (_, { scenario, code, ber }) => {
    const theory = await theoryOf(scenario, code);
    if (Object.values(scenario.keying ?? {})[0] > 2)
      expectRelative(theory.upperBound, 1.06 * ber, 0.05);
    else expectRelative(theory.exact, ber, scenario.fading ? 1e-3 : 1e-6);
    if (!scenario.fading) expect(theory.upperBound).toBeGreaterThan(ber);
  },
);

describe('one user with one pulse, at the optimal threshold', () => {
  const code = { wavelengths: 1, slots: 1, codewords: [[[0, 0]]] };
  const rateWith = async (noise) =>
    (await theoryOf({ users: 1, threshold: 'optimal', noise }, code)).exact;

  test('20 photons in a 1 give the quantum limit', async () => {
    expectRelative(await rateWith({ photons: 20 }), Math.exp(-20) / 2, 1e-9);
  });

  test('an ideal amplifier needs 38.3 photons per bit for 1e-9', async () => {
    const amplifier = { gainDb: 60, noiseFigureDb: 3.0103, bandwidthGHz: 1, polarizations: 1 };
    const rateAt = (photons) => {
      const watts = (2 * photons * 1e9 * 6.62607015e-34 * 299792458) / 1550e-9;
      return rateWith({ powerDbm: 30 + 10 * Math.log10(watts), bitRate: 1e9, amplifier });
    };
    expect(await rateAt(38.25)).toBeGreaterThan(1e-9);
    expect(await rateAt(38.35)).toBeLessThan(1e-9);
  });
});

const fade = (shared, tracking, law = { scintillation: 0.3 }) => ({ ...law, shared, tracking });

test('a lone user who does not track a lognormal fade loses the 1s that fall short', () => {
  const variance = Math.log(1.02);
  const fading = fade(false, false, { scintillation: 0.02 });
  const link = linkOf(p1Code(5, 7, 1, 1), { threshold: 1.5, fading });
  const z = -(Math.log(1.5 / 5) + variance / 2) / Math.sqrt(variance);
  expectRelative(exactErrorRate(link), gaussianTail(z) / 2, 2e-3);
});

test('a faded rate that is too small to resolve has a bound instead', () => {
  const link = linkOf(p1Code(5, 7, 1, 1), {
    threshold: 1.5,
    fading: fade(false, false, { scintillation: 0.01 }),
  });
  const { exact, upperBound } = predict(link).theory;
  expect(exact).toBeNull();
  expect(upperBound).toBeLessThan(1e-20);
});

test('one interferer that fades alone passes a tracked threshold by the ratio of the two fades', () => {
  const fading = fade(false, true, { scintillation: 0.05 });
  const link = linkOf(p1Code(7, 31, 1, 2), { offsets: 'chip-synchronous', threshold: 7, fading });
  const ratioPasses = gaussianTail(Math.log(7) / Math.sqrt(2 * Math.log(1.05)));
  expectRelative(exactErrorRate(link), ((7 / 62) * ratioPasses) / 2, 5e-3);
});

test('a threshold that tracks a fade across the counts of a photon counter matches a fine sum', () => {
  const noise = { photons: 100, background: 0.1 };
  const link = linkOf(p1Code(7, 31, 1, 1), { threshold: 4.5, noise, fading: fade(true, true) });
  const [decision, fadeAt, step] = [decisionOf(link), fadeQuantileOf(link.fading), 1 / 2718];
  const terms = range(10 / step).map((index) => {
    const z = index * step - 9;
    const wrong = (bit) => decision.errorChance([7 * bit * fadeAt(z)], bit, fadeAt(z));
    return (step * gaussianDensity(z) * (wrong(0) + wrong(1))) / 2;
  });
  expectRelative(exactErrorRate(link), sum(terms), 3e-3);
});

test('a shared, tracked fade changes nothing without noise', () => {
  const link = linkOf(p1Code(5, 11, 2, 9));
  expect(exactErrorRate({ ...link, fading: fade(true, true) })).toBe(exactErrorRate(link));
});

const TRIALS = 6000;
const GAMMA = { alpha: 4, beta: 2 };
const WHOLE = 'chip-synchronous';
const MIXES = [
  { offsets: WHOLE, fading: fade(false, true, GAMMA), noise: COUNTER, activity: 0.7 },
  { offsets: WHOLE, fading: fade(true, false), noise: AMPLIFIED, extinctionDb: 9 },
  { offsets: WHOLE, fading: fade(false, false), noise: COUNTER, powerSpreadDb: 0.5 },
  { offsets: 'asynchronous', fading: fade(false, true) },
  { offsets: 'asynchronous', noise: AMPLIFIED, activity: 0.5 },
  { offsets: { jitter: 0.4 }, fading: fade(true, false, GAMMA), skew: 0.2 },
  {
    offsets: WHOLE,
    receiver: 'hard-limiter',
    fading: fade(true, true),
    noise: COUNTER,
    activity: 0.6,
  },
];

test.each(MIXES)('%j has the rate and the MAI of the plain model', (settings) => {
  const link = linkOf(crowdedCode([4, 4, 4], new Random('mixes')), { threshold: 2.6, ...settings });
  const [decision, random] = [decisionOf(link), new Random('trials')];
  const trials = range(TRIALS).map((index) => {
    const trial = drawTrial(link, index % 3, random);
    const reading = observe(link, trial, random);
    return { mai: reading.mai, wrong: decision.errorChances(reading, trial.bit).bit };
  });
  const expectMean = (values, expected) => {
    const mean = sum(values) / TRIALS;
    const variance = sum(values.map((value) => (value - mean) ** 2)) / TRIALS;
    expectWithinStandardErrors(mean, expected, Math.sqrt(variance / TRIALS));
  };
  const { exact, exactByUser, maiMean, maiVariance } = predict(link).theory;
  expectMean(
    trials.map(({ wrong }) => wrong),
    exact,
  );
  expectMean(
    trials.map(({ mai }) => (mai - maiMean) ** 2),
    maiVariance,
  );
  expectRelative(sum(exactByUser) / 3, exact, 1e-6);
});

test.each([
  { noise: { photons: 30, background: 0 }, activity: 1e-6 },
  { noise: COUNTER, receiver: 'hard-limiter' },
  { noise: { sigma: 0.01 }, fading: fade(true, false, GAMMA), activity: 1e-3 },
  { noise: { sigma: 0.3 }, fading: fade(false, true) },
])('no threshold beats the optimal one for %j', (settings) => {
  const link = linkOf(p1Code(3, 13, 1, 4), { offsets: WHOLE, ...settings });
  const rateAt = (threshold) => exactErrorRate({ ...link, threshold });
  const best = rateAt(exactOptimalThreshold(link));
  for (let threshold = 4; threshold > 0.01; threshold *= 0.75)
    expect(rateAt(threshold)).toBeGreaterThanOrEqual(0.998 * best);
});

test('idle users keep the textbook formula exact for κ = 1', () => {
  for (const receiver of ['correlator', 'hard-limiter']) {
    const settings = { offsets: WHOLE, receiver, activity: 0.3, noise: COUNTER };
    const { theory } = predict(linkOf(p1Code(5, 13, 1, 12), settings));
    expectRelative(theory.textbook, theory.exact, 1e-9);
  }
});
