import { expect, test } from 'vitest';
import { logBesselI0 } from '../../src/math/bessel.js';
import { chirpTransform } from '../../src/math/chirp.js';
import { PANEL_RADIANS, panelRule } from '../../src/math/panels.js';
import { Random } from '../../src/math/random.js';
import { dot, range, sum } from '../../src/math/sequences.js';
import { drawVonMisesCosine } from '../../src/math/von-mises.js';
import { expectWithinStandardErrors } from '../support/statistics.js';

/** The mean over the circle of f(cos ψ)·exp(κ(cos ψ − 1)). */
function circleMean(kappa, f) {
  const cosines = range(1000).map((step) => Math.cos((2 * Math.PI * step) / 1000));
  return sum(cosines.map((cos) => f(cos) * Math.exp(kappa * (cos - 1)))) / 1000;
}

test.each([0, 0.01, 1, 19.99, 20, 75, 2000])('ln I₀(%d) is its defining integral', (x) => {
  expect(logBesselI0(x) - x).toBeCloseTo(Math.log(circleMean(x, () => 1)), 11);
});

test.each([0, 0.7, 6, 200])('von Mises draws at κ = %d have the right moments', (kappa) => {
  const random = new Random('von Mises');
  const draws = range(40_000).map(() => drawVonMisesCosine(kappa, random));
  const moment = (n) => circleMean(kappa, (cos) => cos ** n) / circleMean(kappa, () => 1);
  for (const n of [1, 2]) {
    const error = Math.sqrt((moment(2 * n) - moment(n) ** 2) / draws.length);
    expectWithinStandardErrors(sum(draws.map((cos) => cos ** n)) / draws.length, moment(n), error);
  }
});

test('a panel integrates the fastest wave that it promises to', () => {
  const { nodes, weights } = panelRule([0, 30, 30, 130], PANEL_RADIANS);
  expect(dot(weights, nodes.map(Math.cos))).toBeCloseTo(Math.sin(130), 12);
});

test.each([
  [5, { start: 0.1, step: 1 / 16, count: 16 }],
  [7, { start: 0, step: 1 / 7, count: 7 }],
  [20, { start: -3.3, step: 0.013, count: 3 }],
])('the chirp transform of %d terms at %j is the direct sum', (terms, points) => {
  const random = new Random('chirp');
  const c = Float64Array.from(range(2 * terms), () => random.gaussian());
  const result = chirpTransform(terms, points)(c);
  for (const j of range(points.count)) {
    const x = points.start + j * points.step;
    const angles = range(terms).map((k) => -2 * Math.PI * (k - (terms - 1) / 2) * x);
    const real = angles.map((a, k) => c[2 * k] * Math.cos(a) - c[2 * k + 1] * Math.sin(a));
    const imaginary = angles.map((a, k) => c[2 * k] * Math.sin(a) + c[2 * k + 1] * Math.cos(a));
    expect(result[2 * j]).toBeCloseTo(sum(real), 10);
    expect(result[2 * j + 1]).toBeCloseTo(sum(imaginary), 10);
  }
});
