import { readdirSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import { expect, test } from 'vitest';
import { RECEIVERS } from '../../src/channel/pulse/optics.js';
import { admissibleCodes, construct, PULSE_FAMILIES } from '../../src/codes/catalogue.js';
import { runScenario } from '../../src/host/library.js';
import { precisionOf } from '../../src/math/intervals.js';
import { range, sum } from '../../src/math/sequences.js';
import { mergeResults, shardsToRun } from '../../src/host/store/merge.js';
import { runPlan } from '../../src/run/run.js';
import { ThreadExecutor } from '../../src/host/threads.js';
import { scratchFolder } from '../support/cli.js';
import { planOf, runInline, SMALL_CODE, writeIn } from '../support/runs.js';
import { expectRate, expectRelative } from '../support/statistics.js';

const SWEEP = {
  codes: [SMALL_CODE, { family: 'cubic', modes: 31 }],
  users: [4, 12],
  offsets: ['asynchronous', 'chip-synchronous'],
};

test('points are identical for 1, 2 and 3 workers, and for the scenario that a result saves', async () => {
  const expected = await runInline(SWEEP);
  expect(new Set(expected.points.map(({ ber }) => ber.method))).toEqual(
    new Set(['plain', 'importance']),
  );
  for (const workers of [1, 2, 3]) {
    const saved = JSON.parse(JSON.stringify(expected.scenario));
    expect((await runScenario(saved, { workers })).points).toEqual(expected.points);
  }
});

test('a point is unchanged when others are added to the sweep', async () => {
  const [alone] = (await runInline({ offsets: 'chip-synchronous' })).points;
  const { points } = await runInline({
    codes: [{ ...SMALL_CODE, slots: [13, 11] }],
    users: [30, 12],
    offsets: ['asynchronous', 'chip-synchronous'],
  });
  expect(points.at(-1)).toEqual(alone);
});

test.each([
  ['a fixed count', { trials: 20_000 }],
  ['early stopping', { precision: 0.04 }],
])('the interval covers the exact rate about 95 times in 100, with %s', async (_, stop) => {
  const { points } = await runInline({ seed: { from: 1, to: 200 }, method: 'plain', stop });
  const covered = points.filter(
    ({ ber, theory }) => ber.low <= theory.exact && theory.exact <= ber.high,
  );
  // 190 are expected, with a standard deviation of 3.1.
  expect(covered.length).toBeGreaterThanOrEqual(180);
  expect(covered.length).toBeLessThan(200);
});

test('each stop rule stops where it says, and says why', async () => {
  const berWith = async (stop) => (await runInline({ stop })).points[0].ber;
  expect(await berWith({ trials: 12_345 })).toMatchObject({ trials: 12_345, stoppedBy: 'trials' });
  expect(await berWith({ precision: 0.001, maxTrials: 5e4 })).toMatchObject({
    trials: 5e4,
    stoppedBy: 'maxTrials',
  });
  const counted = await berWith({ errors: 3000 });
  expect([counted.stoppedBy, counted.errors >= 3000]).toEqual(['errors', true]);
  const precise = await berWith({ precision: 0.01 });
  expect([precise.stoppedBy, precisionOf(precise) <= 0.01]).toEqual(['precision', true]);
});

const RARE = { codes: [{ family: 'P1', wavelengths: 13, slots: 97, kappa: 2 }], users: 14 };

test('a point out of reach is announced first, and ends as an upper limit', async () => {
  const events = [];
  const { points } = await runInline(
    { ...RARE, method: 'plain', stop: { maxTrials: 1e5 } },
    { onNotice: (text) => events.push(text), onProgress: ({ stage }) => events.push(stage) },
  );
  expect(events[events.indexOf('simulation') - 1]).toMatch(
    /cannot reach the precision[^]*P1 13×97 κ=2, 14 users/,
  );
  expect(points[0].ber).toMatchObject({ estimate: null, low: 0, upperLimit: true, errors: 0 });
  expectRelative(points[0].ber.high, 3.689e-5, 1e-3);
});

test('auto tilts a rare point, and splits where it cannot', async () => {
  const { points } = await runInline({
    ...RARE,
    beatNoise: [false, true],
    threshold: 9,
    stop: { trials: 5000 },
  });
  expect(points.map(({ ber }) => ber.method)).toEqual(['importance', 'splitting']);
  expect(points[0].ber.effectiveSampleSize).toBeGreaterThan(100);
});

test('a limiter is tilted with asynchronous delays too, unless no tilted trial can err', async () => {
  // Others bring light enough to the shared wavelength, but never touch a user's own.
  const codewords = [1, 2, 3, 4].map((own) => [0, own].map((wavelength) => [wavelength, 0]));
  const codes = [{ inline: { wavelengths: 5, slots: 3, codewords } }];
  const scenario = { receiver: 'hard-limiter', method: 'importance', stop: { trials: 2000 } };
  const [tilted] = (await runInline(scenario)).points;
  expect(tilted.ber).toMatchObject({ method: 'importance', upperLimit: false });
  const [split] = (await runInline({ ...scenario, codes, users: 4 })).points;
  expect(split.ber).toMatchObject({ method: 'splitting', upperLimit: true, high: 1e-30 });
  expect(split.notes.join()).toMatch(/no way to err/);
});

test('a threshold that nothing reaches gives exactly 0, and says so', async () => {
  const [point] = (await runInline({ users: 2, method: 'importance' })).points;
  expect(point).toMatchObject({
    ber: { estimate: 0, stoppedBy: 'errorFree' },
    theory: { exact: 0 },
  });
  expect(point.notes.join()).toMatch(/exactly 0/);
});

test('a code that promises no correlation has it measured', async () => {
  const codes = [
    SMALL_CODE,
    {
      inline: {
        wavelengths: 1,
        slots: 9,
        codewords: [
          [
            [0, 0],
            [0, 1],
            [0, 2],
          ],
        ],
      },
    },
  ];
  const { points } = await runInline({ codes, users: 1, method: 'theory' });
  expect(points.map(({ measuredKappa }) => measuredKappa)).toEqual([null, 2]);
});

test('a rate too small for a number stops early, with a limit and no false 0', async () => {
  const [{ ber, theory }] = (await runInline({ users: 2, noise: { sigma: 0.001 } })).points;
  expect(ber).toMatchObject({ estimate: null, upperLimit: true, stoppedBy: 'unscored' });
  expect([ber.high > 0, ber.high < 1e-30, theory.exact, theory.textbook]).toEqual([
    true,
    true,
    null,
    null,
  ]);
});

test('every pulse family runs, and its simulation meets its theory', async () => {
  const grids = range(13).flatMap((row) =>
    range(26).map((column) => ({ wavelengths: 13 - row, slots: 26 - column })),
  );
  const codes = PULSE_FAMILIES.map((family) => {
    for (const grid of [...grids, { wavelengths: 1, slots: 45 }]) {
      for (const { parameters } of admissibleCodes(grid, [family])) {
        if (construct(family.name, parameters).size >= 4n)
          return { family: family.name, ...parameters };
      }
    }
  });
  const { points } = await runInline({
    codes,
    users: 4,
    threshold: 1,
    method: 'plain',
    stop: { trials: 1e5 },
  });
  expect(points.map(({ code }) => code.family)).toEqual(PULSE_FAMILIES.map(({ name }) => name));
  for (const { ber, theory } of points) expectRate(ber, theory.exact);
});

test('method theory simulates nothing, and leaves null rather than 0', async () => {
  const [{ ber, mai, theory }] = (await runInline({ method: 'theory' })).points;
  expect([ber.estimate, ber.high, ber.trials, mai.mean]).toEqual([null, null, null, null]);
  expect(theory.maiMean).toBeCloseTo(2.5, 12);
});

test('an optimal threshold is found for every receiver, and beats a poor one', async () => {
  const { points } = await runInline({
    offsets: 'chip-synchronous',
    receiver: RECEIVERS,
    noise: { sigma: 0.2 },
    threshold: [3.9, 'optimal'],
    stop: { trials: 1e5 },
  });
  for (const pair of [0, 2, 4])
    expect(points[pair + 1].ber.high).toBeLessThan(points[pair].ber.low);
});

test('repeats give the mean of their draws, and the spread', async () => {
  const [point] = (await runInline({ repeats: 4, stop: { trials: 1e4 } })).points;
  const exacts = point.draws.map(({ theory }) => theory.exact);
  expect(new Set(point.draws.map(({ codewords }) => codewords)).size).toBe(4);
  expectRelative(point.theory.exact, sum(exacts) / 4, 1e-12);
  expectRelative(point.ber.estimate, point.ber.errors / 4e4, 1e-12);
  expect(point.spread.exact).toMatchObject({ min: Math.min(...exacts), max: Math.max(...exacts) });
  expect(point.spread.exact.standardDeviation).toBeGreaterThan(0);
});

test('draws that are proved free of errors do not widen the interval of the others', async () => {
  const codes = [{ ...SMALL_CODE, slots: 13 }];
  const scenario = { codes, users: 6, offsets: 'synchronous', repeats: 5, seed: 53 };
  const [{ ber, draws }] = (await runInline(scenario)).points;
  expect(new Set(draws.map((draw) => draw.ber.stoppedBy))).toEqual(
    new Set(['errorFree', 'precision']),
  );
  expect(precisionOf(ber)).toBeLessThanOrEqual(0.05);
});

test('aborting gives the work so far, marked incomplete', async () => {
  const controller = new AbortController();
  const onProgress = ({ trials }) => trials > 1e5 && controller.abort();
  const result = await runInline(
    { users: [10, 11, 12, 13], stop: { trials: 1e12 } },
    { signal: controller.signal, onProgress },
  );
  expect(result.complete).toBe(false);
  expect(result.points[0].ber.stoppedBy).toBe('interrupted');
  expect(result.points.length + result.missing.length).toBe(4);
});

test('shards merge into the whole, and a missing one is named', async () => {
  const scenario = { users: { from: 8, to: 14 }, stop: { trials: 1e4 } };
  const shards = await Promise.all(
    range(3).map((k) => runInline(scenario, { shard: { index: k + 1, count: 3 } })),
  );
  expect(mergeResults(shards.toReversed())).toMatchObject({
    complete: true,
    points: (await runInline(scenario)).points,
  });
  const partial = mergeResults([shards[0], shards[2]]);
  expect([partial.complete, partial.missing.map(({ users }) => users)]).toEqual([false, [9, 12]]);
  expect(shardsToRun(partial, 3)).toEqual(['2/3']);
  const other = await runInline({ ...scenario, seed: 2 }, { shard: { index: 2, count: 3 } });
  expect(() => mergeResults([shards[0], other])).toThrow(/differs from result 1 in seed/);
});

test('a batch whose thread dies is run again', async () => {
  const folder = scratchFolder();
  const worker = writeIn(
    folder,
    'dying.mjs',
    `import fs from 'node:fs';
     import work from '${new URL('../../dist/host/worker.js', import.meta.url)}';
     const mark = new URL('died', import.meta.url);
     export default (job) => {
       if (job.batch !== 1 || fs.existsSync(mark)) return work(job);
       fs.writeFileSync(mark, '');
       process.exit(1);
     };`,
  );
  const scenario = { stop: { trials: 3e5 } };
  const executor = new ThreadExecutor(2, pathToFileURL(worker));
  const result = await runPlan(planOf(scenario), executor).finally(() => executor.close());
  expect(readdirSync(folder)).toContain('died');
  expect(result.points).toEqual((await runInline(scenario)).points);
});
