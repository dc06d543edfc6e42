import fs from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { InputError } from '../../src/errors.js';
import { mergeFolders, readCodeFile, runToFolder } from '../../src/index.js';
import { OutputFolder } from '../../src/host/store/folder.js';
import { dataFiles, readResult } from '../../src/host/store/result-file.js';
import { openJournal } from '../../src/host/store/resume.js';
import { scratchFolder } from '../support/cli.js';
import { planOf, runInline, SMALL_CODE, writeIn } from '../support/runs.js';

/** A run into a folder, with its data but no charts. */
async function runInto(path, scenario, options = {}) {
  const notices = [];
  const folder = new OutputFolder(path);
  try {
    const plan = planOf(scenario);
    const onNotice = (text) => notices.push(text);
    const store = await openJournal(folder, plan, ['result.json'], { ...options, onNotice });
    const result = await runInline(scenario, options, { store }).finally(() => store.close());
    folder.write(dataFiles(plan, result));
    folder.removeStale();
    return { ...result, notices: notices.join('\n') };
  } finally {
    folder.close();
  }
}

const snapshot = (path) =>
  ['result.json', 'progress.log'].map((name) => fs.readFileSync(join(path, name), 'utf8'));

test('resuming tightens the precision and adds points without redoing work', async () => {
  const path = scratchFolder();
  const first = await runInto(path, { stop: { precision: 0.05 } });
  const wider = { users: [10, 12], stop: { precision: 0.02 } };
  const second = await runInto(path, wider, { resume: true });
  expect(second.run.reusedTrials).toBeGreaterThanOrEqual(first.points[0].ber.trials);
  expect(second.points).toEqual((await runInline(wider)).points);
  expect(readResult(path).points).toEqual(second.points);
});

test.each([
  [{ seed: 2 }, /seed was 1 and is now 2/],
  [{ noise: { sigma: 0.1 } }, /sigma was unset and is now 0.1/],
  [{ codes: [{ ...SMALL_CODE, slots: 13 }] }, /code was P1 5×11 κ=2 and is now P1 5×13 κ=2/],
])('saved work is not resumed or replaced by %j', async (change, difference) => {
  const path = scratchFolder();
  await runInto(path, {});
  const before = snapshot(path);
  await expect(runInto(path, change, { resume: true })).rejects.toThrow(difference);
  await expect(runInto(path, change)).rejects.toThrow(/--overwrite/);
  expect(snapshot(path)).toEqual(before);
  expect((await runInto(path, change, { overwrite: true })).run.reusedTrials).toBe(0);
  expect(fs.readdirSync(join(path, 'codewords'))).toHaveLength(1);
});

test.each([
  { codes: [{ ...SMALL_CODE, label: 'Proposed' }] },
  { name: 'figure 3' },
  { classes: [{ users: 4, name: 'gold' }, { weight: 4 }] },
])('%j is the same scenario under another label', async (change) => {
  const path = scratchFolder();
  const base = { classes: [{ users: 4 }, { weight: 4 }], stop: { trials: 1000 } };
  await runInto(path, base);
  expect((await runInto(path, { ...base, ...change })).run.reusedTrials).toBe(2000);
});

test('running a finished scenario again cannot lose it, even if interrupted', async () => {
  const path = scratchFolder();
  const { points } = await runInto(path, {});
  await runInto(path, {}, { signal: AbortSignal.abort() });
  const again = await runInto(path, {});
  expect([again.run.reusedTrials, again.points]).toEqual([points[0].ber.trials, points]);
  expect(again.notices).toMatch(/Using the work saved/);
});

test('damage to saved files is reported, and every intact batch is kept', async () => {
  const path = scratchFolder();
  const scenario = { stop: { trials: 2 ** 15 * (1 + 2 + 4 + 8) } };
  const { points } = await runInto(path, scenario);
  const [result, journal] = snapshot(path);
  const lines = journal.trimEnd().split('\n');
  // After the run's own line and its analysis come the four batches.
  lines[0] = lines[0].replace('seed', 'need');
  lines[3] = lines[3].replace('"errors":', '"errors":1');
  writeIn(path, 'progress.log', lines.join('\n').slice(0, -20));
  writeIn(path, 'result.json', result.slice(0, 500));

  expect(() => readResult(path)).toThrow(/cut short or corrupt/);
  await expect(runInto(path, scenario)).rejects.toThrow(/damaged work/);
  const resumed = await runInto(path, scenario, { resume: true });
  expect(resumed.notices).toMatch(/result.json is cut short[^]*corrupt at line 1, 4, 6/);
  expect(resumed.run.reusedTrials).toBe(2 ** 15 * (1 + 4));
  expect(resumed.points).toEqual(points);
});

