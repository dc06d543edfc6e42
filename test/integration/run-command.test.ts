import { spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { parse } from 'csv-parse/sync';
import { expect, test } from 'vitest';
import { readCodeFile } from '../../src/host/read-files.js';
import { Random } from '../../src/math/random.js';
import { readResult } from '../../src/host/store/result-file.js';
import { exactErrorRate } from '../../src/theory/predict.js';
import { CLI, ocdma, scratchFolder } from '../support/cli.js';
import { linkOf } from '../support/links.js';
import { runInline, SMALL_CODE, writeIn } from '../support/runs.js';
import { expectRelative } from '../support/statistics.js';

test('init, then run, gives a table, data, a chart and the codewords that were used', () => {
  const folder = scratchFolder();
  expect(ocdma(['init'], folder).status).toBe(0);
  expect(ocdma(['init'], folder)).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/exists already/),
  });
  const run = ocdma(
    ['run', 'scenario.yaml', '--set', 'codes.label="=cmd()"', '--set', 'name=../up'],
    folder,
  );
  expect(run).toMatchObject({
    status: 0,
    stdout: expect.stringMatching(/BER +95% interval +exact/),
  });
  expect(run.stderr).toMatch(/simulation: 100%[^]*ber\.svg/);
  expect(run.stderr).not.toContain('\x1b');

  const out = join(folder, 'results', 'up');
  const { points } = readResult(out);
  const [plain, marked] = ['results.csv', 'results-excel.csv'].map((name) =>
    fs.readFileSync(join(out, name), 'utf8'),
  );
  expect([plain.slice(0, 5), marked]).toEqual(['code,', `\uFEFF${plain}`]);
  const rows = parse(fs.readFileSync(join(out, 'results.csv')), { columns: true });
  expect(rows.map(({ users, exact }) => [+users, +exact])).toEqual(
    points.map(({ users, theory }) => [users, theory.exact]),
  );
  expect(rows[0].code).toMatch(/^'=cmd\(\)/);
  expect(fs.readFileSync(join(out, 'ber.svg'), 'utf8')).toMatch(/^<svg/);
  const last = points.at(-1);
  expectRelative(
    exactErrorRate(linkOf(readCodeFile(join(out, last.codewords)))),
    last.theory.exact,
    1e-12,
  );
});

test('a dry run and a wrong scenario write nothing', () => {
  const folder = scratchFolder();
  writeIn(folder, 's.json', { codes: [SMALL_CODE], users: [4, 500] });
  expect(ocdma(['run', 's.json', '--dry-run'], folder).stdout).toMatch(
    /Skipped .* 500 users[^]*1 point, 1 skipped/,
  );
  for (const flags of [
    ['--set', 'codes.slots=12'],
    ['--shard', '0/2'],
    ['--workers', '0'],
    ['--trace'],
  ]) {
    const { status, stderr } = ocdma(['run', 's.json', ...flags], folder);
    expect([status, /^error: /.test(stderr), /\n +at /.test(stderr)]).toEqual([2, true, false]);
  }
  expect(fs.readdirSync(folder)).toEqual(['s.json']);
});

test('a mistyped flag does not give away a password', () => {
  const { status, stderr } = ocdma(
    ['run', 's.json', '--qeue=redis://:hush@127.0.0.1'],
    scratchFolder(),
  );
  expect([status, stderr.includes('--qeue'), stderr.includes('hush')]).toEqual([2, true, false]);
});

const LONG = {
  codes: [SMALL_CODE],
  users: [10, 12],
  offsets: { jitter: 2 },
  stop: { trials: 3e6 },
};

/** Starts a run, and signals it once its journal has grown by this many lines. */
async function signalMidRun(folder, signal, lines, delay) {
  const journal = join(folder, 'out', 'progress.log');
  const count = () =>
    fs.existsSync(journal) ? fs.readFileSync(journal, 'utf8').split('\n').length : 0;
  const goal = Math.max(count(), 4) + lines;
  const child = spawn(
    process.execPath,
    [CLI, 'run', 's.json', '--out', 'out', '--resume', '--workers', '1'],
    {
      cwd: folder,
      stdio: 'ignore',
    },
  );
  const exit = once(child, 'exit');
  while (count() < goal && child.exitCode === null) await setTimeout(5);
  await setTimeout(delay);
  child.kill(signal);
  return exit;
}

test('a run that is interrupted, killed at random moments and resumed gives the same points', async () => {
  const folder = scratchFolder();
  writeIn(folder, 's.json', LONG);
  const random = new Random('kills');
  for (let kill = 0; kill < 3; kill++) {
    expect(await signalMidRun(folder, 'SIGKILL', 1, random.below(40))).toEqual([null, 'SIGKILL']);
  }
  expect(await signalMidRun(folder, 'SIGINT', 1, 0)).toEqual([130, null]);
  expect(readResult(join(folder, 'out')).complete).toBe(false);
  expect(fs.readFileSync(join(folder, 'out', 'ber.svg'), 'utf8')).toMatch(/incomplete/i);

  const resumed = JSON.parse(
    ocdma(['run', 's.json', '--out', 'out', '--resume', '--json'], folder).stdout,
  );
  expect([resumed.complete, resumed.run.reusedTrials > 0]).toEqual([true, true]);
  expect(resumed.points).toEqual((await runInline(LONG)).points);
});

test('shards merge into the points of one run, which can then be resumed', async () => {
  const folder = scratchFolder();
  const scenario = { codes: [SMALL_CODE], users: [8, 10, 12], stop: { trials: 1e4 } };
  writeIn(folder, 's.json', scenario);
  const shards = ['1', '2'].map((k) => {
    expect(ocdma(['run', 's.json', '--shard', `${k}/2`], folder).status).toBe(0);
    return join('results', `s-shard-${k}-of-2`);
  });
  const partial = ocdma(['merge', shards[0], '--out', 'all'], folder);
  expect(partial).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/Missing .* shard 2\/2/),
  });
  // The folder keeps the shard that it has.
  expect(ocdma(['merge', shards[1], '--out', 'all'], folder).status).toBe(0);
  expect(readResult(join(folder, 'all')).points).toEqual((await runInline(scenario)).points);
  const resumed = ocdma(['run', 's.json', '--out', 'all', '--resume', '--json'], folder);
  expect(JSON.parse(resumed.stdout).run.reusedTrials).toBe(3e4);
});

test('a scenario from standard input gives data alone, and its result repeats it', () => {
  const cwd = scratchFolder();
  const input = JSON.stringify({ codes: SMALL_CODE, users: 12, stop: { trials: 1000 } });
  const flags = ['--no-charts', '--workers', '1'];
  expect(ocdma(['run', '-', ...flags], cwd, input).status).toBe(0);
  const first = join(cwd, 'results/scenario');
  expect(fs.readdirSync(first).filter((name) => /\.(svg|png|html)$/.test(name))).toEqual([]);
  ocdma(['run', join(first, 'result.json'), '--out', 'again', ...flags], cwd);
  expect(readResult(join(cwd, 'again')).points).toEqual(readResult(first).points);
  expect(ocdma(['run', '-', ...flags, '--style', 'ieee'], cwd, input).stderr).toMatch(/Choose one/);
});
