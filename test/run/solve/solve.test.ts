import { expect, test } from 'vitest';
import { mergeResults } from '../../../src/host/store/merge.js';
import { reportFigures } from '../../../src/report/figures.js';
import { resultText } from '../../../src/report/points-table.js';
import { solutionsCsv } from '../../../src/report/solve/table.js';
import { override } from '../../../src/scenario/reading/overrides.js';
import { planOf, runInline } from '../../support/runs.js';

const P1 = { family: 'P1', wavelengths: 5, slots: 31, kappa: 1 };
const LINK = { codes: [P1], users: 6, offsets: 'chip-synchronous' };
const POWER = { for: 'noise.powerDbm', ber: 1e-4, from: -40, to: 0 };
const SENSITIVITY = {
  ...LINK,
  threshold: 4.5,
  users: [2, 4, 6, 30],
  noise: { bitRate: 1e9 },
  solve: POWER,
};
const CLASSES = [
  { name: 'gold', users: 2 },
  { name: 'basic', weight: 4 },
];

const SIGMA = { noise: { sigma: 0.1 } };
const DIODE = { noise: { bitRate: 1e9 } };
const SPECTRAL = { codes: [{ family: 'sac-hadamard', bins: 16 }], offsets: 'synchronous' };

test.each([
  ['users', 1, 500, { users: undefined }],
  ['noise.sigma', 0, 2, {}],
  ['threshold', 1, 9, SIGMA],
  ['skew', 0, 0.5, { users: 2, ...SIGMA }],
  ['fibre.lengthKm', 0, 1000, { ...DIODE, fibre: { compensation: 1 } }],
  ['noise.bitRate', 1e6, 1e12, { fibre: { lengthKm: 50, compensation: 1 } }],
  ['codes.slots', 4, 200, { users: 12, codes: [{ ...P1, slots: undefined }] }],
  ['classes[1].powerDb', -10, 0, { classes: CLASSES, users: 4, ...SIGMA }],
  ['noise.powerDbm', -40, 0, { noise: { bitRate: 1e8 }, ...SPECTRAL }],
  ['users', 1, 7, { codes: [{ family: 'cubic', modes: 7 }], offsets: 'asynchronous' }],
])('ordinary points bear out the solution for %s', async (key, from, to, more) => {
  const link = JSON.parse(JSON.stringify({ ...LINK, ...more }));
  const ber = link.codes[0].modes ? 0.02 : 1e-4;
  const result = await runInline({ ...link, solve: { for: key, ber, from, to } });
  const [{ status, value, low, high, meets, method }] = result.solutions;
  expect([status, method, value]).toEqual(['solved', 'theory', meets === 'below' ? low : high]);
  const rateAt = async (at) => {
    const ordinary = override({ ...link, method: 'theory' }, `${key}=${at}`);
    return (await runInline(ordinary)).points[0].theory.exact;
  };
  expect(await rateAt(value)).toBeLessThanOrEqual(ber);
  expect(await rateAt(value === low ? high : low)).toBeGreaterThan(ber);
  if (key === 'users') expect(high).toBe(low + 1);
  expect(reportFigures([result]).map(({ name }) => name)).toEqual(['solutions', 'ber']);
});

test("a class's own rate can be the one that counts", async () => {
  const link = { ...LINK, users: 4, classes: CLASSES, threshold: 'optimal', ...DIODE };
  const { solutions, points } = await runInline({ ...link, solve: { ...POWER, class: 'gold' } });
  const point = points.find(({ tried }) => tried.value === solutions[0].value);
  expect(point.classes[0].theory.exact / 1e-4).toBeCloseTo(1, 2);
  expect(point.theory.exact / 1e-4).not.toBeCloseTo(1, 2);
});

test('a simulated solution bounds the exact one', async () => {
  const link = { ...SENSITIVITY, users: 6, stop: { precision: 0.1 } };
  const [exact] = (await runInline(link)).solutions;
  const [simulated] = (await runInline({ ...link, method: 'importance' })).solutions;
  expect(simulated.method).toBe('simulation');
  expect([simulated.low < exact.low, exact.high < simulated.high]).toEqual([true, true]);
  expect(simulated.high - simulated.low).toBeLessThan(0.5);
});

test('a range stops where the code runs out, and a replaced value is mentioned', async () => {
  const notices = [];
  const { solutions } = await runInline(
    { ...LINK, solve: { for: 'users', ber: 0.4, from: 1, to: 100 } },
    { onNotice: (notice) => notices.push(notice) },
  );
  expect(solutions).toMatchObject([{ status: 'always', value: null, at: 31, users: 31 }]);
  expect(solutions[0].notes.join()).toMatch(/ends at 31.*only 31 codewords/);
  expect(notices).toEqual([expect.stringMatching(/solve varies users/)]);
});

