// Each fast path against the plain channel, on the same delays and bits.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { TICKS_PER_CHIP } from '../../../src/channel/delays.js';
import { observe } from '../../../src/channel/kinds.js';
import { findHits, totalEnergy } from '../../../src/channel/pulse/hits.js';
import { pulseAt } from '../../../src/codes/code.js';
import { Random } from '../../../src/math/random.js';
import { range, sum } from '../../../src/math/sequences.js';
import { CellSetSampler } from '../../../src/montecarlo/pulse/cell-sets.js';
import { BLOCK, InverseCdfSampler } from '../../../src/montecarlo/pulse/inverse-cdf.js';
import { loadKernel } from '../../../src/host/kernel-files.js';
import { countCells, outcomeCount, shiftsOf } from '../../../src/theory/pulse/lit-cells.js';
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
    totalEnergy(findHits(code, 0, [{ ...outcome, delay: outcome.delay + chips * TICKS_PER_CHIP }]));
  const outcomes = outcomesOf(code, other);
  const stretches = outcomes.flatMap((outcome) => {
    const start = lightOf(outcome, 0);
    const rise = asynchronous ? 2 * (lightOf(outcome, 0.5) - start) : 0;
    const count = Math.max(1, Math.abs(rise));
    return range(count).map((part) => ({
      share: 1 / count / outcomes.length,
      light: start + (rise * (part + 0.5)) / count,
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
  return {
    sampler,
    words: new Int16Array(memory, address.block + BLOCK.words, BLOCK.trials),
    fractions: new Int16Array(memory, address.block + BLOCK.fractions, BLOCK.trials),
    add: (distribution, trials) =>
      exports.addInterferer(
        address.block,
        trials,
        ...sampler.stepsAt.slice(distribution, distribution + 2),
        link.offsets === 'asynchronous',
      ),
  };
}

test.each(['chip-synchronous', 'asynchronous'])('the inverse-CDF kernel, %s', (offsets) => {
  const property = fc.property(smallCodes(5, 7), (code) => {
    const link = linkOf(code, { offsets });
    const { sampler, words, fractions, add } = inverseCdfBench(link);
    const random = new Random('test');
    const trials = range(64).map(() => []);
    for (let other = 1; other < code.codewords.length; other++) {
      const stretches = rankedStretches(code, other, offsets === 'asynchronous');
      trials.forEach((interferers, trial) => {
        const { quantile, at } = stretches[random.below(stretches.length)];
        words[trial] = Math.floor(quantile * 2 ** 16) - 2 ** 15;
        fractions[trial] = random.uint32() | 1;
        interferers.push(at(fractions[trial] / 2 ** 16));
      });
      add(sampler.cache.distributionOf(0, other), trials.length);
    }
    trials.forEach((interferers, trial) => {
      const { mai } = observe(link, { user: 0, bit: 0, interferers }, unused);
      expect(sampler.maiOf(trial)).toBeCloseTo(mai, 9);
    });
  });
  fc.assert(property, { seed: 1, numRuns: 60 });
});

test.each([
  ['chip-synchronous', 2 / 26, 1],
  ['asynchronous', 3 / 26, 0.75],
])(
  "a draw that ties with a step's first 16 bits is settled by the rest, %s",
  (offsets, chance, light) => {
    const { sampler, words, fractions, add } = inverseCdfBench(
      linkOf(p1Code(2, 13, 1, 13), { offsets }),
    );
    // In the pair whose two hits are adjacent, light is seen for three chips in place of four.
    const distribution = sampler.cache.distributions.findIndex(
      (pieces) => Math.abs(1 - pieces[0].probability - chance) < 1e-12,
    );
    sampler.kernel.seed(new Random('test'));
    words.fill(Math.floor(chance * 2 ** 16) - 2 ** 15);
    fractions.fill(2 ** 14);
    for (let round = 0; round < 200; round++) add(distribution, BLOCK.trials);
    const errors = range(BLOCK.trials).reduce(
      (all, trial) => all + sampler.maiOf(trial) / light,
      0,
    );
    expectRate({ errors, trials: 200 * BLOCK.trials }, (chance * 2 ** 16) % 1);
  },
);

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
