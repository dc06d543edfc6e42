// Skew, classes and each user's rate, from a scenario to its result.
import { describe, expect, test } from 'vitest';
import { gaussianTail } from '../../src/math/gaussian.js';
import { sum } from '../../src/math/sequences.js';
import { fixture } from '../support/links.js';
import { planOf, runInline, SMALL_CODE } from '../support/runs.js';
import { expectRelative, expectWithinStandardErrors } from '../support/statistics.js';

const { cases } = fixture('unequal-links.json');
const TWO = [
  { name: 'gold', users: 3 },
  { name: 'basic', weight: 3, powerDb: -2 },
];
const errorOf = ({ low, high }) => (high - low) / 2 / 1.96;

async function pointOf(scenario) {
  return (await runInline({ stop: { trials: 2e4 }, ...scenario })).points[0];
}

test.each(cases.map((given, index) => [index, given]))(
  'independent case %i is met',
  async (_, { code, sigma, ber, byUser, standardError = 0, ...settings }) => {
    const point = await pointOf({
      codes: [{ inline: code }],
      users: code.codewords.length,
      assignment: 'first',
      noise: sigma ? { sigma } : null,
      stop: { precision: 0.05 },
      ...settings,
    });
    const error = Math.hypot(errorOf(point.ber), standardError);
    expectWithinStandardErrors(point.ber.estimate, ber, error);
    if (byUser === undefined) return;
    expectRelative(point.theory.exact, ber, 1e-9);
    byUser.forEach((rate, user) => expectRelative(point.theory.exactByUser[user], rate, 1e-9));
    const { user, codeword } = point.worstUser;
    expectRelative(byUser[user], Math.max(...byUser), 1e-9);
    expect(codeword).toEqual(code.codewords[user]);
  },
);

test.each([
  { noise: { sigma: 0.3 } },
  { traffic: { load: 4, packetBits: 8 }, stop: { packets: 1 } },
])('no skew, and one class at 0 dB, change nothing with %j', async (settings) => {
  const { ber, theory, mai, threshold, network } = await pointOf(settings);
  const same = { ber, theory, mai, threshold, ...(network && { network }) };
  expect(ber.errors).toBeGreaterThan(0);
  expect(await pointOf({ ...settings, skew: 0 })).toMatchObject(same);
  expect(await pointOf({ ...settings, classes: [{ name: 'all', powerDb: 0 }] })).toMatchObject({
    ...same,
    classes: [{ name: 'all', users: 12, weight: 5, ...same }],
  });
});

test("a class's power scales its signal and threshold, and not the noise", async () => {
  const power = 10 ** -0.3;
  const point = await pointOf({
    users: 1,
    noise: { sigma: 0.5 },
    classes: [{ weight: 4, powerDb: -3 }],
  });
  expectRelative(point.threshold, 3.5 * power, 1e-12);
  const rate = (gaussianTail((3.5 * power) / 0.5) + gaussianTail((0.5 * power) / 0.5)) / 2;
  expectRelative(point.theory.exact, rate, 1e-6);
});

test('each class has its own figures, and the point has the mean over all users', async () => {
  const point = await pointOf({ classes: [{ ...TWO[0], threshold: 4.2 }, TWO[1]], repeats: 2 });
  const [gold, basic] = point.classes;
  expect(gold).toMatchObject({ users: 3, members: [0, 1, 2], weight: 5, threshold: 4.2 });
  expect(basic).toMatchObject({ users: 9, weight: 3, powerDb: -2 });
  expectRelative(basic.threshold, 3 * 10 ** -0.2, 1e-12);
  // Each of a class's pulses is met by half of a pulse in T, from each user that has its wavelength.
  const loads = 2 * 5 + 9 * 3 * 10 ** -0.2;
  expectRelative(gold.theory.maiMean, loads / 22, 1e-9);
  for (const { ber, theory, mai } of [gold, basic, point]) {
    expectWithinStandardErrors(ber.estimate, theory.exact, errorOf(ber));
    expectWithinStandardErrors(mai.mean, theory.maiMean, Math.sqrt(mai.variance / 4e4));
  }
  expectRelative(point.ber.estimate, (3 * gold.ber.estimate + 9 * basic.ber.estimate) / 12, 1e-12);
  expectRelative(sum(point.theory.exactByUser) / 12, point.theory.exact, 1e-6);
  expect(basic.spread.exact.max).toBeGreaterThan(basic.spread.exact.min);
});