test('shards merge into the whole, and an interrupted run lists what it lacks', async () => {
  const whole = await runInline(SENSITIVITY);
  const shards = await Promise.all(
    [2, 1].map((index) => runInline(SENSITIVITY, { shard: { index, count: 2 } })),
  );
  expect({ ...mergeResults(shards), run: null }).toEqual({ ...whole, run: null });
  expect(mergeResults(shards.slice(1)).missing.map(({ users }) => users)).toEqual([4, 30]);

  const controller = new AbortController();
  const onProgress = ({ done }) => done > 0 && controller.abort();
  const cut = await runInline(SENSITIVITY, { signal: controller.signal, onProgress });
  expect([cut.complete, cut.missing.length + cut.solutions.length]).toEqual([false, 4]);
  expect(whole.solutions).toEqual(expect.arrayContaining(cut.solutions));

  const { value } = whole.solutions[0];
  expect(resultText(whole)).toMatch(new RegExp(`${value.toFixed(1)}[^]*never: floor`));
  expect(solutionsCsv(whole)).toContain(`,solved,${value},`);
  expect(reportFigures([whole]).map(({ name }) => name)).toEqual(['solutions', 'penalty', 'ber']);
});

test('a key that the code cannot take is refused', () => {
  const solve = { ...POWER, for: 'skew', from: 0, to: 1 };
  const codes = [{ family: 'cubic', modes: 7 }];
  expect(() => planOf({ codes, users: 3, solve })).toThrow(/skew has no meaning for a phase code/);
});

test('solving for a key of the code leaves one curve for the family', async () => {
  const solve = { for: 'codes.slots', ber: 1e-4, from: 2, to: 200 };
  const result = await runInline({ ...LINK, users: [8, 12], solve });
  expect(resultText(result).match(/^P1 5×T κ=1 +\d+ +\d+ /gm)).toHaveLength(2);
});

test.each([
  [{ from: 0, to: -40 }, /solve.to: .*Exchange from and to/],
  [{ to: -40 }, /solve.to: .*Widen/],
  [{ to: 400 }, /solve.to: 400 is out of range/],
  [{ ber: 1 }, /solve.ber: give a bit error rate/],
  [{ from: undefined }, /solve.from: this is missing/],
  [{ for: 'powerDbm' }, /Did you mean noise.powerDbm\?/],
  [{ for: 'receiver' }, /not a number of the link/],
  [{ for: 'seed' }, /not a number of the link/],
  [{ for: 'codes[0].slots' }, /Write codes.slots/],
  [{ for: 'classes[2].powerDb' }, /there is no classes\[2\]/],
  [{ for: 'users', from: 1.5, to: 9 }, /solve.from: .*whole number/],
  [{ for: 'users', from: 40, to: 90 }, /only 31 codewords/],
  [{ for: 'users', from: 31, to: 90 }, /only 31 codewords/],
  [{ class: 'gold' }, /no class here is named gold/],
])('%j is refused with a remedy', (change, message) => {
  const noise = { bitRate: 1e9, powerDbm: -20 };
  expect(() => planOf({ ...LINK, noise, solve: { ...POWER, ...change } })).toThrow(message);
});

test('the rates that were tried are marked, and no line between them claims to be exact', async () => {
  const result = await runInline({ ...SENSITIVITY, users: 6 });
  const { spec, caption } = reportFigures([result]).at(-1);
  const kinds = new Set(spec.data.values.map(({ kind }) => kind));
  expect([kinds.has('reference'), kinds.has('exact')]).toEqual([true, false]);
  expect(caption).toContain('Open symbols: exact theory. Thin lines only join the points.');
});

test.each([
  ['theory', SENSITIVITY, [1e-3, 1e-9]],
  ['simulation', { ...SENSITIVITY, users: 4, method: 'plain', stop: { errors: 50 } }, [0.05, 0.01]],
])('by %s, each of several targets gets the solution that it has alone', async (_, link, bers) => {
  const answersFor = async (ber) =>
    (await runInline({ ...link, solve: { ...POWER, ber } })).solutions.map(
      ({ target, users, value, low, high }) => [target, users, value, low, high],
    );
  const alone = [...(await answersFor(bers[0])), ...(await answersFor(bers[1]))];
  expect(await answersFor(bers)).toEqual(alone);
  expect(alone[0][2]).toBeLessThan(alone[alone.length / 2][2]);
});

test('with correction, the target is of the rate after decoding', async () => {
  const link = { ...LINK, threshold: 4.5, correction: { n: 15, k: 11, symbolBits: 4 } };
  const [{ value }] = (await runInline({ ...link, ...DIODE, solve: POWER })).solutions;
  const noise = { bitRate: 1e9, powerDbm: value };
  const [{ corrected, theory }] = (await runInline({ ...link, noise, method: 'theory' })).points;
  expect(corrected.ber.estimate / POWER.ber).toBeCloseTo(1, 1);
  expect(theory.exact).toBeGreaterThan(2 * POWER.ber);
});

test('the most users for an outage is where ordinary points cross it', async () => {
  const link = { ...LINK, users: undefined, outageBer: 1e-3, method: 'theory' };
  const solve = { for: 'users', outage: 0.01, from: 2, to: 30 };
  const [{ value }] = (await runInline({ ...link, solve })).solutions;
  const { points } = await runInline({ ...link, users: [value, value + 1] });
  expect(points.map(({ outage }) => outage.estimate <= 0.01)).toEqual([true, false]);
  expect(() => planOf({ solve })).toThrow(/solve.outage: .*Add one/);
});