test('files that ocdma did not write are left alone, even with --overwrite', async () => {
  const path = scratchFolder();
  writeIn(path, 'result.json', 'my notes');
  await expect(runInto(path, {}, { overwrite: true })).rejects.toThrow(/did not write/);
  const folder = new OutputFolder(path);
  expect(folder.write({ 'result.json': 'ours', 'new.txt': 'ours' })).toEqual(['result.json']);
  folder.removeStale();
  folder.close();
  expect(fs.readFileSync(join(path, 'result.json'), 'utf8')).toBe('my notes');
});

test('a copied result does not make the files beside it ours', async () => {
  const [from, to] = [scratchFolder(), scratchFolder()];
  const { points } = await runInto(from, {});
  for (const name of ['result.json', 'codewords']) {
    fs.cpSync(join(from, name), join(to, name), { recursive: true });
  }
  const mine = writeIn(to, 'results.csv', 'mine');
  const scenario = { codes: [SMALL_CODE], users: 12 };
  await expect(runToFolder(scenario, { out: to, workers: 1 })).rejects.toThrow(
    /results.csv, which/,
  );
  expect(fs.readFileSync(mine, 'utf8')).toBe('mine');

  await runInto(to, { users: [12, 14] }, { resume: true });
  expect(readCodeFile(join(to, points[0].codewords)).codewords).toHaveLength(14);
});

test('an interrupted run keeps the points that its lost progress had given', async () => {
  const out = scratchFolder();
  const { points } = await runInto(out, {});
  fs.rmSync(join(out, 'progress.log'));
  const rerun = (more, options) =>
    runToFolder(
      { codes: [SMALL_CODE], users: 12, ...more },
      { out, workers: 1, signal: AbortSignal.abort(), ...options },
    );
  await rerun({}, {});
  expect(readResult(out)).toMatchObject({ complete: true, points });
  const { result } = await rerun({ stop: { precision: 0.001 } }, { resume: true });
  expect(result.complete).toBe(false);
  expect(result.points[0].ber).toEqual({ ...points[0].ber, stoppedBy: 'interrupted' });
});

test('a merge names a killed shard, and mends its own damaged result', async () => {
  const [killed, whole, out] = [scratchFolder(), scratchFolder(), scratchFolder()];
  const scenario = { users: [10, 12], method: 'theory' };
  await runInto(killed, scenario, { shard: { index: 1, count: 2 } });
  await runInto(whole, scenario, { shard: { index: 2, count: 2 } });
  fs.rmSync(join(killed, 'result.json'));
  const notices = [];
  const merge = () =>
    mergeFolders([killed, whole], { out, onNotice: (text) => notices.push(text) });
  expect((await merge()).result).toMatchObject({ complete: false, points: [{ users: 12 }] });
  expect(notices.join('\n')).toMatch(/has saved progress[^]*shard 1\/2/);

  await runInto(killed, scenario, { shard: { index: 1, count: 2 } });
  writeIn(out, 'result.json', '{ "formatVersion": 1, "poi');
  expect((await merge()).result.complete).toBe(true);
});

test('two runs cannot share a folder, but a lock from a silent machine lapses', () => {
  const path = scratchFolder();
  const first = new OutputFolder(path);
  expect(() => new OutputFolder(path)).toThrow(/another run is using/);
  first.close();
  const lock = writeIn(path, '.ocdma-lock', { pid: 1, host: 'elsewhere', started: null });
  expect(() => new OutputFolder(path)).toThrow(InputError);
  fs.utimesSync(lock, 0, 0);
  new OutputFolder(path).close();
  expect(fs.existsSync(lock)).toBe(false);
});

test('a result from a later format asks for an upgrade', () => {
  const file = writeIn(scratchFolder(), 'result.json', { formatVersion: 2 });
  expect(() => readResult(file)).toThrow(/format 2.*Upgrade/);
});
