import { describe, expect, test } from 'vitest';
import { planOf, runInline, SMALL_CODE } from '../support/runs.js';
import { SPECTRAL_CASES } from '../support/spectral.js';
import { expectRelative, expectWithinStandardErrors } from '../support/statistics.js';

const MQC = { family: 'sac-mqc', weight: 4 };
const LINK = {
  codes: MQC,
  users: 8,
  assignment: 'first',
  offsets: 'synchronous',
  noise: { powerDbm: -12, bitRate: 1e10 },
};
const pointsOf = async (scenario) => (await runInline({ ...LINK, ...scenario })).points;
const standardErrorOf = ({ low, high }) => (high - low) / 3.92;

test("a scenario with a user's own words meets the independent program at 1e-13", async () => {
  const { link, synchronous } = SPECTRAL_CASES[4];
  const { bins, words } = link.code;
  const [{ ber, theory, code }] = await pointsOf({
    codes: { inline: { bins, words } },
    detection: 'direct',
    noise: { powerDbm: -14, bitRate: 622e6 },
  });
  expect(code).toMatchObject({ family: 'file', bins: 24, weight: 3 });
  expectRelative(theory.exact, synchronous, 0.002);
  expectWithinStandardErrors(ber.estimate, synchronous, standardErrorOf(ber));
});

test('MD and MDW codes without bins take as many as each point needs', () => {
  const { points } = planOf({
    ...LINK,
    codes: [
      { family: 'sac-md', weight: 4 },
      { family: 'sac-mdw', weight: 4 },
      { family: 'sac-md', weight: 4, bins: 40 },
    ],
    users: [3, 7],
  });
  expect(points.map(({ settings }) => settings.code.bins)).toEqual([12, 28, 9, 27, 40, 40]);
});

test('points of another kind in the same scenario pass over the spectral keys', () => {
  const { points } = planOf({ ...LINK, codes: [MQC, SMALL_CODE], sourceWidthGHz: [1000, 3750] });
  expect(points.map(({ settings }) => settings.sourceWidthGHz)).toEqual([1000, 3750, undefined]);
});

test('halving the source is doubling the bit rate, where only intensity noise counts', async () => {
  const bright = (bitRate) => ({ noise: { powerDbm: 40, bitRate }, method: 'theory' });
  const [narrow] = await pointsOf({ ...bright(1e10), sourceWidthGHz: 1875 });
  const [fast] = await pointsOf(bright(2e10));
  expectRelative(narrow.theory.exact, fast.theory.exact, 1e-3);
});

test('a note says where complementary detection leaks', async () => {
  const codes = { family: 'sac-mdw', weight: 4 };
  const [{ notes }] = await pointsOf({
    codes,
    users: 4,
    detection: 'complementary',
    method: 'theory',
  });
  expect(notes.join()).toMatch(/leak as much as −1.33/);
});

test('a note says where the bins are narrower than the bit rate', async () => {
  const codes = { family: 'sac-md', weight: 1 };
  const points = await pointsOf({ codes, sourceWidthGHz: [79, 80], method: 'theory' });
  expect(points.map(({ notes }) => /less than the bit rate/.test(notes.join()))).toEqual([
    true,
    false,
  ]);
});

test('solving for users grows an MD code with them', async () => {
  const scenario = {
    codes: { family: 'sac-md', weight: 4 },
    noise: { powerDbm: -5, bitRate: 622e6 },
  };
  const solve = { for: 'users', ber: 1e-9, from: 1, to: 200 };
  const { solutions } = await runInline({ ...scenario, users: undefined, solve });
  expect(solutions).toMatchObject([{ status: 'solved' }]);
  const users = [solutions[0].value, solutions[0].value + 1];
  const points = await pointsOf({ ...scenario, users, method: 'theory' });
  expect(points.map(({ theory }) => theory.exact <= 1e-9)).toEqual([true, false]);
});

test('each class by power has the rate that theory gives it', async () => {
  const [{ classes }] = await pointsOf({
    classes: [
      { name: 'near', users: 3, powerDb: 2 },
      { name: 'far', powerDb: -1 },
    ],
    stop: { precision: 0.1 },
  });
  for (const { ber, theory } of classes) {
    expectWithinStandardErrors(ber.estimate, theory.exact, standardErrorOf(ber));
  }
  expect(classes[0].theory.exact).toBeLessThan(SPECTRAL_CASES[2].synchronous);
  expect(classes[1].theory.exact).toBeGreaterThan(SPECTRAL_CASES[2].synchronous);
});

describe('is refused', () => {
  test.each([
    [{ noise: null }, /needs a photodiode/],
    [{ noise: { sigma: 0.1 } }, /needs a photodiode/],
    [{ detection: 'direct' }, /user 0 of these 8 has none/],
    [{ receiver: 'hard-limiter' }, /no chips/],
    [{ offsets: 'chip-synchronous' }, /no chips/],
    [{ offsets: { jitter: 0.1 } }, /no chips/],
    [{ skew: 0.1 }, /no chips/],
    [{ assignment: 'least-interference' }, /no chips/],
    [{ beatNoise: true }, /always include/],
    [{ carrier: { ratio: 100 } }, /only phase codes/],
    [{ users: 2, assignment: { codewords: [1, 1] } }, /same word/],
    [{ users: 10 }, /only 9/],
    [
      {
        classes: [
          { name: 'a', users: 2 },
          { name: 'b', weight: 3 },
        ],
      },
      /weight/,
    ],
    [{ codes: SMALL_CODE, detection: 'direct' }, /only spectral-amplitude codes/],
  ])('%j', (scenario, message) => {
    expect(() => planOf({ ...LINK, ...scenario })).toThrow(message);
  });
});

test('words of mixed weight are classes, each with the rate of its own bins alone', async () => {
  const words = [
    [0, 1, 2, 3],
    [3, 4, 5, 6],
    [6, 7],
    [0, 8],
  ];
  const exactOf = async (listed) =>
    (
      await pointsOf({
        codes: { inline: { bins: 9, words: listed } },
        users: listed.length,
        method: 'theory',
        noise: { powerDbm: -15, bitRate: 1e10 },
      })
    )[0];
  const { classes } = await exactOf(words);
  expect(classes).toMatchObject([
    { name: 'weight 4', users: 2 },
    { name: 'weight 2', users: 2 },
  ]);
  // Direct detection leaves each heavy word two bins, and each light one a single bin.
  expectRelative(classes[0].theory.exact, (await exactOf([[1, 2]])).theory.exact, 1e-6);
  expectRelative(classes[1].theory.exact, (await exactOf([[7]])).theory.exact, 1e-6);
});
