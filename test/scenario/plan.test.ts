import { expect, test } from 'vitest';
import { codeToJson } from '../../src/codes/code-json.js';
import { range } from '../../src/math/sequences.js';
import { expand } from '../../src/scenario/keys/sweep.js';
import { exactErrorRate } from '../../src/theory/predict.js';
import { linkOf } from '../support/links.js';
import { planOf, SMALL_CODE } from '../support/runs.js';

function assigned(scenario) {
  const [{ settings, assignments }] = planOf(scenario).points;
  return assignments[0].codeFor(settings.users);
}
const slotsOf = ({ codewords }) => codewords.map((codeword) => codeword.map(({ slot }) => slot));

test('ranges give the numbers that people expect', () => {
  expect(expand({ from: -0.3, to: 0.3, step: 0.1 }, '')).toEqual([
    -0.3, -0.2, -0.1, 0, 0.1, 0.2, 0.3,
  ]);
  expect(expand([1, { from: 4, to: 40, factor: 2 }], '')).toEqual([1, 4, 8, 16, 32]);
  expect(expand({ fixed: [1, 2] }, '')).toEqual([{ fixed: [1, 2] }]);
});

test('points are all the combinations, and those that cannot exist are skipped with a reason', () => {
  const { points, skipped } = planOf({
    codes: [
      { ...SMALL_CODE, slots: [11, 12], kappa: 1 },
      { family: 'cubic', modes: 31 },
    ],
    users: [4, 4, 12],
    receiver: ['correlator', 'and'],
  });
  expect(
    points.map(({ settings }) => [settings.code.label, settings.receiver, settings.users]),
  ).toEqual([
    ['P1 5×11 κ=1', 'correlator', 4],
    ['P1 5×11 κ=1', 'and', 4],
    ['cubic K=31', null, 4],
    ['cubic K=31', null, 12],
  ]);
  expect(skipped.map(({ reason }) => /not prime|only 11|has none/.exec(reason)[0])).toEqual([
    'not prime',
    'only 11',
    'only 11',
    'has none',
    'has none',
  ]);
});

test('first and explicit assignments use codewords as listed', () => {
  expect(slotsOf(assigned({ assignment: 'first', users: 2 }))).toEqual([
    [0, 0, 0, 0, 0],
    [0, 1, 2, 3, 4],
  ]);
  expect(slotsOf(assigned({ assignment: { codewords: [12, 2, 12] }, users: 3 }))).toEqual([
    [0, 2, 6, 1, 9],
    [0, 2, 4, 6, 8],
    [0, 2, 6, 1, 9],
  ]);
});

test('an explicit codeword far into a vast family is found at once', () => {
  const codes = [{ family: 'P1', wavelengths: 7, slots: 101, kappa: 6 }];
  const sixthPowers = range(7).map((x) => x ** 6 % 101);
  expect(slotsOf(assigned({ codes, assignment: { codewords: [101 ** 5] }, users: 1 }))).toEqual([
    sixthPowers,
  ]);
});

test.each(['random', 'least-interference'])(
  '%s gives distinct, shifted codewords, and more users extend fewer',
  (assignment) => {
    const code = { ...SMALL_CODE, kappa: 3 };
    const all = slotsOf(assigned({ codes: [code], assignment, users: 1331 }));
    expect(slotsOf(assigned({ codes: [code], assignment, users: 9 }))).toEqual(all.slice(0, 9));
    expect(
      new Set(all.map((slots) => String(slots.map((slot) => (slot + 11 - slots[0]) % 11)))).size,
    ).toBe(1331);
    expect(new Set(all.map(([first]) => first)).size).toBe(11);
    expect(slotsOf(assigned({ codes: [code], assignment, users: 9, seed: 2 }))).not.toEqual(
      all.slice(0, 9),
    );
  },
);

test("a random assignment never shifts a file's codewords", () => {
  const listed = assigned({ assignment: 'first', users: 12 });
  const drawn = assigned({ codes: [{ inline: codeToJson(listed) }] });
  expect(slotsOf(drawn)).not.toEqual(slotsOf(listed));
  expect(slotsOf(drawn).sort()).toEqual(slotsOf(listed).sort());
});

test.each(['asynchronous', 'chip-synchronous', 'synchronous'])(
  'least-interference beats every one of 10 random draws, %s',
  (offsets) => {
    const codes = [{ family: 'P1', wavelengths: 7, slots: 13, kappa: 3 }];
    const rate = (scenario) =>
      exactErrorRate(linkOf(assigned({ codes, users: 16, offsets, ...scenario }), { offsets }));
    const best = Math.min(...range(10).map((seed) => rate({ seed })));
    expect(rate({ assignment: 'least-interference' })).toBeLessThan(best);
  },
);
