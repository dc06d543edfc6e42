import { describe, expect, test } from 'vitest';
import { buildCode } from '../../../src/codes/build.js';
import { construct } from '../../../src/codes/catalogue.js';
import { decisionOf } from '../../../src/channel/decision/decision.js';
import { Random } from '../../../src/math/random.js';
import { range, sum } from '../../../src/math/sequences.js';
import { plainModelSampling } from '../../../src/montecarlo/plain-model.js';
import { samplePlainly } from '../../../src/montecarlo/sampler.js';
import { ImportanceFunction } from '../../../src/montecarlo/splitting/importance-function.js';
import { seederFor } from '../../../src/montecarlo/splitting/particles.js';
import { planSplitting } from '../../../src/montecarlo/splitting/plan.js';
import { Population } from '../../../src/montecarlo/splitting/population.js';
import { exactErrorRate } from '../../../src/theory/predict.js';
import { AMPLIFIED, fadingOf, variedPulseLinks } from '../../support/features.js';
import { linkOf, p1Code } from '../../support/links.js';
import { split } from '../../support/splitting.js';
import { expectWithinStandardErrors } from '../../support/statistics.js';

const cubic = buildCode(construct('cubic', { modes: 7 }), { limit: 4 });
const phaseLinks = [
  { noise: { sigma: 2 }, powerSpreadDb: 3, extinctionDb: 12 },
  { carrier: { ratio: 100.5 }, offsets: { jitter: 2 } },
  { offsets: 'chip-synchronous', activity: 0.6, noise: AMPLIFIED },
  { keying: { codeShift: 2 }, fading: fadingOf({ rytov: 1 }) },
].map((settings) => [`phase ${JSON.stringify(settings)}`, linkOf(cubic, settings)]);

/** Moves that are out of balance drift away from the channel, which long chains then show. */
describe.each([...variedPulseLinks(), ...phaseLinks])('on %s', (_, link) => {
  const [CHAINS, TRIALS] = [300, 3000];
  test('moves keep to the channel', () => {
    const random = new Random('test');
    const decision = decisionOf(link);
    const byChain = [0, 1].flatMap((bit) => {
      const population = new Population(
        new ImportanceFunction(decision, bit, Infinity),
        seederFor(link)(bit, CHAINS / 2, random),
      );
      population.explore(8, random);
      const chances = population.samples.map(
        (one) => decision.errorChances(one, one.symbol ?? bit).bit,
      );
      const each = chances.length / (CHAINS / 2);
      return range(CHAINS / 2).map(
        (chain) => sum(chances.slice(chain * each, (chain + 1) * each)) / each,
      );
    });
    const mean = sum(byChain) / CHAINS;
    const variance = sum(byChain.map((rate) => (rate - mean) ** 2)) / CHAINS;
    const rate =
      samplePlainly(link, plainModelSampling.build(link), TRIALS, random).errors / TRIALS;
    expectWithinStandardErrors(
      mean,
      rate,
      Math.sqrt(variance / CHAINS + (rate * (1 - rate)) / TRIALS),
    );
  });
});

test.each([
  ['interference', linkOf(p1Code(7, 31, 1, 10), { powerSpreadDb: 2 })],
  ['noise on both bits', linkOf(p1Code(7, 31, 1, 3), { noise: { sigma: 0.4 }, threshold: 4.3 })],
])('splitting meets the exact rate of rare errors by %s', (_, link) => {
  const exact = exactErrorRate(link);
  expect(exact).toBeLessThan(1e-6);
  const { estimate, standardError } = split(link, 40, 0.6);
  expect(standardError).toBeLessThan(0.15 * exact);
  expectWithinStandardErrors(estimate, exact, standardError);
});

test('a link that cannot err has no route to an error', () => {
  const link = linkOf(p1Code(7, 31, 1, 4), { receiver: 'hard-limiter', powerSpreadDb: 3 });
  expect(planSplitting(link, new Random('test'))).toEqual([]);
});
