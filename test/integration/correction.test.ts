import { describe, expect, test } from 'vitest';
import { decisionOf } from '../../src/channel/decision/decision.js';
import { bitsPerSymbol } from '../../src/channel/keying/keying.js';
import { observe } from '../../src/channel/kinds.js';
import { drawTrial } from '../../src/channel/trial.js';
import { userCount } from '../../src/channel/users.js';
import { alignmentsOf } from '../../src/correction/alignments.js';
import { exactDecoding } from '../../src/correction/exact.js';
import { gaussianAbove, gaussianTail } from '../../src/math/gaussian.js';
import { Random } from '../../src/math/random.js';
import { range } from '../../src/math/sequences.js';
import { blankRecording, Tape } from '../../src/math/tape.js';
import { errorRateOf } from '../../src/montecarlo/estimate.js';
import { biasedPlan, decodedTallies, linkIn, meanAndError, p1 } from '../support/held.js';
import { runInline } from '../support/runs.js';
import { expectWithinStandardErrors } from '../support/statistics.js';

const SHORT = { n: 15, k: 11, symbolBits: 4 };
const BEATING = { codes: p1(5, 31), receiver: 'hard-limiter', beatNoise: true, threshold: 3 };

const errorOf = ({ low, high }) => (high - low) / 4;

function expectAgreement(a, b) {
  expect(Math.max(errorOf(a), errorOf(b))).toBeLessThan(0.2 * a.estimate);
  expectWithinStandardErrors(a.estimate, b.estimate, Math.hypot(errorOf(a), errorOf(b)));
}

test.each([
  [1e-3, { codes: p1(4, 23), users: 6 }],
  [1e-9, { codes: p1(5, 211), users: 7 }],
])('near %d, the interval covers the exact rates for 90 seeds of 100', (rate, scenario) => {
  const link = linkIn({ ...scenario, offsets: 'chip-synchronous' });
  const exact = exactDecoding(alignmentsOf(link), SHORT, link.threshold);
  expect(Math.abs(Math.log10(exact.wordErrorRate / rate))).toBeLessThan(0.7);
  const plans = range(5).map((seed) => biasedPlan(link, SHORT, seed));
  const runs = range(100).map((seed) => decodedTallies(link, SHORT, plans[seed % 5], 4, seed));
  for (const key in exact) {
    const intervals = runs.map((run) => errorRateOf(run[key]));
    const covering = intervals.filter(({ low, high }) => low <= exact[key] && exact[key] <= high);
    expect(covering.length).toBeGreaterThanOrEqual(90);
    // Wide intervals could hide a bias, which the mean of all the runs would show.
    const each = runs.map((run) => meanAndError(run[key]));
    const mean = each.reduce((total, [own]) => total + own / 100, 0);
    expectWithinStandardErrors(mean, exact[key], Math.hypot(...each.map(([, own]) => own)) / 100);
  }
});

/** Sends each symbol of each word through the plain model, and decodes by counting. */
function wholeWords(link, { n, k, symbolBits, holdSymbols = n }, words) {
  const [random, tape, decision] = [new Random('whole words'), new Tape(), decisionOf(link)];
  const shares = range(words).map((word) => {
    let [slow, wrongSymbols, wrongBits] = [null, 0, 0];
    for (let symbol = 0; symbol < n; symbol++) {
      if (symbol % holdSymbols === 0) slow = blankRecording();
      const before = wrongBits;
      for (let bit = 0; bit < symbolBits; bit += bitsPerSymbol(link)) {
        const trial = drawTrial(link, word % userCount(link), tape.replay(slow, random), random);
        const flips = decision.symbolOf(observe(link, trial, random), random) ^ trial.bit;
        wrongBits += flips.toString(2).replaceAll('0', '').length;
      }
      if (wrongBits > before) wrongSymbols++;
    }
    return wrongSymbols > (n - k) / 2 ? wrongBits / (n * symbolBits) : 0;
  });
  const meanOf = (values) => {
    const [mean, square] = [1, 2].map((power) =>
      values.reduce((total, value) => total + value ** power / words, 0),
    );
    return [mean, Math.sqrt((square - mean ** 2) / words)];
  };
  return { ber: meanOf(shares), wordErrorRate: meanOf(shares.map(Math.sign)) };
}

