import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { TICKS_PER_CHIP } from '../../../src/channel/path/delays.js';
import { RECEIVERS } from '../../../src/channel/pulse/optics.js';
import { chipsPerBit, sizeOf } from '../../../src/codes/kinds.js';
import { gaussianTail } from '../../../src/math/gaussian.js';
import { Random } from '../../../src/math/random.js';
import { range } from '../../../src/math/sequences.js';
import { BeatReception } from '../../../src/network/decisions/beat-reception.js';
import { deciderFor } from '../../../src/network/decisions/deciders.js';
import { KeyedRandom } from '../../../src/network/decisions/keyed-random.js';
import { plainDecider } from '../../../src/network/decisions/plain.js';
import { dataFrom } from '../../../src/network/decisions/transmission.js';
import { Network } from '../../../src/network/network.js';
import { linkOf, p1Code } from '../../support/links.js';
import { expectRate } from '../../support/statistics.js';
import { collidingLink, randomPhaseCode, trafficOf } from '../support.js';

const PHOTODIODE = {
  powerDbm: -33,
  bitRate: 1e9,
  responsivity: 1,
  gain: 20,
  excessNoise: 4,
  darkCurrent: 5e-9,
  temperature: 298.15,
  loadResistance: 50,
};

/** Random codewords on a grid so small that cells share wavelengths and hits pile up. */
function crowdedCode(polarizations, wavelengths, slots, random) {
  const cellAt = (cell) => ({
    polarization: cell % polarizations,
    wavelength: Math.floor(cell / polarizations) % wavelengths,
    slot: Math.floor(cell / polarizations / wavelengths),
  });
  const cells = range(polarizations * wavelengths * slots);
  const codeword = () =>
    range(Math.min(3, cells.length))
      .reduce((chosen) => {
        const free = cells.filter((cell) => !chosen.includes(cell));
        return [...chosen, free[random.below(free.length)]];
      }, [])
      .map(cellAt);
  return { kind: 'pulse', polarizations, wavelengths, slots, codewords: range(6).map(codeword) };
}

/** Decides one packet both ways, among others that overlap it wholly, in part or not at all. */
function compare(link, packetBits, random) {
  const bit = chipsPerBit(link.code) * TICKS_PER_CHIP;
  const step = { synchronous: bit, 'chip-synchronous': TICKS_PER_CHIP }[link.offsets] ?? 1;
  const packet = packetBits * bit;
  const send = (user, start) => ({ user, start, key: random.uint32() | 0 });
  const wanted = send(0, 2 * packet);
  const others = range(sizeOf(link.code) - 1).flatMap((index) => {
    const start = packet + step * random.below(packet / step + 1);
    const next = start + packet + step * random.bit() * random.below(packet / step);
    return [send(index + 1, start), send(index + 1, next)];
  });
  const wrong = plainDecider(link, packetBits)(wanted, others);
  expect(deciderFor(link, packetBits)(wanted, [wanted, ...others])).toEqual(wrong);
  return wrong.length;
}

function expectTwinsAgree(settings, codeOf) {
  const common = {
    powers: fc.constantFrom(undefined, undefined, [1, 2, 0.5, 1, 3, 0.1]),
    offsets: fc.constantFrom('asynchronous', 'chip-synchronous', 'synchronous', { jitter: 1 }),
    powerSpreadDb: fc.constantFrom(0, 0, 6),
    extinctionDb: fc.constantFrom(null, null, 10),
  };
  let errors = 0;
  const property = fc.property(
    fc.record({ ...common, ...settings }),
    fc.constantFrom(1, 1, 0.6, 1.25),
    fc.constantFrom(1, 2, 31, 32, 33, 64, 150),
    fc.nat(),
    (setting, scale, packetBits, seed) => {
      const random = new Random(seed);
      const link = linkOf(codeOf(random, setting), setting);
      errors += compare({ ...link, threshold: scale * link.threshold }, packetBits, random);
    },
  );
  fc.assert(property, { seed: 1, numRuns: 400 });
  expect(errors).toBeGreaterThan(500);
}

