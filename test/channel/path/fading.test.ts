import { expect, test } from 'vitest';
import { fadeQuantileOf } from '../../../src/channel/path/fading.js';
import { planeWaveShapes } from '../../../src/channel/path/gamma-gamma.js';
import { drawTrial } from '../../../src/channel/trial.js';
import { gaussianAbove, gaussianDensity } from '../../../src/math/gaussian.js';
import { Random } from '../../../src/math/random.js';
import { range, sum } from '../../../src/math/sequences.js';
import { blankRecording, Tape } from '../../../src/math/tape.js';
import { linkOf, p1Code } from '../../support/links.js';
import { expectRelative } from '../../support/statistics.js';

const momentOf = (quantile, order) =>
  sum(
    range(1001)
      .map((index) => (index - 500) / 50)
      .map((z) => (gaussianDensity(z) * quantile(z) ** order) / 50),
  );

test.each([
  [{ scintillation: 0.3 }, 0.3],
  [{ alpha: 4, beta: 2 }, 1 / 4 + 1 / 2 + 1 / 8],
  [{ alpha: 0.5, beta: 0.5 }, 8],
  [{ alpha: 1e6, beta: 3e5 }, 1e-6 + 1 / 3e5],
])('%j has a mean of 1 and the variance %d', (fading, variance) => {
  const quantile = fadeQuantileOf(fading);
  expectRelative(momentOf(quantile, 1), 1, 1e-3 * Math.sqrt(variance));
  expectRelative(momentOf(quantile, 2) - momentOf(quantile, 1) ** 2, variance, 3e-3);
});

// For small h, P(X·Y < h) = (αβh)^β·Γ(α − β)/(Γ(α)·Γ(β + 1)).
test.each([1e-5, 1e-10])('a gamma-gamma fade falls under %d as its series says', (fade) => {
  const chance = (8 * fade) ** 2 / (6 * 2);
  expectRelative(fadeQuantileOf({ alpha: 4, beta: 2 })(-gaussianAbove(chance)), fade, 1e-3);
});

test.each([
  [0.2, 11.65, 10.12],
  [1.6, 4.03, 1.91],
  [3.5, 4.23, 1.36],
])('a Rytov variance of %d gives the shapes %d and %d', (rytov, alpha, beta) => {
  expect(planeWaveShapes(rytov)).toEqual([expect.closeTo(alpha, 2), expect.closeTo(beta, 2)]);
});

test('replaying the slow stream holds every path, and redraws the data', () => {
  const fading = { scintillation: 0.2, shared: false, tracking: true };
  const link = linkOf(p1Code(5, 11, 2, 100), { fading, powerSpreadDb: 3, extinctionDb: 10 });
  const [slow, random] = [blankRecording(), new Random('streams')];
  const [first, second] = range(2).map(() =>
    drawTrial(link, 0, new Tape().replay(slow, random), random),
  );
  expect(second.fade).toBe(first.fade);
  expect(second.interferers.map(({ delay }) => delay)).toEqual(
    first.interferers.map(({ delay }) => delay),
  );
  const ratios = first.interferers.map(({ laterPower }, index) =>
    Number((laterPower / second.interferers[index].laterPower).toPrecision(9)),
  );
  expect(new Set(ratios)).toEqual(new Set([0.1, 1, 10]));
});
