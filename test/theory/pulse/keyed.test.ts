import { expect, test } from 'vitest';
import { Random } from '../../../src/math/random.js';
import { range } from '../../../src/math/sequences.js';
import { predict } from '../../../src/theory/predict.js';
import { bruteForce, bruteForceByUser } from '../../support/brute-force.js';
import { crowdedCode, linkOf, p1Code } from '../../support/links.js';
import { AMPLIFIED, COUNTER, DIODE } from '../../support/detectors.js';
import { expectRelative } from '../../support/statistics.js';

/** Words of three pulses in twelve cells, so that a user's own words often share some. */
function keyedLink(keying, users, { polarizations = 1, weights = [3, 3, 3], ...settings } = {}) {
  const words = range(users).flatMap((user) => Array(keying.codeShift ?? 1).fill(weights[user]));
  const code = crowdedCode(words, new Random('keyed', words.length), polarizations);
  return linkOf(code, { keying, offsets: 'chip-synchronous', ...settings });
}

const CLASSES = { weights: [2, 3, 3], receivers: [1, 2], powers: [1.7, 1, 1] };

test.each([
  [{ ppm: 2 }, 3, {}],
  [{ ppm: 2 }, 3, { noise: AMPLIFIED, activity: 0.6, offsets: { fixed: [0, 5, -2] } }],
  [{ ppm: 2 }, 2, { noise: DIODE, extinctionDb: 8, polarizations: 2 }],
  [{ codeShift: 2 }, 3, { extinctionDb: 10, activity: 0.5 }],
  [{ codeShift: 2 }, 3, { noise: COUNTER, ...CLASSES }],
  [{ codeShift: 2 }, 3, { noise: { sigma: 0.4 }, offsets: 'synchronous', polarizations: 2 }],
])('%j for %d users with %j has the rate of the plain model', (keying, users, settings) => {
  const link = keyedLink(keying, users, settings);
  const { theory } = predict(link);
  expect(theory.exact).toBeGreaterThan(0);
  bruteForceByUser(link).forEach((rate, user) =>
    expectRelative(theory.exactByUser[user], rate, 2e-5),
  );
});

test.each([
  [{ ppm: 4 }, { weights: [2, 2], noise: { sigma: 0.4 } }],
  [{ ppm: 4 }, { noise: AMPLIFIED, offsets: { fixed: [0, 5] } }],
  [{ codeShift: 4 }, { extinctionDb: 10 }],
  [{ codeShift: 4 }, { noise: COUNTER, ...CLASSES, receivers: [1], offsets: 'synchronous' }],
])('the union bound for %j with %j is true, and close', (keying, settings) => {
  const link = keyedLink(keying, 2, settings);
  const { theory } = predict(link);
  const truth = bruteForce(link);
  expect(theory.exact).toBeNull();
  expect(theory.upperBound).toBeGreaterThanOrEqual(truth);
  expect(theory.upperBound).toBeLessThan(1.5 * truth);
});

test('too few users to draw level with the word that was sent are proved to cause no error', () => {
  const settings = { keying: { ppm: 4 }, offsets: 'chip-synchronous' };
  const isErrorFree = (users) => predict(linkOf(p1Code(5, 7, 1, users), settings)).errorFree;
  expect([isErrorFree(3), isErrorFree(6)]).toEqual([true, false]);
});
