import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { runToFolder } from '../../src/host/run-folder.js';
import { fixture } from '../support/links.js';
import { runInline } from '../support/runs.js';
import { expectRate } from '../support/statistics.js';

const LINK = {
  codes: [{ family: 'P1', wavelengths: 7, slots: 31, kappa: 1 }],
  users: 3,
  receiver: 'hard-limiter',
  beatNoise: true,
  threshold: 4,
  noise: { bitRate: 1e9 },
  stop: { precision: 0.1 },
};
const solve = { for: 'noise.powerDbm', ber: 1e-4, from: -35, to: -15 };

test('with beat noise and a limiter, a solved power gives the target, and the run resumes', async () => {
  const out = mkdtempSync(join(tmpdir(), 'ocdma-solve-'));
  onTestFinished(() => rmSync(out, { recursive: true }));
  const whole = await runInline({ ...LINK, solve });
  const [{ value, method }] = whole.solutions;
  expect(method).toBe('simulation');
  const ordinary = { ...LINK, noise: { ...LINK.noise, powerDbm: value } };
  const [{ ber }] = (await runInline(ordinary)).points;
  expect([ber.low < solve.ber, solve.ber < ber.high]).toEqual([true, true]);
  // That run shares its trials with the search. This one has none in common.
  expectRate(
    (await runInline({ ...ordinary, method: 'plain', stop: { trials: 1e6 } })).points[0].ber,
    solve.ber,
  );

  const controller = new AbortController();
  const onProgress = ({ fraction }) => fraction > 0.25 && controller.abort();
  const options = { out, workers: 1 };
  const cut = await runToFolder(
    { ...LINK, solve },
    { ...options, signal: controller.signal, onProgress },
  );
  expect(cut.result).toMatchObject({ complete: false, solutions: [] });
  const { result } = await runToFolder({ ...LINK, solve }, { ...options, resume: true });
  expect(result.run.reusedTrials).toBeGreaterThan(0);
  expect([result.solutions, result.points]).toEqual([whole.solutions, whole.points]);
  expect(readFileSync(join(out, 'solutions.csv'), 'utf8')).toContain(`,${value},`);

  const other = { ...LINK, solve: { ...solve, ber: 1e-3 } };
  await expect(runToFolder(other, { ...options, resume: true })).rejects.toThrow(/solve.ber was/);
}, 300_000);

test('the reference powers are met to 0.05 dB, and the floor is reported', async () => {
  const { cases } = fixture('sensitivity.json');
  const [{ code, offsets, threshold, bitRate, target }] = cases;
  const { solutions } = await runInline({
    codes: [code],
    users: cases.map(({ users }) => users),
    ...{ offsets, threshold, noise: { bitRate } },
    solve: { for: 'noise.powerDbm', ber: target, from: -40, to: 0 },
  });
  cases.forEach(({ users, powerDbm, floor }, index) => {
    const { value, low, high } = solutions[index];
    expect(solutions[index]).toMatchObject({ users, status: floor ? 'never' : 'solved' });
    if (floor) expect(solutions[index].floor / floor).toBeCloseTo(1, 2);
    else for (const end of [value, low, high]) expect(Math.abs(end - powerDbm)).toBeLessThan(0.05);
  });
});
