import { expect, test } from 'vitest';
import { toTicks } from '../../../src/channel/path/delays.js';
import { nominalThreshold, observe } from '../../../src/channel/kinds.js';
import { pulseAt } from '../../../src/codes/code.js';
import { Random } from '../../../src/math/random.js';
import { linkOf } from '../../support/links.js';

const word = [pulseAt(0, 0), pulseAt(1, 1), pulseAt(2, 3), pulseAt(2, 0)];
const code = { kind: 'pulse', polarizations: 1, wavelengths: 3, slots: 4, codewords: [word, word] };
const see = (settings, trial) =>
  observe(linkOf(code, settings), { user: 0, interferers: [], ...trial }, new Random('test'));
const only = (number) => (bit) => (bit === number ? 1 : 0);

test('the outer wavelengths slip out of their cells, and the nominal threshold follows', () => {
  const settings = { skew: 0.25, receiver: 'and' };
  expect(see(settings, { bit: 1 }).levels).toEqual([0.75, 1, 0.75, 0.75]);
  expect(nominalThreshold(linkOf(code, settings))).toBe(3.25 / 2);
  expect(nominalThreshold(linkOf(code, { skew: 0.25 }))).toBe(2.75);
});

test("a user's own earlier bit counts in the decision and not in the MAI", () => {
  expect(see({ skew: 0.25 }, { bit: 0, furtherSymbols: only(-1) })).toEqual({
    mai: 0,
    levels: [0.25],
  });
  expect(see({ skew: -0.25 }, { bit: 0, furtherSymbols: only(1) }).levels).toEqual([0.25]);
});

test('a skew of two bits brings pulses from two bits before and after', () => {
  const dark = { user: 1, delay: toTicks(0), swapped: false, earlierPower: 0, laterPower: 0 };
  const maiFrom = (number) =>
    see({ skew: 8 }, { bit: 0, interferers: [{ ...dark, furtherBits: only(number) }] }).mai;
  expect([-3, -2, 1, 2].map(maiFrom)).toEqual([0, 2, 0, 1]);
});
