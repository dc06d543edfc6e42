import { mean, sampleVariance } from 'simple-statistics';
import { describe, expect, test } from 'vitest';
import { alignmentsOf } from '../../src/correction/alignments.js';
import { exactDecoding } from '../../src/correction/exact.js';
import { pulseHolding } from '../../src/correction/sampling/pulse-receiver.js';
import { plainHolding } from '../../src/correction/sampling/receiver.js';
import { HeldLink } from '../../src/correction/sampling/slow-state.js';
import { Random } from '../../src/math/random.js';
import { range } from '../../src/math/sequences.js';
import { registerPlugin } from '../../src/plugins/registry.js';
import { biasedPlan, decodedTallies, linkIn, meanAndError, p1 } from '../support/held.js';
import { crowdedCode, linkOf } from '../support/links.js';
import { runInline } from '../support/runs.js';
import { expectWithinStandardErrors } from '../support/statistics.js';

const PLUGIN = registerPlugin(
  { file: 'held.js', hash: 'held receivers', url: '', source: '' },
  {
    receivers: {
      brightest: { prepare: ({ word }) => ({ cells: word, combine: (all) => Math.max(...all) }) },
    },
    fadings: { even: { prepare: () => (random) => 2 * random.uniform() } },
  },
);
const fade = { shared: false, tracking: true };

describe('pulses on held paths give the levels of the plain model, over one slow state', () => {
  test.each([
    [{ receiver: 'hard-limiter', beatNoise: true, powerSpreadDb: 6 }],
    [{ receiver: 'and', skew: 1.3, beatNoise: true, extinctionDb: 8 }],
    [{ offsets: { jitter: 1.5 }, activity: 0.7, fading: { ...fade, rytov: 1, shared: true } }, 2],
    [{ keying: { ppm: 4 }, offsets: 'chip-synchronous', extinctionDb: 6 }],
    [{ keying: { codeShift: 2 }, receiver: 'hard-limiter', fading: { ...fade, rytov: 1 } }],
    [{ receiver: 'brightest', fading: { ...fade, name: 'even' }, plugins: [PLUGIN.hash] }],
    [{ offsets: { fixed: [0, 0.3, -1, 2, 5.5, 1] }, receivers: [1], powers: [2, 1, 1, 3, 1, 1] }],
  ])('%j', (settings, polarizations) => {
    const code = crowdedCode([3, 3, 3, 3, 3, 3], new Random('held'), polarizations);
    const link = linkOf(code, settings);
    const [fast, plain] = [pulseHolding, plainHolding].map((method) => {
      const held = new HeldLink(link, method);
      const state = held.draw(1, new Random('slow'));
      expect(state.paths.length).toBeGreaterThan(0);
      return held.send(state, 800, new Random(method.name));
    });
    expect(fast[0].fade).toBe(plain[0].fade ?? 1);
    const figures = range(plain[0].levels.length).flatMap((at) => [
      ({ levels }) => levels[at] ** 2,
      ({ levels, symbol }) => levels[at] * (symbol === 0 ? 1 : -1),
    ]);
    for (const figure of figures) {
      const [a, b] = [fast, plain].map((readings) => readings.map(figure));
      const error = Math.sqrt((sampleVariance(a) + sampleVariance(b)) / a.length);
      expectWithinStandardErrors(mean(a), mean(b), error + 1e-9);
    }
  });
});

describe('the general estimator meets the exact rates', () => {
  const link = linkIn({ codes: p1(4, 53), users: 6, offsets: 'chip-synchronous' });

  test.each([
    [{ n: 6, k: 4, symbolBits: 3 }, 14],
    [{ n: 6, k: 4, symbolBits: 3, holdSymbols: 2 }, 5],
  ])('of %j', (code, estimates) => {
    const exact = exactDecoding(alignmentsOf(link), code, link.threshold);
    const plan = biasedPlan(link, code);
    expect(plan.ladders.length).toBeGreaterThan(0);
    const tallies = decodedTallies(link, code, plan, estimates);
    for (const key in exact) {
      const [estimate, error] = meanAndError(tallies[key]);
      expect(error).toBeLessThan(0.25 * estimate);
      expectWithinStandardErrors(estimate, exact[key], error);
    }
  });
});

test('method: plain sends whole words, and stops on the rate after decoding', async () => {
  const correction = { n: 15, k: 11, symbolBits: 4, holdSymbols: 5 };
  const scenario = { offsets: 'chip-synchronous', noise: { sigma: 0.5 }, correction };
  const stop = { precision: 0.25 };
  const [exact, sent] = (await runInline({ ...scenario, method: ['theory', 'plain'], stop }))
    .points;
  expect(sent.corrected.ber).toMatchObject({ method: 'plain', stoppedBy: 'precision' });
  for (const key of ['ber', 'wordErrorRate']) {
    const { estimate, high } = sent.corrected[key];
    expectWithinStandardErrors(estimate, exact.corrected[key].estimate, (high - estimate) / 2);
  }
});

test('where no word can be made to fail, the raw rate is the upper limit', async () => {
  const scenario = { codes: p1(4, 13), users: 1, noise: { sigma: 0.1 }, threshold: 2 };
  const correction = { n: 15, k: 11, symbolBits: 4 };
  const [{ corrected }] = (await runInline({ ...scenario, correction, stop: { below: 1e-20 } }))
    .points;
  expect(corrected.ber.high).toBeLessThan(1e-20);
});
