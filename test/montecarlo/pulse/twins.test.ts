// Each fast path against the plain channel, on the same delays and bits.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { TICKS_PER_CHIP } from '../../../src/channel/path/delays.js';
import { observe } from '../../../src/channel/kinds.js';
import { findHits, totalEnergy } from '../../../src/channel/pulse/hits.js';
import { pulseAt } from '../../../src/codes/code.js';
import { Random } from '../../../src/math/random.js';
import { range, sum } from '../../../src/math/sequences.js';
import { CellSetSampler } from '../../../src/montecarlo/pulse/cell-sets.js';
import { BLOCK, InverseCdfSampler } from '../../../src/montecarlo/pulse/inverse-cdf.js';
import { loadKernel } from '../../../src/host/kernel-files.js';
import { countCells, outcomeCount, shiftsOf } from '../../../src/theory/pulse/cells/lit-cells.js';
import { PartialCorrelation } from '../../../src/channel/pulse/partial-correlation.js';
import { smallCodes } from '../../support/arbitraries.js';
import { linkOf, p1Code } from '../../support/links.js';
import { expectRate } from '../../support/statistics.js';

const unused = new Random('unused');

/** Every whole delay, swap and pair of bits of one interferer, in the kernels' order. */
function outcomesOf({ slots, polarizations }, user) {
  return range(4 * slots * polarizations).map((index) => ({
    user,
    delay: ((index >> 2) % slots) * TICKS_PER_CHIP,
    swapped: index >= 4 * slots,
    earlierPower: index & 1,
    laterPower: (index >> 1) & 1,
  }));
}

/**
 * An interferer's outcomes as the plain channel ranks them, brightest first. Each is a stretch of
 * delays over which the light stays put or crosses one whole pulse.
 */
function rankedStretches(code, other, asynchronous) {
  const lightOf = (outcome, chips) =>
    totalEnergy(
      findHits(code, code.codewords[0], [
        { ...outcome, delay: outcome.delay + chips * TICKS_PER_CHIP },
      ]),
    );
  const outcomes = outcomesOf(code, other);
  const stretches = outcomes.flatMap((outcome) => {
    const start = lightOf(outcome, 0);
    const rise = asynchronous ? 2 * (lightOf(outcome, 0.5) - start) : 0;
    const count = Math.max(1, Math.abs(rise));
    return range(count).map((part) => ({
      share: 1 / count / outcomes.length,
      light: start + (rise * (part + 0.5)) / count,
      isSloped: rise !== 0,
      // `fraction` is how far the light lies above the stretch's middle.
      at: (fraction) => {
        const chips = asynchronous ? (part + 0.5 + fraction * Math.sign(rise)) / count : 0;
        return { ...outcome, delay: outcome.delay + chips * TICKS_PER_CHIP };
      },
    }));
  });
  let above = 0;
  return stretches
    .sort((a, b) => b.light - a.light)
    .map((stretch) => ({ ...stretch, quantile: (above += stretch.share) - stretch.share / 2 }));
}

function inverseCdfBench(link) {
  const sampler = new InverseCdfSampler(link, loadKernel);
  const { memory, address, exports } = sampler.kernel;
  const view = (Type, name) => new Type(memory, address.block + BLOCK[name], BLOCK.trials);
  return {
    sampler,
    /** Adds one interferer to each trial, at these quantiles of its distribution. */
    add(distribution, quantiles) {
      const steps = sampler.stepsAt.slice(distribution, distribution + 2);
      view(Int8Array, 'words').set(quantiles.map((quantile) => Math.floor(256 * quantile) - 128));
      const ties = exports.climb(address.block, quantiles.length, ...steps);
      const tied = [...view(Uint16Array, 'tiedTrials').subarray(0, ties)];
      view(Uint32Array, 'tieBreaks').set(tied.map((at) => ((256 * quantiles[at]) % 1) * 2 ** 32));
      exports.settleTies(address.block, ties, ...steps);
    },
    /** Ends the trials, each with its own list of fractions. What lies past a list must go unused. */
    finish(fractions) {
      exports.carry(address.block, fractions.length);
      let drawn = 0;
      do view(Int16Array, 'fractions').set(fractions.map((list) => list[drawn] ?? 12_345));
      while (exports.addFractions(address.block, fractions.length, drawn++));
    },
  };
}

