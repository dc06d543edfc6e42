import { describe, expect, test } from 'vitest';
import { decisionOf } from '../../src/channel/decision/decision.js';
import { TICKS_PER_CHIP } from '../../src/channel/path/delays.js';
import { observe } from '../../src/channel/kinds.js';
import { lightOf } from '../../src/channel/keying/light.js';
import { alignmentsOf } from '../../src/correction/alignments.js';
import { exactDecoding, exactOutages } from '../../src/correction/exact.js';
import { textbookRate } from '../../src/correction/hold.js';
import { Random } from '../../src/math/random.js';
import { range, sum } from '../../src/math/sequences.js';
import { crowdedCode, fixture, linkOf } from '../support/links.js';
import { planOf, runInline } from '../support/runs.js';
import { expectRelative } from '../support/statistics.js';

const CASES = fixture('systems.json').cases.filter(({ corrected }) => corrected);
const RS = { n: 255, k: 239 };

test.each(CASES)(
  'meets the reference for $scenario.correction',
  async ({ scenario, corrected }) => {
    const [point] = (await runInline({ ...scenario, method: 'theory' })).points;
    for (const key of ['ber', 'wordErrorRate']) {
      const { estimate, low, high } = point.corrected[key];
      expectRelative(estimate, corrected[key], 0.005);
      expect([low, high]).toEqual([estimate, estimate]);
    }
    if (point.theory.exact !== null)
      expectRelative(point.corrected.textbook, corrected.textbook, 0.01);
    const isNoted = point.notes.some((note) => note.includes('too good'));
    expect(isNoted).toBe(point.theory.exact !== null && corrected.ber > 10 * corrected.textbook);
  },
);

test.each([
  [255, 239, 8, 1.815e-4],
  [255, 223, 8, 1.064e-3],
  [544, 514, 10, 3.64e-4],
])('the textbook gives RS(%i, %i) its known limit', (n, k, symbolBits, raw) => {
  expectRelative(textbookRate({ n, k, symbolBits }, { bit: raw, symbol: raw }), 1e-12, 0.03);
});

/** Every list with one of these choices in each of so many places. */
function everyList(choices, places) {
  if (places === 0) return [[]];
  return everyList(choices, places - 1).flatMap((list) => choices.map((one) => [...list, one]));
}

/** Each slow state of one receiver of three, with its raw rate, through the plain model. */
function slowStates(link, user) {
  const { activity = 1, code, offsets } = link;
  const decision = decisionOf(link);
  const paths = (other) => {
    const fixed = typeof offsets === 'object' && [offsets.fixed[other] - offsets.fixed[user]];
    const delays = fixed || (offsets === 'synchronous' ? [0] : range(code.slots));
    const swaps = range(code.polarizations);
    const chance = activity / (delays.length * swaps.length);
    const power = link.powers?.[other] ?? 1;
    const sending = delays.flatMap((delay) =>
      swaps.map((swap) => ({ delay, swap, power, chance })),
    );
    return [...sending, { delay: 0, swap: 0, power: 0, chance: 1 - activity }];
  };
  const others = range(3).filter((other) => other !== user);
  const rateOf = (both) =>
    sum(
      everyList([0, 1], 5).map(([bit, ...data]) => {
        const interferers = both.flatMap(({ delay, swap, power }, place) =>
          lightOf(link, {
            user: others[place],
            delay: delay * TICKS_PER_CHIP,
            swapped: swap === 1,
            power,
            symbolIn: (frame) => data[2 * place - frame],
          }),
        );
        return decision.errorChances(observe(link, { user, bit, interferers }), bit).bit / 32;
      }),
    );
  return paths(others[0]).flatMap((a) =>
    paths(others[1]).map((b) => ({ chance: a.chance * b.chance, rate: rateOf([a, b]) })),
  );
}

