// What users saved with a release must open in every later one. Never make these fixtures again:
// a new format gets a new folder beside them.
import fs from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { expect, test } from 'vitest';
import {
  loadScenario,
  readCodeFile,
  readResult,
  reportFiles,
  resultsCsv,
  runToFolder,
} from '../../src/index.js';
import { scratchFolder } from '../support/cli.js';

const FIXTURES = fileURLToPath(new URL('../fixtures', import.meta.url));
const SAVED = join(FIXTURES, 'format-1');
/** `format-1` is from version 0.1, and `format-1-links` from 0.2. */
const RUNS = [
  ...['trials', 'network'].map((name) => `format-1/${name}`),
  ...['fibre', 'rare', 'spectral', 'solve'].map((name) => `format-1-links/${name}`),
];
const figuresOf = ({ points }) => points.map(({ ber }) => [ber.errors, ber.trials]);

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
  expect(scenario).toMatchObject(saved.scenario);
  const { result } = await runToFolder(scenario, { out, resume: true, workers: 1 });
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
  const { result } = await runToFolder(scenario, { out, resume: true, workers: 1 });
  expect([result.run.reusedTrials, figuresOf(result)]).toEqual([60_000, [[errors, 60_000]]]);
});
