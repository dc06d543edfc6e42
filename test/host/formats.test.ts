// What users saved with a release must open in every later one. Never make these fixtures again:
// a new format gets a new folder beside them.
import { createHash } from 'node:crypto';
import fs from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { expect, onTestFinished, test, vi } from 'vitest';
import {
  listPoints,
  loadScenario,
  readCodeFile,
  readResult,
  reportFiles,
  resultsCsv,
  runToFolder,
} from '../../src/index.js';
import { ThreadExecutor } from '../../src/host/threads.js';
import { scratchFolder } from '../support/cli.js';

const FIXTURES = fileURLToPath(new URL('../fixtures', import.meta.url));
const SAVED = join(FIXTURES, 'format-1');
/** `format-1` is from version 0.1, and `format-1-links` from 0.2. */
const RUNS = [
  ...['trials', 'network'].map((name) => `format-1/${name}`),
  ...['fibre', 'rare', 'spectral', 'solve'].map((name) => `format-1-links/${name}`),
];
const figuresOf = ({ points }) => points.map(({ ber }) => [ber.errors, ber.trials]);

/** Whatever is left to a pilot run, it chooses otherwise than it ever did. */
function withOtherPilots() {
  const { run } = ThreadExecutor.prototype;
  const spy = vi.spyOn(ThreadExecutor.prototype, 'run').mockImplementation(async function (job) {
    const answer = await run.call(this, job);
    if (job.kind !== 'analysis' || job.method === 'theory') return answer;
    const threshold = answer.threshold + (job.optimal ? 0.01 : 0);
    return { ...answer, threshold, method: 'plain', plan: undefined };
  });
  onTestFinished(() => spy.mockRestore());
}

/** Edits each entry of a folder's progress, and gives it a checksum that fits. */
function editProgress(folder, edit) {
  const path = join(folder, 'progress.log');
  const lines = fs.readFileSync(path, 'utf8').trimEnd().split('\n');
  const edited = lines.map((line) => JSON.stringify(edit(JSON.parse(line.slice(13)))));
  const checksum = (json) => createHash('sha256').update(json).digest('hex').slice(0, 12);
  fs.writeFileSync(path, edited.map((json) => `${checksum(json)} ${json}\n`).join(''));
}

const resume = async (scenario, out) =>
  (await runToFolder(scenario, { out, resume: true, workers: 1, charts: false })).result;

test.each(RUNS)('the run %s opens, draws and resumes', async (name) => {
  const out = scratchFolder();
  fs.cpSync(join(FIXTURES, name), out, { recursive: true });
  const saved = readResult(out);
  expect(saved.points).toEqual(
    JSON.parse(fs.readFileSync(join(out, 'result.json'), 'utf8')).points,
  );
  const rows = saved.points.flatMap((point) => [point, ...(point.classes ?? [])]);
  expect(resultsCsv(saved).trimEnd().split('\n')).toHaveLength(rows.length + 1);
  const chart = saved.solutions ? 'solutions.svg' : 'ber.svg';
  expect((await reportFiles([saved]))[chart]).toMatch(/^<svg/);
  const assigned = saved.points.map(({ codewords }) => readCodeFile(join(out, codewords)));

  const scenario = loadScenario(join(FIXTURES, `${name}.yaml`));
  expect(listPoints(saved.scenario)).toEqual(listPoints(scenario));
  withOtherPilots();
  const result = await resume(scenario, out);
  expect(figuresOf(result)).toEqual(figuresOf(saved));
  expect(result.run.reusedTrials).toBe(saved.points.reduce((all, { ber }) => all + ber.trials, 0));
  expect(result.points.map(({ codewords }) => readCodeFile(join(out, codewords)))).toEqual(
    assigned,
  );
});

test('a run of many users in format 1 reuses every batch, although its batches are now larger', async () => {
  const out = scratchFolder();
  const log = fs.readFileSync(`${SAVED}-crowd/progress.log`, 'utf8');
  fs.writeFileSync(join(out, 'progress.log'), log);
  const tallies = log
    .trimEnd()
    .split('\n')
    .map((line) => JSON.parse(line.slice(line.indexOf('{'))).answer)
    .filter((answer) => answer?.trials);
  const errors = tallies.reduce((all, tally) => all + tally.errors, 0);

  const scenario = loadScenario(`${SAVED}-crowd/scenario.yaml`);
  const result = await resume(scenario, out);
  expect([result.run.reusedTrials, figuresOf(result)]).toEqual([60_000, [[errors, 60_000]]]);
});

const SMALL = {
  codes: { family: 'P1', wavelengths: 5, slots: 11, kappa: 2 },
  users: 6,
  threshold: 'optimal',
  stop: { trials: 1000 },
};

test("another version's analysis gives its choices, but not its theory", async () => {
  const out = scratchFolder();
  const first = await resume(SMALL, out);
  editProgress(out, (entry) =>
    entry.answer?.theory
      ? { ...entry, method: 'version 0.0.1', answer: { ...entry.answer, theory: { exact: 0.4 } } }
      : entry,
  );
  withOtherPilots();
  const again = await resume(SMALL, out);
  expect([again.run.reusedTrials, again.points]).toEqual([1000, first.points]);
});

test('batches by a method that is gone are run again', async () => {
  const out = scratchFolder();
  await resume(SMALL, out);
  editProgress(out, (entry) =>
    entry.answer?.trials ? { ...entry, method: `${entry.method.toUpperCase()}!` } : entry,
  );
  expect((await resume(SMALL, out)).run.reusedTrials).toBe(0);
  expect((await resume(SMALL, out)).run.reusedTrials).toBe(1000);
});