test.each(['chip-synchronous', 'asynchronous'])('the inverse-CDF kernel, %s', (offsets) => {
  const property = fc.property(smallCodes(5, 7), (code) => {
    const link = linkOf(code, { offsets });
    const { sampler, add, finish } = inverseCdfBench(link);
    const random = new Random('test');
    const trials = range(64).map(() => ({ interferers: [], fractions: [] }));
    for (let other = 1; other < code.codewords.length; other++) {
      const stretches = rankedStretches(code, other, offsets === 'asynchronous');
      const quantiles = trials.map(({ interferers, fractions }) => {
        const { quantile, isSloped, at } = stretches[random.below(stretches.length)];
        const fraction = (random.uint32() >> 16) | 1;
        if (isSloped) fractions.push(fraction);
        interferers.push(at(fraction / 2 ** 16));
        return quantile;
      });
      add(sampler.cache.distributionOf(0, other), quantiles);
    }
    finish(trials.map(({ fractions }) => fractions));
    trials.forEach(({ interferers }, trial) => {
      const { mai } = observe(link, { user: 0, bit: 0, interferers }, unused);
      expect(sampler.maiOf(trial)).toBeCloseTo(mai, 9);
    });
  });
  fc.assert(property, { seed: 1, numRuns: 60 });
});

test.each([
  ['chip-synchronous', 2 / 26, 1],
  ['asynchronous', 3 / 26, 0.75],
])('a step is right to 1e-11, through more draws than 8 bits count, %s', (offsets, chance, mai) => {
  const { sampler, add, finish } = inverseCdfBench(linkOf(p1Code(2, 13, 1, 13), { offsets }));
  // In the pair whose two hits are adjacent, light is seen for three chips in place of four.
  const distribution = sampler.cache.distributions.findIndex(
    (pieces) => Math.abs(1 - pieces[0].probability - chance) < 1e-12,
  );
  // Trial 0 ties and climbs, trial 1 climbs without a tie, and the rest tie and stay.
  const quantiles = [chance - 1e-11, chance - 0.01, ...range(62).map(() => chance + 1e-11)];
  for (let round = 0; round < 600; round++) add(distribution, quantiles);
  finish(quantiles.map(() => range(600).map(() => 2 ** 14)));
  expect(sampler.maiOf(0) / 600).toBeCloseTo(mai, 4);
  expect(sampler.maiOf(1) / 600).toBeCloseTo(mai, 4);
  expect(range(62).map((trial) => sampler.maiOf(2 + trial))).toEqual(range(62).map(() => 0));
});

function cellSetBench(code) {
  const link = linkOf(code, { offsets: 'chip-synchronous', receiver: 'hard-limiter' });
  const sampler = new CellSetSampler(link, loadKernel);
  const { memory, address, exports } = sampler.kernel;
  sampler.kernel.seed(new Random('test'));
  return {
    link,
    sampler,
    words: new Int16Array(memory, address.block, BLOCK.trials),
    add(other, trials) {
      sampler.writeTable(address.tables, 0, other);
      exports.addInterferer(address.block, trials, address.tables, outcomeCount(link));
    },
  };
}

test('the cell-set kernel', () => {
  const property = fc.property(smallCodes(6, 7), (code) => {
    const { link, sampler, words, add } = cellSetBench(code);
    const random = new Random('test');
    const trials = range(64).map(() => []);
    for (let other = 1; other < code.codewords.length; other++) {
      // The kernel's order: each shift with a hit, under each pair of bits but 00; then the rest.
      const shifts = [...shiftsOf(link, new PartialCorrelation(code), 0, other)];
      const first = shifts.flatMap((shift) => [1, 2, 3].map((bits) => 4 * shift + bits));
      const outcomes = outcomesOf(code, other);
      const order = [...first, ...range(outcomes.length).filter((index) => !first.includes(index))];
      trials.forEach((interferers, trial) => {
        const rank = random.below(order.length);
        words[trial] = Math.floor(((rank + 0.5) / order.length) * 2 ** 16) - 2 ** 15;
        interferers.push(outcomes[order[rank]]);
      });
      add(other, trials.length);
    }
    trials.forEach((interferers, trial) => {
      const seen = observe(link, { user: 0, bit: 0, interferers }, unused);
      expect({ mai: sampler.hits[trial], levels: [countCells(sampler.lit[trial])] }).toEqual(seen);
    });
  });
  fc.assert(property, { seed: 1, numRuns: 60 });
});

test("a draw on the cell-set table's edge is settled by its low bits", () => {
  // Three of the 52 outcomes are in the table, and the last of them is a hit.
  const code = { ...p1Code(2, 13, 1, 2), codewords: [[pulseAt(0, 0)], [pulseAt(0, 0)]] };
  const { sampler, words, add } = cellSetBench(code);
  words.fill(Math.floor((3 / 52) * 2 ** 16) - 2 ** 15);
  for (let round = 0; round < 200; round++) add(1, BLOCK.trials);
  expectRate({ errors: sum(sampler.hits), trials: 200 * BLOCK.trials }, ((3 / 52) * 2 ** 16) % 1);
});
