import { expect, test } from 'vitest';
import { TICKS_PER_CHIP } from '../../../src/channel/path/delays.js';
import { interferingField } from '../../../src/channel/phase/field.js';
import { fixedDelay } from '../../../src/channel/phase/window.js';
import { Random } from '../../../src/math/random.js';
import { range } from '../../../src/math/sequences.js';
import { INTERPOLATION_ERROR } from '../../../src/montecarlo/phase/envelope-table.js';
import { FieldBlock } from '../../../src/montecarlo/phase/field-block.js';
import { phaseSampler } from '../../../src/montecarlo/phase/sampler.js';
import { samplePlainly } from '../../../src/montecarlo/sampler.js';
import { loadKernel } from '../../../src/host/kernel-files.js';
import {
  PHASE_CASES,
  PHASE_SETTINGS,
  phaseLink,
  runKernel,
  runTwin,
  theoryOf,
} from '../../support/phase.js';
import { expectRate, expectWithinStandardErrors } from '../../support/statistics.js';

const TRIALS = 999;

/** The largest distance, over K, from the kernel's field to the twin's on the kernel's own draws. */
function worstDistance(link, tableBytes) {
  const { modes, sequences } = link.code;
  const random = new Random('twin');
  const block = new FieldBlock(link, loadKernel, tableBytes);
  const trials = range(TRIALS).map(() => ({ user: 1, bit: 0, interferers: [] }));
  block.begin(TRIALS, random);
  for (const other of range(sequences.length).filter((other) => other !== 1)) {
    block.drawData();
    const count = block.addLight(1, other, 1, random);
    expectRate({ errors: count, trials: TRIALS }, 1 / 2);
    for (const at of range(count)) {
      const chips = block.window.start + block.places[at] * block.chipsPerPlace;
      trials[block.list[at]].interferers.push({
        user: other,
        delay: (chips + fixedDelay(link, 1, other)) * TICKS_PER_CHIP,
        laterPower: 1,
        // The kernel's angle turns the envelope, which leads the field by the middle mode's phase.
        carrierPhase:
          2 * Math.PI * (block.angles[at] / 2 ** 32 + (chips * (modes - 1)) / (2 * modes)),
      });
    }
  }
  const distances = trials.map((trial, at) => {
    const { real, imaginary } = interferingField(link, trial);
    const distance = Math.hypot(real - block.sums[2 * at], imaginary - block.sums[2 * at + 1]);
    return distance / modes / Math.max(1, trial.interferers.length);
  });
  return Math.max(...distances);
}

const CARRIERS = ['independent', { ratio: 2.5 }, { ratio: 19_341.3 }];

test.each([
  ['asynchronous', INTERPOLATION_ERROR],
  [{ jitter: 0.7 }, INTERPOLATION_ERROR],
  [{ jitter: 40 }, INTERPOLATION_ERROR],
  ['chip-synchronous', 5e-7],
  ['synchronous', 5e-7],
  [{ fixed: [0.25, -3, 100.5, 7] }, 5e-7],
])('on the same draws the kernel gives the twin’s field, with offsets %j', (offsets, error) => {
  for (const carrier of CARRIERS) {
    // Walsh pairs put all their modes in phase, which is the worst case for a table.
    for (const [family, modes] of [
      ['walsh', 32],
      ['cubic', 31],
    ]) {
      expect(worstDistance(phaseLink(family, modes, 4, { offsets, carrier }))).toBeLessThan(error);
    }
  }
});

test('pairs beyond the tables’ memory give the twin’s field too', () => {
  const link = phaseLink('random-phase', 8, 12, { carrier: { ratio: 2.5 } });
  // Room for 16 tables ends among the receiver's pairs.
  expect(worstDistance(link, 16 * 1024)).toBeLessThan(INTERPOLATION_ERROR);
  expect(worstDistance(link, 0)).toBeLessThan(5e-7);
});

test.each(PHASE_CASES)('simulation meets the reference for $name', ({ link, ber }) => {
  expectRate(runKernel(link, ber < 1e-4 ? 1e7 : 3e5), ber);
});

test.each(PHASE_SETTINGS)('simulation meets the exact rate: %s', (_, link) => {
  const { exact, maiMean, maiVariance } = theoryOf(link);
  const { mai, ...counts } = runKernel(link, 300_000);
  expectRate(counts, exact);
  expectWithinStandardErrors(mai.sum / mai.samples, maiMean, Math.sqrt(maiVariance / mai.samples));
});

test.each(['asynchronous', 'chip-synchronous', { jitter: 0.4 }])(
  'with a shared carrier and offsets %j, the kernel errs as often as the twin',
  (offsets) => {
    const link = phaseLink('cubic', 7, 4, { offsets, carrier: { ratio: 2.5 } });
    const [fast, plain] = [runKernel(link, 300_000), runTwin(link, 50_000)];
    const rate = fast.errors / fast.trials;
    const error = Math.sqrt(rate * (1 - rate) * (1 / fast.trials + 1 / plain.trials));
    expectWithinStandardErrors(plain.errors / plain.trials, rate, error);
  },
);

test('ties with the threshold and with a bin’s edge fall as in the model', () => {
  const link = phaseLink('cubic', 31, 2, { offsets: 'chip-synchronous', threshold: 31 });
  const tally = runKernel(link, 100_000);
  expectRate(tally, 1 / 4);
  expect(tally.mai.histogram.map(Boolean)).toEqual([true, false, true]);
});

test('Walsh sequences in step give no interference at all', () => {
  expect(runKernel(phaseLink('walsh', 32, 9, { offsets: 'synchronous' }), 1000).mai.max).toBe(0);
});

test('a batch does not depend on those before it', () => {
  const link = phaseLink('gold', 7, 9, { offsets: { jitter: 1 }, extinctionDb: 10 });
  const used = phaseSampler(link, loadKernel);
  samplePlainly(link, used, 30_001, new Random('earlier'));
  expect(samplePlainly(link, used, 1003, new Random('kernel'))).toEqual(runKernel(link, 1003));
});
