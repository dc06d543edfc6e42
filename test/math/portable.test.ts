import { describe, expect, test } from 'vitest';
import * as portable from '../../src/math/portable.js';
import { Random } from '../../src/math/random.js';

const random = new Random('portable');
const between = (low, high) => low + (high - low) * random.uniform();
const whole = (low, high) => Math.floor(between(low, high));
const anySize = () => 2 ** between(-1074, 1024);
const signed = () => (random.bit() ? -1 : 1) * 2 ** between(-50, 30);

const ANGLES = [
  () => [signed()],
  () => [between(-50, 50)],
  () => [anySize()],
  () => [whole(0, 200) * (Math.PI / 2) * (1 + random.bit() * 1e-9 * signed())],
];
const POSITIVE = [() => [anySize()], () => [between(0, 2)], () => [1 + signed()]];
const ARGUMENTS = {
  exp: [() => [signed()], () => [between(-750, 750)]],
  expm1: [() => [signed()]],
  sinh: [() => [signed()]],
  log: POSITIVE,
  log2: POSITIVE,
  log10: POSITIVE,
  log1p: [() => [signed()]],
  sin: ANGLES,
  cos: ANGLES,
  acos: [() => [between(-1, 1)], () => [signed()]],
  hypot: [() => [signed(), signed()]],
  pow: [
    () => [between(0, 20), between(-10, 10)],
    () => [anySize(), between(-2, 2)],
    () => [10, whole(-330, 330)],
    () => [2, whole(-1100, 1100)],
    () => [whole(-30, 30), whole(-20, 20)],
    () => [1 + between(-1e-3, 1e-3), between(-1e5, 1e5)],
  ],
};
const EDGES = [0, -0, 1, -1, 2, 0.5, -0.5, 3, Infinity, -Infinity, NaN, 5e-324, 1e308, Math.PI];

/** Node.js 20 made the saved results. Other engines may round the other way. */
const isReference = process.versions.node.startsWith('20.') && process.arch === 'x64';
const agree = (ours, theirs) =>
  Object.is(ours, theirs) ||
  (!isReference && Math.abs(ours - theirs) <= Math.max(5e-16 * Math.abs(theirs), 5e-324));

describe.each(Object.entries(ARGUMENTS))('%s', (name, draws) => {
  const differing = (cases) =>
    cases.filter((values) => !agree(portable[name](...values), Math[name](...values)));

  test("gives the engine's value over its whole range", () => {
    const cases = draws.flatMap((draw) => Array.from({ length: 5000 }, draw));
    expect(differing(cases)).toEqual([]);
  });

  test("gives the engine's value at zeros, infinities and other edges", () => {
    const pairs = EDGES.flatMap((x) => EDGES.map((y) => [x, y]));
    expect(differing(pairs)).toEqual([]);
  });
});
