import { describe, expect, test } from 'vitest';
import { durationFlag } from '../../src/cli/flags.js';
import { pointsDone } from '../../src/cli/progress.js';
import { runScenario } from '../../src/index.js';
import { thresholdDigits } from '../../src/run/threshold-digits.js';
import { trialSeries } from '../../src/run/trial-series.js';
import { runInline } from '../support/runs.js';

const P1 = { family: 'P1', wavelengths: 7, slots: 31, kappa: 1 };
const run = async (scenario, options) => runInline({ codes: P1, ...scenario }, options);

test('every point has a rough answer, and a time to go, before any is refined', async () => {
  const controller = new AbortController();
  const heard = [];
  const onProgress = (progress) => {
    if (progress.trials > 0 && heard.push(progress) === 6) controller.abort();
  };
  const scenario = { users: [20, 22, 24, 26, 28, 30], stop: { trials: 1e12 } };
  const result = await run(scenario, { signal: controller.signal, onProgress });
  expect(result.complete).toBe(false);
  expect(result.missing).toEqual([]);
  expect(result.points.every(({ ber }) => ber.estimate > 0)).toBe(true);
  expect(heard.at(-1).secondsLeft).toBeGreaterThan(60);
});

test('a stage that is interrupted does not claim to be whole', async () => {
  const controller = new AbortController();
  const fractions = [];
  const onProgress = ({ fraction }) => {
    if (fractions.push(fraction) === 2) controller.abort();
  };
  await run({ users: { from: 10, to: 29 } }, { signal: controller.signal, onProgress });
  expect(Math.max(...fractions)).toBeLessThan(0.5);
});

test('stop.below ends the points that are under it, and no others', async () => {
  const { points } = await run({
    users: [9, 30],
    method: 'plain',
    stop: { below: 1e-4, precision: 0.2 },
  });
  expect(points.map(({ ber }) => ber.stoppedBy)).toEqual(['below', 'precision']);
  expect(points[0].ber.high).toBeLessThan(1e-4);
  await expect(run({ users: 9, stop: { below: 1e-4, trials: 10 } })).rejects.toThrow(
    /not a stop rule/,
  );
});

describe('a nominal threshold', () => {
  const isFlagged = ({ notes }) => notes.some((note) => note.includes('threshold: optimal gives'));

  test('is flagged with the rate and threshold of the best, and keeps its meaning', async () => {
    const [notices, noisy] = [[], { users: 2, noise: { sigma: 0.4 }, method: 'theory' }];
    const { points } = await run(
      { ...noisy, threshold: ['nominal', 'optimal', 6.5] },
      { onNotice: (text) => notices.push(text) },
    );
    const [nominal, best, chosen] = points;
    const figures = `${best.theory.exact.toExponential(1)} at a threshold of ${Number(best.threshold.toPrecision(3))}`;
    expect(nominal.theory.exact).toBe(chosen.theory.exact);
    expect(points.map(isFlagged)).toEqual([true, false, false]);
    expect(nominal.notes.join()).toContain(figures);
    expect(notices.join()).toContain(figures);
  });

  test('is flagged in a crowd with figures close to the exact ones, and not in a hopeless one', async () => {
    const codes = [{ family: 'P1', wavelengths: 31, slots: 37, kappa: 2 }];
    const crowd = { codes, offsets: 'chip-synchronous', method: 'theory', users: 150 };
    const [nominal, best] = (await run({ ...crowd, threshold: ['nominal', 'optimal'] })).points;
    const [, rate, threshold] = /about (\S+) at a threshold of ([\d.]*\d)/.exec(
      nominal.notes.join(),
    );
    expect(rate).toBe(best.theory.exact.toExponential(0));
    expect(Math.abs(threshold - best.threshold)).toBeLessThan(1.5);
    expect(isFlagged((await run({ ...crowd, users: 300 })).points[0])).toBe(false);
  });

  test.each(['correlator', 'hard-limiter'])(
    'is left unchecked where beats drown the %s, whose best threshold gains under tenfold',
    async (receiver) => {
      const codes = [{ family: 'P1', wavelengths: 6, slots: 7, kappa: 2 }];
      const crowd = { codes, receiver, beatNoise: true, users: 20, stop: { trials: 4000 } };
      const { points } = await run({
        ...crowd,
        method: 'plain',
        threshold: ['nominal', 'optimal'],
      });
      expect(points[0].theory.maiMean).toBeGreaterThan((6 * Math.sqrt(6)) / 2);
      expect(isFlagged(points[0])).toBe(false);
      expect(points[1].ber.low).toBeGreaterThan(0.1);
    },
  );

  test.each([
    [{ beatNoise: true, stop: { trials: 1000 } }, true],
    [{ noise: { sigma: 0.3 }, traffic: { load: 1, packetBits: 8 }, stop: { packets: 1 } }, true],
    [{ method: 'theory' }, false],
  ])('with %j: flagged is %s', async (settings, expected) => {
    expect(isFlagged((await run({ users: 8, ...settings })).points[0])).toBe(expected);
  });
});

test('theory alone says where it has no rate, and refuses a run with none', async () => {
  const scenario = { users: 8, method: 'theory', threshold: 5 };
  const { points } = await run({ ...scenario, beatNoise: [false, true] });
  expect(points.map(({ notes }) => notes.join().includes('Theory has no error rate'))).toEqual([
    false,
    true,
  ]);
  await expect(run({ ...scenario, beatNoise: true })).rejects.toThrow(
    /no error rate for any point.*beat noise.*method: auto/,
  );
});

test('auto and importance turn to splitting where it alone serves, on any count of threads', async () => {
  const scenario = {
    users: 4,
    beatNoise: true,
    threshold: 4,
    method: ['auto', 'importance'],
    stop: { trials: 1e4 },
  };
  const { points } = await run(scenario);
  expect(points.map(({ ber }) => ber.method)).toEqual(['splitting', 'splitting']);
  expect(points[1].notes.join()).toMatch(/Found by splitting/);
  expect((await runScenario({ codes: P1, ...scenario }, { workers: 2 })).points).toEqual(points);
});

test('times are read and written as people do', () => {
  expect(['90s', '10m', '1h30m', '1.5 h'].map(durationFlag)).toEqual([90, 600, 5400, 5400]);
  for (const text of ['10', '0s', '5ms', 'soon']) expect(() => durationFlag(text)).toThrow(/unit/);
  expect(pointsDone({ stage: 'simulation', done: 1, total: 4, trials: 0, secondsLeft: 1500 })).toBe(
    '1/4 points, about 25 min to go',
  );
});

test('a threshold just above a whole number is not shown as that number', () => {
  const shown = (threshold) => Number(threshold.toPrecision(thresholdDigits(threshold, 3)));
  expect([7, 7.00012, 6.9999, 7.456].map(shown)).toEqual([7, 7.0001, 7, 7.46]);
});

test("a few populations' wide interval does not inflate the time to go", () => {
  // Scores of 1, 2 and 9: a standard error of 63% of the mean, and an interval of a factor of 70.
  const scores = { sum: 12e-9, norm: Math.sqrt(86) * 1e-9, max: 9e-9 };
  const { progress } = trialSeries({ sizes: {}, stop: { precision: 0.05, maxTrials: 1e12 } });
  const share = progress({ trials: 3000, errors: 3, populations: 3, scores });
  expect(share).toBeCloseTo((0.05 / 1.96 / (Math.sqrt(19 / 3) / 4)) ** 2, 6);
});
