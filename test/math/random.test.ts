import { expect, test } from 'vitest';
import { PooledRandom } from '../../src/math/pooled-random.js';
import { gaussLegendre } from '../../src/math/quadrature.js';
import { Random, shuffledIndices } from '../../src/math/random.js';
import { dot, range, sum } from '../../src/math/sequences.js';
import { expectRate, expectRelative } from '../support/statistics.js';

test("the generator gives xoshiro128++'s sequence, as worked out in big integers", () => {
  const random = new Random('test');
  const state = [...random.state].map((word) => BigInt(word >>> 0));
  const low = (value) => BigInt.asUintN(32, value);
  const rotate = (value, bits) => low((low(value) << bits) | (low(value) >> (32n - bits)));
  for (let step = 0; step < 100; step++) {
    expect(BigInt(random.uint32())).toBe(low(rotate(state[0] + state[3], 7n) + state[0]));
    const shifted = low(state[1] << 9n);
    state[2] ^= state[0];
    state[3] ^= state[1];
    state[1] ^= state[2];
    state[0] ^= state[3];
    state[2] ^= shifted;
    state[3] = rotate(state[3], 11n);
  }
});

test('a name fixes a stream, and similar names give different ones', () => {
  const first = (...name) => new Random(...name).uint32();
  expect(first('a', 1)).toBe(first('a', 1));
  expect(new Set([first(1), first(11), first(1, 1), first('1')]).size).toBe(4);
});

test('Gaussian draws pass two standard deviations as often as they should', () => {
  const random = new Random('test');
  const errors = sum(range(2e5).map(() => +(random.gaussian() > 2)));
  expectRate({ errors, trials: 2e5 }, 0.02275013);
});

test('a pooled exponential is −ln u, for the u that its words give', () => {
  const [pooled, twin] = [0, 1].map(() => new PooledRandom(new Random('test')));
  const uniforms = range(512).map(
    () => 2 ** -(1 + Math.clz32(twin.uint32())) * (1 + (twin.uint32() + 0.5) / 2 ** 32),
  );
  for (const u of uniforms.reverse()) expect(pooled.exponential()).toBeCloseTo(-Math.log(u), 12);
});

test.each([
  ['uniform', 0.9, 0.1],
  ['exponential', 0.3, Math.exp(-0.3)],
  ['exponential', 6, Math.exp(-6)],
])('a pooled %s passes %d as often as it should', (draw, limit, chance) => {
  const random = new PooledRandom(new Random('test'));
  const errors = sum(range(2e5).map(() => +(random[draw]() > limit)));
  expectRate({ errors, trials: 2e5 }, chance);
});

test('a shuffle gives every order equally often', () => {
  const random = new Random('test');
  const orders = range(6000).map(() => [...shuffledIndices(3n, random)].join(''));
  expect(new Set(orders)).toEqual(new Set(['012', '021', '102', '120', '201', '210']));
  for (const order of new Set(orders)) {
    expectRate({ errors: orders.filter((other) => other === order).length, trials: 6000 }, 1 / 6);
  }
});

test.each([1, 2, 7, 40])('%d Gauss nodes integrate the highest power that they should', (n) => {
  const { nodes, weights } = gaussLegendre(n);
  expectRelative(
    dot(
      weights,
      nodes.map((x) => x ** (2 * n - 1)),
    ),
    1 / (2 * n),
    1e-12,
  );
});
