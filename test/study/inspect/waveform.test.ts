import { chunk, mean, sampleStandardDeviation } from 'simple-statistics';
import { describe, expect, test } from 'vitest';
import { TICKS_PER_CHIP } from '../../../src/channel/path/delays.js';
import { decisionOf } from '../../../src/channel/decision/decision.js';
import { observe } from '../../../src/channel/kinds.js';
import { Random } from '../../../src/math/random.js';
import { range, sum } from '../../../src/math/sequences.js';
import { findWrongBit } from '../../../src/study/inspect/wrong-bit.js';
import { registerPlugin } from '../../../src/plugins/registry.js';
import { expectWithinStandardErrors } from '../../support/statistics.js';
import { inspectorOf } from '../../support/inspect.js';

const CUBIC = { codes: [{ family: 'cubic', modes: 13 }], users: 4 };
const SPECTRAL = { codes: [{ family: 'sac-mqc', weight: 4 }], users: 3 };
const doubleLimiter = {
  prepare: ({ word }) => ({
    cells: word,
    combine: (cells) => (cells.every((x) => x >= 1) ? word.length : 0),
  }),
};
const plugins = [
  registerPlugin(
    { file: 'x.js', hash: 'inspect', url: '', source: '' },
    { receivers: { doubleLimiter } },
  ),
];
const middleOf = ({ bottom, top }) => Math.round((bottom + top) / 2);

/** The drawn light in one drawn cell, clipped at `ceiling`, and summed between the pulses' edges. */
function energyIn(cell, pulses, ceiling) {
  const inRow = pulses.filter((pulse) => middleOf(pulse) === middleOf(cell));
  const inside = inRow
    .flatMap(({ from, to }) => [from, to])
    .filter((at) => at > cell.from && at < cell.to);
  const edges = [cell.from, ...inside.sort((a, b) => a - b), cell.to];
  return sum(
    edges.slice(1).map((end, index) => {
      const at = (edges[index] + end) / 2;
      const lit = inRow.filter(({ from, to }) => from < at && at < to);
      return (end - edges[index]) * Math.min(ceiling, sum(lit.map(({ power }) => power)));
    }),
  );
}

function expectPlainDecisions(link, { decisions, output }) {
  for (const { time, trial, decided } of decisions) {
    const { levels } = observe(link, trial, new Random('unused'));
    expect(output.find((sample) => sample.time === time).level).toBeCloseTo(
      levels.length * Math.min(...levels),
      9,
    );
    expect(decided).toBe(decisionOf(link).symbolOf({ levels }, new Random('unused')));
  }
}

