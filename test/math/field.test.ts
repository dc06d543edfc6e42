import fc from 'fast-check';
import { expect, test } from 'vitest';
import { finiteField } from '../../src/math/field.js';
import { fullOrbitCount, isPrimePower, smallestPrimeFactor } from '../../src/math/integers.js';
import { cyclicOrdering, cyclicPlaces } from '../../src/math/projective-line.js';
import { range } from '../../src/math/sequences.js';

function digitwiseSum(a, b, prime) {
  if (a + b === 0) return 0;
  return (
    ((a + b) % prime) + prime * digitwiseSum(Math.floor(a / prime), Math.floor(b / prime), prime)
  );
}

test.each([...range(65).filter(isPrimePower), 251 ** 2, 3 ** 10, 2 ** 16, 65537])(
  'GF(%d) obeys the field laws',
  (order) => {
    const { add, multiply, divide, negate, exp } = finiteField(order);
    expect(new Set(range(order - 1).map(exp)).add(0).size).toBe(order);
    const element = fc.nat(order - 1);
    const laws = (a, b, c) =>
      add(a, b) === digitwiseSum(a, b, smallestPrimeFactor(order)) &&
      add(a, negate(a)) === 0 &&
      multiply(a, 1) === a &&
      multiply(a, add(b, c)) === add(multiply(a, b), multiply(a, c)) &&
      (b === 0 || multiply(divide(a, b), b) === a);
    fc.assert(fc.property(element, element, element, laws), { seed: order, numRuns: 200 });
  },
);

test("the projective line over GF(3) has the paper's order", () => {
  expect([...cyclicOrdering(finiteField(3))]).toEqual([
    [1, 0],
    [0, 1],
    [1, 2],
    [2, 2],
  ]);
});

test.each([2, 4, 9, 31, 128])('the cyclic order over GF(%d) meets each point once', (order) => {
  expect([...cyclicPlaces(order).toSorted()]).toEqual(range(order + 1));
});

test('full orbits of binary strings are the Lyndon words', () => {
  const count = (length) =>
    Number(fullOrbitCount(length, (period) => 2n ** BigInt(length / period)));
  expect([1, 2, 3, 4, 5, 6, 12].map(count)).toEqual([2, 1, 2, 3, 6, 9, 335]);
});