describe('the general estimator agrees with whole words sent through the plain model', () => {
  const small = { n: 6, k: 4, symbolBits: 4 };
  const fading = { scintillation: 0.5 };
  test.each([
    ['a limiter and beat noise', { ...BEATING, users: 20 }, small, 12000],
    [
      'the same, held for a third of a word',
      { ...BEATING, users: 20 },
      { ...small, holdSymbols: 2 },
      16000,
    ],
    ['4-PPM and fading', { codes: p1(3, 7), users: 3, keying: { ppm: 4 }, fading }, small, 4000],
    [
      'a phase code',
      {
        codes: [{ family: 'cubic', modes: 7 }],
        users: 3,
        noise: { sigma: 3 },
        threshold: 18,
        fading,
      },
      small,
      3000,
    ],
  ])('%s', (_, scenario, code, words) => {
    const link = linkIn(scenario);
    const expected = wholeWords(link, code, words);
    const tallies = decodedTallies(link, code, biasedPlan(link, code), 150);
    for (const key in expected) {
      const [[a, aError], [b, bError]] = [meanAndError(tallies[key]), expected[key]];
      expect(Math.hypot(aError, bError)).toBeLessThan(0.17 * b);
      expectWithinStandardErrors(a, b, Math.hypot(aError, bError));
    }
  });
});

describe('a saturated network agrees with independent trials', () => {
  const saturated = (scenario, packetBits, packets) =>
    runInline({ ...scenario, traffic: { access: 'saturated', packetBits }, stop: { packets } });

  test('after decoding, with a limiter and beat noise', async () => {
    const scenario = { ...BEATING, users: 12, correction: { n: 255, k: 239 } };
    const [trials] = (await runInline({ ...scenario, stop: { precision: 0.3 } })).points;
    const [network] = (await saturated(scenario, 2040, 1)).points;
    for (const key of ['ber', 'wordErrorRate'])
      expectAgreement(trials.corrected[key], network.corrected[key]);
  });

  test.each([{ ppm: 4 }, { codeShift: 2 }])('keyed by %j', async (keying) => {
    const scenario = { codes: p1(3, 11), users: 5, keying, noise: { sigma: 0.5 } };
    const [trials] = (await runInline({ ...scenario, stop: { precision: 0.03 } })).points;
    const [network] = (await saturated(scenario, 64, 1)).points;
    for (const key of ['ber', 'symbolErrorRate']) expectAgreement(trials[key], network[key]);
  });
});

describe('the simulated outage', () => {
  const stop = { precision: 0.4 };

  test('of a lone user is the chance of a fade so deep', async () => {
    const [sigma, scintillation, outageBer] = [0.1, 0.3, 1e-9];
    const scenario = { codes: p1(4, 13), users: 1, threshold: 2, noise: { sigma }, outageBer };
    const [{ outage }] = (await runInline({ ...scenario, fading: { scintillation }, stop })).points;
    // The rate is Q(2h/σ), and ln h is Gaussian.
    const [fade, variance] = [(sigma * gaussianAbove(outageBer)) / 2, Math.log1p(scintillation)];
    const expected = gaussianTail(-(Math.log(fade) + variance / 2) / Math.sqrt(variance));
    expectWithinStandardErrors(outage.estimate, expected, errorOf(outage));
  });

  test.each([
    { users: 10, outageBer: 0.02, stop: { precision: 0.4, maxTrials: 6e6 } },
    { users: 8, outageBer: 1e-8, noise: { sigma: 0.2 }, threshold: 3.6 },
  ])('meets the exact one for %j', async (settings) => {
    const scenario = { codes: p1(5, 53), offsets: 'chip-synchronous', stop, ...settings };
    const [exact, found] = (await runInline({ ...scenario, method: ['theory', 'splitting'] }))
      .points;
    expect(found.outage.method).toBe('splitting');
    expectWithinStandardErrors(found.outage.estimate, exact.outage.estimate, errorOf(found.outage));
  });
});