test('the optimal threshold is found for each class', async () => {
  const link = { noise: { sigma: 0.3 }, method: 'theory' };
  const { classes } = await pointOf({ ...link, classes: TWO, threshold: 'optimal' });
  for (const step of [-0.2, 0.2]) {
    const moved = TWO.map((own, place) => ({ ...own, threshold: classes[place].threshold + step }));
    (await pointOf({ ...link, classes: moved })).classes.forEach(({ theory }, place) =>
      expect(theory.exact).toBeGreaterThan(classes[place].theory.exact),
    );
  }
});

test('a file of mixed weights has a class for each, however its words are drawn', async () => {
  const point = await pointOf({ codes: [{ inline: cases[4].code }], users: 10, method: 'theory' });
  const [heavy, light] = point.classes;
  expect(heavy).toMatchObject({ name: 'weight 7', users: 3, threshold: 7 });
  expect(light).toMatchObject({ name: 'weight 4', users: 7, threshold: 4 });
  expect(heavy.members).not.toEqual([0, 1, 2]);
  for (const user of heavy.members)
    expect(point.theory.exactByUser[user]).toBeLessThan(light.theory.exact / 10);
});

describe('where a few users make most of the mean', () => {
  const NOTE = /A few users make most of the mean.*user 0.*repeats/;
  const lopsided = {
    codes: [{ family: 'P1', wavelengths: 7, slots: 31, kappa: 1 }],
    users: 10,
    method: 'theory',
  };

  test('a note points to repeats', async () => {
    const assignment = { codewords: [0, 0, 1, 2, 3, 4, 5, 6, 7, 8] };
    expect((await pointOf({ ...lopsided, assignment })).notes.join()).toMatch(NOTE);
  });

  test('users that fare alike get none', async () => {
    expect((await pointOf({ ...lopsided, users: 24 })).notes).toEqual([]);
  });
});

test.each([
  [{ skew: 0.4, receiver: 'and' }, /outer cell less light/],
  [{ skew: 0.4, receiver: 'and', threshold: 0.9 }, null],
  [{ skew: 0.4 }, null],
  [{ skew: 2, codes: [{ ...SMALL_CODE, wavelengths: 4 }] }, /nearly all of the wanted pulses/],
])('skew that alone spoils a link gets a note: %j', async (settings, note) => {
  const { ber, notes } = await pointOf({ users: 1, method: 'plain', ...settings });
  expect(notes.filter((text) => text.startsWith('Skew'))).toEqual(
    note ? [expect.stringMatching(note)] : [],
  );
  expect(ber.errors > 0).toBe(note !== null);
});

test('the numbers in classes can be swept, and so can the classes', () => {
  const { points, skipped } = planOf({
    users: [2, 3, 8],
    classes: [null, [{ users: 3 }, { powerDb: { from: -2, to: 0 } }]],
  });
  const powers = points.map(({ settings }) => settings.requestedClasses?.[1].powerDb ?? null);
  expect(powers).toEqual([null, null, null, -2, -2, -1, -1, 0, 0]);
  expect(skipped).toHaveLength(3);
});

const PHASE = { codes: [{ family: 'cubic', modes: 13 }] };
const MIXED = { codes: [{ inline: cases[4].code }], users: 10 };

test.each([
  [{ ...PHASE, skew: 0.1 }, /skew.*phase code.*Remove/],
  [{ ...PHASE, classes: TWO }, /basic has a weight.*no pulses to drop/],
  [{ classes: [{ users: 13 }, {}] }, /13 users, and the point has only 12. Raise users/],
  [{ classes: [{ users: 3 }, { users: 4 }] }, /Remove users from class 2/],
  [{ classes: [{ name: 'gold' }, { users: 4 }] }, /gold does not say how many users/],
  [{ classes: [TWO[0], { name: 'gold' }] }, /two classes are named gold/],
  [{ classes: { users: 3 } }, /give a list of classes/],
  [{ classes: [{ weight: 6 }] }, /weight 6.*has 5. Lower its weight/],
  [{ classes: [{ power: 3 }] }, /classes\[0\].power.*powerDb/],
  [{ classes: [{ powerDb: 99 }] }, /classes\[0\].powerDb.*out of range/],
  [{ classes: TWO, threshold: 3 }, /one threshold of 3 cannot suit/],
  [{ classes: [{ threshold: 2 }], threshold: 'optimal' }, /would change nothing/],
  [{ ...MIXED, threshold: 3 }, /one threshold of 3 cannot suit/],
  [{ ...MIXED, classes: [{ users: 3 }, {}] }, /mixed weights.*assignment: first/],
  [{ ...MIXED, classes: [{ users: 4 }, {}], assignment: 'first' }, /words of class 1/],
])('a refusal gives the reason and the remedy: %#', (scenario, message) => {
  expect(() => planOf(scenario)).toThrow(message);
});
