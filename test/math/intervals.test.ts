import { expect, test } from 'vitest';
import { binomialInterval, meanInterval } from '../../src/math/intervals.js';
import { expectRelative } from '../support/statistics.js';

function binomialAtMost(count, trials, p) {
  let term = Math.exp(trials * Math.log1p(-p));
  let total = term;
  for (let k = 1; k <= count; k++) total += term *= (((trials - k + 1) / k) * p) / (1 - p);
  return total;
}

test.each([
  [3, 20],
  [40, 1e4],
  [5, 1e12],
])('each end of the interval for %d in %d leaves a tail of 2.5%%', (count, trials) => {
  const { low, high } = binomialInterval(count, trials);
  expectRelative(binomialAtMost(count, trials, high), 0.025, 1e-3);
  expectRelative(1 - binomialAtMost(count - 1, trials, low), 0.025, 1e-3);
});

test('no successes give an upper limit', () => {
  expectRelative(binomialInterval(0, 1e8).high, -Math.log(0.025) / 1e8, 1e-6);
});

test('the mean of four equal intervals is half as wide', () => {
  const { estimate, low, high } = meanInterval(Array(4).fill({ estimate: 10, low: 8, high: 14 }));
  expect([estimate, low, high].map((value) => Number(value.toFixed(9)))).toEqual([10, 9, 12]);
});