describe("the waveform's output", () => {
  test.each([
    ['any delay', {}],
    ['whole chips', { offsets: 'chip-synchronous' }],
    ['jitter', { offsets: { jitter: 2 } }],
    ['unequal powers', { powerSpreadDb: 6, extinctionDb: 8 }],
    ['a limiter', { receiver: 'hard-limiter' }],
    ['a detector in each cell', { receiver: 'and' }],
    ['skew', { skew: 0.3 }],
    ['classes', { classes: [{ users: 2, powerDb: 3 }, { weight: 3 }] }],
    ['skew of more than a bit', { skew: 7, threshold: 2 }],
    [
      'two polarizations',
      { codes: [{ family: 'random', wavelengths: 4, slots: 11, weight: 4, polarizations: 2 }] },
    ],
  ])('is the light drawn in the cells, and the plain model, with %s', async (_, settings) => {
    const inspector = await inspectorOf(settings, { user: 3 });
    const { link } = inspector.subject;
    const waveform = inspector.waveform({ bits: 4, delays: { 1: 2.25 } });
    const { chipsPerBit, cells, pulses, output } = waveform;
    const ceiling = link.receiver === 'hard-limiter' ? 1 : Infinity;
    // An earlier window starts before the picture does.
    const samples = output.filter(({ time }) => time >= chipsPerBit);
    expect(samples.length).toBeGreaterThan(100);
    for (const { time, level } of samples) {
      const late = time - chipsPerBit;
      const energies = cells
        .slice(0, cells.length / 4)
        .map((cell) =>
          energyIn({ ...cell, from: cell.from + late, to: cell.to + late }, pulses, ceiling),
        );
      const drawn =
        link.receiver === 'and' ? energies.length * Math.min(...energies) : sum(energies);
      expect(level).toBeCloseTo(drawn, 4);
    }
    expectPlainDecisions(link, waveform);
  });

  test("is the sum of a phase code's modes, and the plain model", async () => {
    const inspector = await inspectorOf({ ...CUBIC, offsets: { jitter: 0.5 }, extinctionDb: 10 });
    const { link } = inspector.subject;
    const { sequences, modes } = link.code;
    const waveform = inspector.waveform();
    for (const { time: decidedAt, trial } of waveform.decisions) {
      const wanted = { user: 0, delay: 0, carrierPhase: 0, laterPower: trial.bit ? 1 : 0.1 };
      const samples = waveform.output.filter(({ time }) => Math.abs(time - decidedAt) < 4);
      expect(samples.length).toBeGreaterThan(20);
      for (const { time, level } of samples) {
        const terms = [wanted, ...trial.interferers].flatMap(
          ({ user, delay, carrierPhase, laterPower }) =>
            range(modes).map((mode) => {
              const turns = (mode * (delay / TICKS_PER_CHIP - time + decidedAt)) / modes;
              return [
                Math.sqrt(laterPower),
                carrierPhase + sequences[user][mode] - sequences[0][mode] - 2 * Math.PI * turns,
              ];
            }),
        );
        const [real, imaginary] = [Math.cos, Math.sin].map((part) =>
          sum(terms.map(([size, angle]) => size * part(angle))),
        );
        expect(level).toBeCloseTo(real ** 2 + imaginary ** 2, 2);
      }
    }
    expectPlainDecisions(link, waveform);
  });

  test.each(['complementary', 'direct'])(
    "is the light drawn in a spectral code's bins, with %s detection",
    async (detection) => {
      // So wide a source leaves next to no intensity noise.
      const inspector = await inspectorOf({
        ...SPECTRAL,
        detection,
        sourceWidthGHz: 1e5,
        noise: { powerDbm: 10, bitRate: 1e3 },
      });
      const { link } = inspector.subject;
      const { cells, pulses, output, decisions } = inspector.waveform();
      const added = cells.filter(({ from }) => from === 0).map(middleOf);
      const gainOf = (bin) => (added.includes(bin) ? 1 : detection === 'direct' ? 0 : -1 / 3);
      const samples = output.filter(({ time }) => time >= 1);
      expect(samples.length).toBeGreaterThan(100);
      for (const { time, level } of samples) {
        const lights = pulses.map(
          (pulse) =>
            gainOf(middleOf(pulse)) *
            Math.max(0, Math.min(pulse.to, time) - Math.max(pulse.from, time - 1)),
        );
        expect(level).toBeCloseTo(sum(lights), 5);
      }
      for (const { trial, level } of decisions)
        expect(observe(link, trial, new Random('light')).levels[0]).toBeCloseTo(level, 2);
    },
  );

  test.each([{ ppm: 4 }, { codeShift: 2 }])(
    "is the light drawn in each correlator's cells over the fade, with %j",
    async (keying) => {
      const fading = { scintillation: 0.5 };
      const inspector = await inspectorOf({
        keying,
        fading,
        users: 5,
        activity: 0.7,
        extinctionDb: 9,
      });
      const { cells, pulses, decisions } = inspector.waveform({ bits: 3 });
      const energies = cells.map((cell) => energyIn(cell, pulses, Infinity));
      const levels = decisions.flatMap(({ correlators, trial }) =>
        correlators.map(({ level }) => level * trial.fade),
      );
      expect(levels).toEqual(chunk(energies, 5).map((word) => expect.closeTo(sum(word), 4)));
      expect(levels.length).toBe(3 * Object.values(keying)[0]);
    },
  );

  test('follows a moved user, and no other', async () => {
    const inspector = await inspectorOf({ users: 3 });
    const [before, after] = [2, 2.5].map((delay) => inspector.waveform({ delays: { 1: delay } }));
    const of = ({ pulses }, user) =>
      pulses
        .filter((pulse) => pulse.user === user && pulse.from > 3 && pulse.to < 60)
        .map(({ from }) => from);
    expect(of(after, 2)).toEqual(of(before, 2));
    expect(of(before, 1).length).toBeGreaterThan(3);
    expect(after.pulses.filter(({ user }) => user === 1).map(({ from }) => from)).toEqual(
      expect.arrayContaining(of(before, 1).map((from) => from + 0.5)),
    );
  });
});