describe('the bulk decider finds the errors that its twin finds', () => {
  test.each(RECEIVERS)('with the %s receiver', (receiver) => {
    const settings = {
      receiver: fc.constant(receiver),
      beatNoise: fc.boolean(),
      receivers: fc.constantFrom(undefined, [0]),
      skew: fc.constantFrom(0, 0, 0.15, -0.4, 1, 7.3),
      noise: fc.constantFrom(null, null, { sigma: 0.02 }, { sigma: 0.3 }, PHOTODIODE),
    };
    expectTwinsAgree(settings, (random, { receivers }) => {
      const code = crowdedCode(1 + random.bit(), 1 + random.below(3), 1 + random.below(6), random);
      const lighten = (codeword) => codeword.slice(receivers ? random.below(codeword.length) : 0);
      return { ...code, codewords: code.codewords.map(lighten) };
    });
  });

  test('with phase codes', () => {
    const settings = {
      carrier: fc.constantFrom('independent', { ratio: 0 }, { ratio: 1000.37 }),
      noise: fc.constantFrom(null, { sigma: 0.2 }, { sigma: 8 }),
    };
    expectTwinsAgree(settings, (random) => randomPhaseCode(4 + random.below(20), 6));
  });

  test.each([
    ['aloha', 'asynchronous'],
    ['slotted-aloha', { jitter: 0.4 }],
  ])('throughout a run of %s, given every packet ever sent', (access, offsets) => {
    const link = linkOf(p1Code(3, 7, 2, 9), { offsets });
    const traffic = trafficOf({ access, load: 5, packetBits: 40, retries: 1 });
    const bulk = deciderFor(link, 40);
    const decided = new Map();
    const record = (wanted, others) => decided.set(wanted, bulk(wanted, others)).get(wanted);
    new Network(link, traffic, record, new Random('run')).run(50, null);
    const all = [...decided.keys()];
    const settled = all.slice(0, -9);
    const plain = plainDecider(link, 40);
    expect(settled.map((sent) => decided.get(sent))).toEqual(
      settled.map((sent) => plain(sent, all)),
    );
    expect(settled.flatMap((sent) => decided.get(sent)).length).toBeGreaterThan(50);
  });
});

test.each(RECEIVERS)('under beat noise the bounds hug the true level of the %s', (receiver) => {
  const random = new Random('beats');
  for (const settings of [{}, { extinctionDb: 10, powerSpreadDb: 6 }, { skew: 0.4 }]) {
    const link = linkOf(crowdedCode(1, 2, 3, random), { receiver, beatNoise: true, ...settings });
    const reception = new BeatReception(link, 64, new KeyedRandom());
    const [wanted, ...others] = range(6).map((user) => ({
      user,
      start: random.below(20 * TICKS_PER_CHIP),
      key: random.uint32() | 0,
    }));
    const data = dataFrom(wanted, 32);
    reception.listen(wanted, others);
    reception.boundWordRoughly(32, data, -1);
    const rough = { low: [...reception.low], high: [...reception.high] };
    reception.boundWord(32, data, -1);
    for (const lane of range(32)) {
      const level = Math.min(...reception.levelsAt(32, lane, (data >>> lane) & 1));
      if ((data >>> lane) & 1) expect(level).toBeGreaterThan(rough.low[lane] - 1e-12);
      else expect(level).toBeLessThan(rough.high[lane] + 1e-12);
      expect(level).toBeGreaterThanOrEqual(reception.low[lane]);
      expect(level).toBeLessThanOrEqual(reception.high[lane]);
      expect(reception.high[lane] - reception.low[lane]).toBeLessThan(0.01);
    }
  }
});

test('a packet is harmed only where another overlaps it and sends a 1 on its 0', () => {
  const wanted = { user: 0, start: 0, key: 11 };
  const other = { user: 1, start: 70 * TICKS_PER_CHIP, key: 12 };
  const bitOf = (transmission, index) => dataFrom(transmission, index) & 1;
  const expected = range(100).filter((i) => i >= 70 && bitOf(other, i - 70) > bitOf(wanted, i));
  expect(expected.length).toBeGreaterThan(0);
  expect(deciderFor(collidingLink(2), 100)(wanted, [other])).toEqual(expected);
});

test('keyed Gaussians have the right tails, are independent, and stay within their bound', () => {
  const draws = new KeyedRandom();
  const trials = 400_000;
  const counts = { beyondOne: 0, beyondThree: 0, bothBeyondOne: 0, outOfReach: 0 };
  for (let trial = 0; trial < trials; trial++) {
    const deviationBound = draws.at(trial >> 8, trial & 255).deviationBound(2);
    const pair = [draws.gaussian(), draws.gaussian()];
    if (pair[0] > 1) counts.beyondOne++;
    if (pair[1] < -3) counts.beyondThree++;
    if (Math.min(...pair) > 1) counts.bothBeyondOne++;
    if (Math.max(...pair.map(Math.abs)) > deviationBound) counts.outOfReach++;
  }
  expectRate({ errors: counts.beyondOne, trials }, gaussianTail(1));
  expectRate({ errors: counts.beyondThree, trials }, gaussianTail(3));
  expectRate({ errors: counts.bothBeyondOne, trials }, gaussianTail(1) ** 2);
  expect(counts.outOfReach).toBe(0);
});