describe.each([
  ['idle users', { activity: 0.6 }],
  ['two polarizations', {}, 2],
  ['leakage and noise', { extinctionDb: 8, noise: { sigma: 0.4 } }],
  ['photon counting', { noise: { photons: 6, background: 0.3 } }],
  ['synchronous users', { offsets: 'synchronous', noise: { sigma: 0.5 } }],
  ['fixed offsets', { offsets: { fixed: [0, 3, -1] }, noise: { sigma: 0.5 } }],
  ['classes', { receivers: [0, 1], powers: [1, 1, 1.7] }],
])('with %s, against a sum over every slow state', (_, settings, polarizations) => {
  const code = crowdedCode([3, 3, 3], new Random('aligned'), polarizations);
  const link = linkOf(code, { offsets: 'chip-synchronous', threshold: 2, ...settings });
  const receivers = (link.receivers ?? range(3)).map((user) => slowStates(link, user));

  test('the rates after decoding agree', () => {
    // Words of four 2-bit symbols in two holds: every pattern of wrong bits.
    const expected = { ber: 0, wordErrorRate: 0 };
    for (const states of receivers) {
      const holdChance = (wrong) =>
        sum(states.map(({ chance, rate }) => chance * rate ** wrong * (1 - rate) ** (4 - wrong)));
      for (const bits of everyList([0, 1], 8)) {
        if (sum(range(4).map((at) => bits[2 * at] | bits[2 * at + 1])) <= 1) continue;
        const chance = holdChance(sum(bits.slice(0, 4))) * holdChance(sum(bits.slice(4)));
        expected.wordErrorRate += chance / receivers.length;
        expected.ber += (chance * sum(bits)) / 8 / receivers.length;
      }
    }
    const found = exactDecoding(
      alignmentsOf(link),
      { n: 4, k: 2, symbolBits: 2, holdSymbols: 2 },
      2,
    );
    expect(expected.ber).toBeGreaterThan(0);
    for (const key in expected) expectRelative(found[key], expected[key], 1e-9);
  });

  test('the outage agrees', () => {
    const targets = [1e-3, 0.03, 0.11];
    exactOutages(alignmentsOf(link), targets, 2).forEach((outage, place) => {
      const above = receivers.flat().filter(({ rate }) => rate > targets[place]);
      expectRelative(outage, sum(above.map(({ chance }) => chance)) / receivers.length, 1e-9);
    });
  });
});

describe('in a scenario', () => {
  const link = { offsets: 'chip-synchronous', method: 'theory' };

  test('correction leaves the raw rate as it is, and gives the net rate', async () => {
    const scenario = { noise: { powerDbm: -20, bitRate: 1e9 }, stop: { trials: 2000 } };
    const { points } = await runInline({
      ...scenario,
      ...link,
      method: 'auto',
      correction: [null, RS],
    });
    expect(points[1].ber).toEqual(points[0].ber);
    expect(points[0].corrected).toBeUndefined();
    expect(points[1].derived.netBitRate).toBeCloseTo((1e9 * 239) / 255);
  });

  test('the optimal threshold is the best after decoding, not the best before', async () => {
    const codes = [{ family: 'P1', wavelengths: 9, slots: 53, kappa: 1 }];
    const scenario = { ...link, codes, users: 12, noise: { sigma: 0.6 } };
    const [raw] = (await runInline({ ...scenario, threshold: 'optimal' })).points;
    const threshold = ['optimal', raw.threshold, { from: 6, to: 9, step: 0.1 }];
    const [best, ...rest] = (await runInline({ ...scenario, threshold, correction: RS })).points;
    const rates = rest.map(({ corrected }) => corrected.ber.estimate);
    expect(best.corrected.ber.estimate).toBeLessThan(rates[0] / 2);
    expect(best.corrected.ber.estimate).toBeLessThan(1.05 * Math.min(...rates));
  });

  test('repeats and classes give the mean of their parts', async () => {
    const classes = [{ users: 3, powerDb: 2 }, { powerDb: 0 }];
    const scenario = { ...link, classes, repeats: 2, correction: RS, outageBer: 1e-3 };
    const [point] = (await runInline(scenario)).points;
    for (const rateOf of [
      ({ corrected }) => corrected.wordErrorRate.estimate,
      ({ outage }) => outage.estimate,
      ({ outageCurve }) => outageCurve.probability.at(-10),
    ]) {
      const parts = point.draws.flatMap((draw) =>
        draw.classes.map((own) => own.users * rateOf(own)),
      );
      expectRelative(rateOf(point), sum(parts) / 24, 1e-9);
    }
  });

  test.each([
    [{ correction: { n: 239, k: 255 } }, /correction\.k.*k of 239 or less, or exchange/],
    [{ correction: { n: 544, k: 514 } }, /at most 255.*symbolBits: 10/],
    [{ correction: { ...RS, holdSymbols: 16 } }, /16 does not divide n = 255\. Use 15 or 17/],
    [{ correction: { ...RS, holdSymbols: 300 } }, /Use 255\./],
    [{ correction: RS, keying: { ppm: 8 } }, /symbolBits.*Use 6 or 9/],
    [{ correction: { k: 239 } }, /correction/],
    [{ correction: RS, traffic: { load: 1, correctable: 2 } }, /Keep one/],
    [{ correction: { ...RS, holdSymbols: 5 }, traffic: { load: 1 } }, /Remove holdSymbols/],
    [{ outageBer: 1e-3, traffic: { load: 1 } }, /Remove outageBer/],
  ])('refuses %j', (scenario, message) => {
    expect(() => planOf(scenario)).toThrow(message);
  });
});
