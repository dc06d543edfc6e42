import { expect, test } from 'vitest';
import { TICKS_PER_CHIP, toTicks } from '../../../src/channel/path/delays.js';
import { ThresholdDecision } from '../../../src/channel/decision/threshold.js';
import { nominalThreshold, observe } from '../../../src/channel/kinds.js';
import { pulseAt } from '../../../src/codes/code.js';
import { Random } from '../../../src/math/random.js';
import { linkOf } from '../../support/links.js';
import { PHOTODIODE } from '../../support/reference.js';
import { expectRelative } from '../../support/statistics.js';

const word = [pulseAt(0, 0), pulseAt(1, 3)];
const code = {
  kind: 'pulse',
  polarizations: 1,
  wavelengths: 2,
  slots: 4,
  codewords: [word, word, word],
};
const interferer = (user, chips, earlierPower, laterPower) => ({
  user,
  delay: toTicks(chips),
  swapped: false,
  earlierPower,
  laterPower,
});
const see = (interferers, settings) =>
  observe(linkOf(code, settings), { user: 0, bit: 0, interferers }, new Random('test'));

test('a late interferer hits with its later bit, and an early one with its earlier bit', () => {
  expect(see([interferer(1, 0.25, 0, 1)]).mai).toBe(1.5);
  expect(see([interferer(1, 0.25, 1, 0)]).mai).toBe(0);
  expect(see([interferer(1, -0.25, 1, 0)]).mai).toBe(1.5);
  expect(see([interferer(1, -0.25, 0, 1)]).mai).toBe(0);
});

test('the limiter clips the instantaneous intensity, not the energy in a cell', () => {
  const sameHalf = [interferer(1, 0.5, 1, 1), interferer(2, 0.5, 1, 1)];
  const bothHalves = [interferer(1, 0.5, 1, 1), interferer(2, -0.5, 1, 1)];
  expect(see(sameHalf, { receiver: 'hard-limiter' })).toEqual({ mai: 2, levels: [1] });
  expect(see(bothHalves, { receiver: 'hard-limiter' })).toEqual({ mai: 2, levels: [2] });
  expect(see(sameHalf, { receiver: 'and' }).levels).toEqual([1, 1]);
});

test('decimal offsets that add up to a whole chip tie with the threshold', () => {
  expect(TICKS_PER_CHIP).toBeGreaterThanOrEqual(2 ** 16);
  const { levels } = see([interferer(1, 0.3, 1, 1), interferer(2, 0.7, 1, 1)]);
  expect(new ThresholdDecision(linkOf(code)).errorChance(levels, 0)).toBe(1);
});

test('the nominal threshold drops once anything is not ideal', () => {
  expect(nominalThreshold(linkOf(code))).toBe(2);
  expect(nominalThreshold(linkOf(code, { extinctionDb: 20 }))).toBe(1.5);
  expect(nominalThreshold(linkOf(code, { receiver: 'and', beatNoise: true }))).toBe(1);
});

test("an avalanche photodiode's noise matches a calculation in amperes", () => {
  const noise = { ...PHOTODIODE, powerDbm: -30, gain: 10, excessNoise: 5, responsivity: 0.8 };
  const [bandwidth, pulse] = [2e9, 0.8e-6];
  const shot = 2 * 1.602176634e-19 * bandwidth * 100 * 5 * (3 * pulse + 5e-9);
  const thermal = (4 * 1.380649e-23 * 298.15 * bandwidth) / 50;
  const sigma = new ThresholdDecision(linkOf(code, { noise })).sigmaAt(3);
  expectRelative(sigma * 10 * pulse, Math.sqrt(shot + thermal), 1e-12);
});