describe('the bit that is sought as an error', () => {
  test.each([
    [
      'interference alone',
      {
        codes: [{ family: 'P1', wavelengths: 11, slots: 67, kappa: 1 }],
        users: 12,
        offsets: 'chip-synchronous',
      },
      1e-12,
    ],
    ['noise alone', { users: 1, threshold: 2.5, noise: { sigma: 0.3 } }, 1e-15],
    ['a detector in each cell', { users: 3, receiver: 'and', noise: { sigma: 0.08 } }, 1],
    ['beat noise', { users: 4, beatNoise: true, threshold: 3 }, 1],
    ['skew', { users: 6, skew: 0.2 }, 1],
    ['a spectral code', { ...SPECTRAL, noise: { powerDbm: -20, bitRate: 622e6 } }, 1],
    [
      'unequal spectra',
      { ...SPECTRAL, noise: { powerDbm: -20, bitRate: 622e6 }, powerSpreadDb: 3, extinctionDb: 9 },
      1,
    ],
    ['a phase code', { ...CUBIC, codes: [{ family: 'cubic', modes: 31 }] }, 1],
    ['a plug-in', { users: 6, receiver: 'doubleLimiter', plugins, offsets: 'chip-synchronous' }, 1],
    ['a fade', { users: 3, fading: { rytov: 0.3 }, noise: { sigma: 0.2 } }, 1],
    ['4-PPM and photon counting', { users: 2, keying: { ppm: 4 }, noise: { photons: 3 } }, 1],
    ['two phase codes', { ...CUBIC, keying: { codeShift: 2 } }, 1],
  ])('errs in the plain model, with %s', async (_, settings, rateBelow) => {
    const inspector = await inspectorOf(settings);
    const { link } = inspector.subject;
    if (rateBelow < 1) expect((await inspector.trueRate()).value).toBeLessThan(rateBelow);

    const { decisions, wrongBit } = inspector.waveform({ error: true });
    const { trial, sent, decided, shares, noisyLevel, correlators } = decisions[wrongBit];
    expect([trial.bit, decided === sent]).toEqual([sent, false]);
    if (link.keying) expect(noisyLevel + 1e-6).toBeGreaterThan(correlators[sent].noisyLevel);
    else expect(noisyLevel + 1e-6 > link.threshold).toBe(sent === 0);
    if (link.kind === 'spectral' || link.beatNoise) return;
    const { levels, mai, fade = 1 } = observe(link, trial, new Random('unused'));
    const plain = chunk(levels, levels.length / correlators.length);
    expect(correlators.map(({ level }) => level * fade)).toEqual(
      plain.map((cells) => expect.closeTo(cells.length * Math.min(...cells), 4)),
    );
    if (link.kind === 'pulse' && !link.keying)
      expect(sum(shares.map((share) => share.mai))).toBeCloseTo(mai, 6);
  });

  test('has the noise that two Gaussian correlators have when they err', async () => {
    const { link } = (await inspectorOf({ users: 1, keying: { ppm: 2 }, noise: { sigma: 1 } }))
      .subject;
    const found = range(24).map((seed) => findWrongBit(link, seed).outputs);
    // The sum of two such outputs does not depend on their difference, and so not on the error.
    const sums = found.map(sum);
    expectWithinStandardErrors(mean(sums), 5, Math.sqrt(2 / 24));
    expect(sampleStandardDeviation(sums)).toBeGreaterThan(0.7);
    // The lead is √2·(φ(z)/Q(z) − z) on average, at z = 5/√2, and about exponential.
    expectWithinStandardErrors(
      mean(found.map(([a, b]) => Math.abs(a - b))),
      0.353,
      0.353 / Math.sqrt(24),
    );
  });

  test('is at the receiver that was asked for', async () => {
    const inspector = await inspectorOf({}, { user: 7 });
    expect(inspector.waveform({ error: true }).user).toBe(7);
  });

  test('is refused where no error can happen', async () => {
    const inspector = await inspectorOf({ users: 2 });
    expect(() => inspector.waveform({ error: true })).toThrow(/no error.*more users/);
  });
});
