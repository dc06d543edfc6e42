import { readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { expect, test } from 'vitest';
import { loadKernel } from '../../src/host/kernel-files.js';
import { winnersScenario } from '../../src/report/design/scenario-file.js';
import { missText } from '../../src/report/design/text.js';
import { InlineExecutor } from '../../src/run/execute.js';
import { entryOf } from '../../src/study/design/assigned-candidate.js';
import { designCodes } from '../../src/study/design/design.js';
import { everyCode } from '../study/design/exhaustive.js';
import { ocdma, scratchFolder } from '../support/cli.js';
import { runInline, writeIn } from '../support/runs.js';

const host = { openExecutor: async () => new InlineExecutor(loadKernel) };
const design = (options) => designCodes(options, {}, host);
const CHIPS = { offsets: 'chip-synchronous' };
const pointOf = (points, code, users) =>
  points.find((point) => point.code.label === code.label && point.users === users);

test("with beat noise, the winner's rate is its scenario's, and none of the next five beats it", async () => {
  const link = { ...CHIPS, beatNoise: true };
  const found = await design({ wavelengths: 6, slots: 11, ber: 0.02, maxKappa: 2, link });
  const [winner, ...next] = found.ranking;
  const users = [winner.maxUsers, winner.maxUsers + 1];
  // Another seed would draw other codewords, so it is the stop rule that makes this run differ.
  const stop = { trials: 4e5 };
  const { points } = await runInline({ ...winnersScenario(found), users, stop });
  const { ber } = pointOf(points, winner.code, winner.maxUsers);
  expect(ber.low).toBeLessThan(winner.interval.high);
  expect(ber.high).toBeGreaterThan(winner.interval.low);
  expect(next).toHaveLength(5);
  for (const { code } of next) {
    const [same, more] = users.map((count) => pointOf(points, code, count)?.ber.high ?? 1);
    expect(same).toBeGreaterThan(ber.low);
    expect(more).toBeGreaterThan(0.02);
  }
});

test('where noise favours a short or light code, it finds the best of trying every code', async () => {
  const budget = { wavelengths: 6, slots: 13, maxKappa: 1, ber: 1e-4 };
  const link = { ...CHIPS, threshold: 'optimal', noise: { averageDbm: -33, bitRate: 1e9 } };
  const [winner] = (await design({ ...budget, link, top: 1 })).ranking;
  const codes = everyCode(budget)
    .filter(({ code }) => code.kappa === 1)
    .map(({ code }) => entryOf(code));
  const users = [winner.maxUsers, winner.maxUsers + 1];
  const { points } = await runInline({ ...link, codes, users, method: 'theory' });
  expect(pointOf(points, winner.code, users[0]).theory.exact).toBe(winner.ber);
  const more = points.filter((point) => point.users === users[1]);
  expect(more.length).toBeGreaterThan(30);
  expect(Math.min(...more.map(({ theory }) => theory.exact))).toBeGreaterThan(budget.ber);
});

test('it aims at the rate after decoding, and gives a user two words for code shift', async () => {
  const budget = { wavelengths: 5, slots: 11, maxKappa: 2, top: 1, ber: 1e-3 };
  const correction = { n: 15, k: 9, symbolBits: 4, holdSymbols: 1 };
  const decoded = await design({ ...budget, link: { ...CHIPS, correction } });
  const [{ maxUsers, ber }] = decoded.ranking;
  const [at, past] = (await runInline({ ...winnersScenario(decoded), method: 'theory' })).points;
  expect([at.users, at.corrected.ber.estimate]).toEqual([maxUsers, ber]);
  expect(Math.min(at.theory.exact, past.corrected.ber.estimate)).toBeGreaterThan(budget.ber);

  const link = { ...CHIPS, keying: { codeShift: 2 } };
  const [keyed] = (await design({ ...budget, ber: 0.2, maxKappa: 1, families: ['P1'], link }))
    .ranking;
  expect(keyed).toMatchObject({ maxUsers: 5, limitedBy: 'codewords', code: { size: '11' } });
});

test('it says so where no code carries two users', async () => {
  const link = { ...CHIPS, noise: { sigma: 2 } };
  const found = await design({ wavelengths: 3, slots: 5, ber: 1e-9, link });
  expect(found.ranking).toEqual([]);
  expect(missText(found)).toMatch(/None of the \d+ codes tried.*threshold: optimal/);
});

test.each([
  [{ noise: { sigma: [0.1, 0.2] } }, /one link, and this sweeps sigma/],
  [{ threshold: 3 }, /nominal or optimal/],
  [{ solve: { for: 'users', ber: 1e-3, from: 1, to: 9 } }, /solves for the users itself/],
  [{ offsets: { fixed: [0, 1] } }, /fixes the count of users/],
])('it refuses the link %j', async (link, message) => {
  await expect(design({ wavelengths: 3, slots: 5, ber: 1e-3, link })).rejects.toThrow(message);
});

test("the command ranks a user's code on a link with a plug-in's receiver", () => {
  const folder = scratchFolder();
  const codewords = [0, 1, 2, 3, 4].map((step) => [0, 1, 2].map((row) => [row, (row * step) % 7]));
  writeIn(folder, 'mine.json', { wavelengths: 3, slots: 7, codewords });
  writeIn(folder, 'link.json', { ...CHIPS, receiver: 'double-limiter' });
  const run = (flags) =>
    ocdma(
      ['design', ...`--wavelengths 3 --ber 0.01 --families P1 --quiet ${flags}`.split(' ')],
      folder,
    );
  const plugin = `--plugin ${resolve('examples/double-limiter.js')}`;
  const { stdout } = run(
    `--slots 7 --link link.json --code mine.json ${plugin} --workers 1 --scenario best.yaml`,
  );
  expect(stdout).toMatch(/on the link of link[^]*95% interval[^]*mine\.json +5 /);
  expect(readFileSync(join(folder, 'best.yaml'), 'utf8')).toMatch(/mine\.json[^]*double-limiter/);
  expect(run('--slots 7 --code mine.json').stdout).toMatch(/ideal link[^]*mine\.json +5 /);
  expect(run('--slots 5 --code mine.json').stderr).toContain('takes 3×7, which is over the budget');
});
