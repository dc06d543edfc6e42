import { expect, test } from 'vitest';
import { gaussianTail } from '../../../src/math/gaussian.js';
import { isPrime } from '../../../src/math/integers.js';
import { Random } from '../../../src/math/random.js';
import { range } from '../../../src/math/sequences.js';
import { searchFor } from '../../../src/run/solve/search.js';

function search(target, keyRange, probeAt) {
  const steps = searchFor(target, { whole: false, exists: () => true, ...keyRange });
  let [step, asked, full] = [steps.next(), 0, 0];
  for (; !step.done; asked++) {
    full += !step.value.rough;
    step = steps.next({ ...step.value, ...probeAt(step.value) });
  }
  return { ...step.value, asked, full };
}

const exact =
  (rateAt) =>
  ({ value }) => ({ rate: rateAt(value), low: rateAt(value), high: rateAt(value), rough: false });

const noisy =
  (rateAt, random) =>
  ({ value, rough }) => {
    const doubt = rough ? 0.3 : 0.05;
    const rate = Math.min(0.5, rateAt(value)) * Math.exp((doubt / 1.96) * random.gaussian());
    return { rate, low: rate * Math.exp(-doubt), high: rate * Math.exp(doubt), simulated: true };
  };

/** Q = 6 at −20 dBm. */
const waterfall = (dbm) => gaussianTail(6 * 10 ** ((dbm + 20) / 10));
const POWERS = { from: -40, to: 0 };

test.each([0, 1e-15, 1e-10, 9e-10])('a waterfall over a floor of %d is bracketed', (floor) => {
  const rateAt = (dbm) => waterfall(dbm) + floor;
  const found = search(1e-9, POWERS, exact(rateAt));
  expect(found).toMatchObject({ status: 'solved', meets: 'above', method: 'theory', notes: [] });
  expect(found.value).toBe(found.high);
  expect(rateAt(found.high)).toBeLessThanOrEqual(1e-9);
  expect(rateAt(found.low)).toBeGreaterThan(1e-9);
  expect(found.high - found.low).toBeLessThan(0.01);
  expect(found.asked).toBeLessThanOrEqual(floor < 1e-10 ? 14 : 22);
});

test('whole numbers give the last that meets the target, among those that exist', () => {
  const rateAt = (users) => (users < 8 ? 0 : gaussianTail(60 / Math.sqrt(users)));
  for (const exists of [() => true, isPrime]) {
    for (const target of [1e-300, 1e-30, 1e-12, 1e-9, 1e-3]) {
      const values = range(998).filter((value) => value >= 2 && exists(value));
      const next = values.findIndex((value) => rateAt(value) > target);
      const found = search(target, { from: 2, to: 997, whole: true, exists }, exact(rateAt));
      expect(found).toMatchObject({ value: values[next - 1], high: values[next], meets: 'below' });
    }
  }
});

test('a jump is closed in on from both sides', () => {
  const rateAt = (value) => (value <= Math.PI ? 1e-12 : 1e-3);
  const { low, high, value } = search(1e-9, { from: 0, to: 10 }, exact(rateAt));
  expect([value <= Math.PI, high > Math.PI, high - low < 1e-4]).toEqual([true, true, true]);
});

test('a floor is told from a range that is too short, and from a valley', () => {
  const floored = exact((dbm) => waterfall(dbm) + 1e-6);
  expect(search(1e-9, POWERS, floored)).toMatchObject({ status: 'never', floor: 1e-6 });
  expect(search(1e-9, { from: -5, to: 0 }, floored).floor).toBe(1e-6);
  for (const to of [-21, -39]) {
    const short = search(1e-9, { from: -40, to }, floored);
    expect(short).toMatchObject({ status: 'never', floor: null, at: to, value: null });
  }
  const valley = exact((x) => 1e-6 * (1 + 100 * (x - 3.3) ** 2));
  expect(search(1e-9, { from: 0, to: 10 }, valley)).toMatchObject({
    floor: null,
    at: expect.closeTo(3.3, 1),
  });
  expect(search(1e-3, { from: -20, to: 0 }, floored)).toMatchObject({ status: 'always', at: -20 });
});

test.each([0.4, 3.3, 6.1, 9.3])('a narrow window at %d gives its upper edge, and says so', (at) => {
  const rateAt = (x) => 0.5 * 10 ** (-9 / (1 + Math.abs(x - at) / 3));
  const { value, notes } = search(rateAt(at + 0.1), { from: 0, to: 10 }, exact(rateAt));
  expect(value).toBeCloseTo(at + 0.1, 2);
  const [, a, b] = /not monotonic.*rises.*between (\S+) and (\S+);/.exec(notes[0]).map(Number);
  expect([a < at - 0.1, at - 0.1 < b]).toEqual([true, true]);
});

test.each([0, 4e-10])('simulated bounds cover the crossing, over a floor of %d', (floor) => {
  const rateAt = (dbm) => waterfall(dbm) + floor;
  const random = new Random('solve', floor);
  const all = range(200).map(() => search(1e-9, POWERS, noisy(rateAt, random)));
  const covered = all.filter(({ low, high }) => rateAt(low) > 1e-9 && rateAt(high) <= 1e-9);
  expect(covered.length).toBeGreaterThanOrEqual(0.95 * all.length);
  for (const { low, value, high } of all) expect(low <= value && value <= high).toBe(true);
  const errors = all.map(({ value }) => Math.log(rateAt(value) / 1e-9) ** 2);
  // No worse than the standard error of one full run, and from a handful of them.
  expect(Math.sqrt(errors.reduce((a, b) => a + b) / all.length)).toBeLessThan(0.05 / 1.96);
  expect(all.reduce((runs, { full }) => runs + full, 0) / all.length).toBeLessThan(10);
});

test('runs that see no error prove nothing below their limit', () => {
  const counted = ({ value }) =>
    waterfall(value) > 1e-7
      ? exact(waterfall)({ value })
      : { rate: null, low: 0, high: 1e-7, rough: false, simulated: true };
  expect(search(1e-9, POWERS, counted)).toMatchObject({ status: 'undecided', value: null });
  expect(search(1e-5, POWERS, counted).status).toBe('solved');
});
