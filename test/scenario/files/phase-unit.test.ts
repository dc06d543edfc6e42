import { expect, test } from 'vitest';
import { codeAsCsv, codeAsJson } from '../../../src/report/codes/files.js';
import { packLink } from '../../../src/run/job.js';
import { JobChecker } from '../../../src/host/queue/job-check.js';
import { codeFilesIn } from '../../../src/host/read-files.js';
import { parseCode } from '../../../src/scenario/files/code-file.js';
import { parseScenario } from '../../../src/scenario/parse.js';
import { planScenario } from '../../../src/scenario/plan.js';
import { linkOf } from '../../../src/scenario/point.js';
import { phaseSubject } from '../../../src/index.js';
import { VERSION } from '../../../src/version.js';
import { scratchFolder } from '../../support/cli.js';
import { SMALL_CODE, writeIn } from '../../support/runs.js';

const walsh = (zero, pi) => [
  [zero, zero, pi, pi],
  [zero, pi, zero, pi],
  [zero, pi, pi, zero],
];
const RADIANS = walsh(0, Math.PI);
const json = (sequences, more = {}) => JSON.stringify({ ...more, sequences });
const csv = (sequences) => sequences.join('\n');
const planOf = (code, users = 3) =>
  planScenario(parseScenario({ codes: [code], users }, codeFilesIn('.')));

test.each([
  ['signs', walsh(1, -1)],
  ['bits', walsh(0, 1)],
  ['degrees', walsh(0, 180)],
])('%s are refused until their unit is stated, in any of its places', (unit, sequences) => {
  const file = writeIn(scratchFolder(), 'code.csv', csv(sequences));
  const remedy = `Add "unit: ${unit}"`;
  expect(() => parseCode(json(sequences))).toThrow(remedy);
  expect(() => planOf({ file, modes: 4 })).toThrow(remedy);
  expect(() => planOf({ inline: { sequences } })).toThrow(remedy);

  const assigned = (code) => planOf(code).points[0].assignments[0].codeFor(3);
  for (const code of [
    parseCode(json(sequences, { unit })),
    parseCode(json(sequences, { Units: ` ${unit.toUpperCase()} ` })),
    parseCode(`# unit: ${unit}\n${csv(sequences)}`),
    parseCode(`Units = ${unit}\n${csv(sequences)}`),
    phaseSubject({ file, unit }).code,
    assigned({ file, unit }),
    assigned({ inline: { sequences, unit } }),
  ]) {
    expect(code.sequences.toSorted()).toEqual(RADIANS);
  }
});

test.each([[[0, 51.43, 102.86, 308.57]], [[-135, -45, 45, 135]], [[0, 30, 60, 720]]])(
  '%j looks like degrees',
  (sequence) => expect(() => parseCode(json([sequence]))).toThrow(/look like degrees/),
);

test.each([
  [[0, 1, 2, 3]],
  [[0, 0, 0, 0]],
  [[1, 1, 1, 1]],
  [[0, 7, 14, 21]],
  [[0, 1.571, 42.412, 100.531]],
  [[0, 0.7, 99.1, 1234.5]],
])('%j is read as radians', (sequence) => {
  expect(parseCode(json([sequence])).sequences).toEqual([sequence]);
});

test('radians that look like bits survive being written, saved in a scenario and sent to a worker', () => {
  const code = parseCode(json(walsh(0, 1)), { unit: 'radians' });
  expect(code.sequences).toEqual(walsh(0, 1));
  for (const write of [codeAsJson, codeAsCsv]) expect(parseCode(write(code))).toEqual(code);

  const file = writeIn(scratchFolder(), 'code.json', json(walsh(0, 1)));
  const [saved] = planOf({ file, unit: 'radians' }).scenario.codes;
  const [{ settings, assignments }] = planOf(saved).points;
  const link = packLink(linkOf(settings, assignments[0].codeFor(3)));
  const job = { kind: 'analysis', link, seed: 1, draw: 0, optimal: false, method: 'auto' };
  expect(new JobChecker().check({ version: VERSION, job })).toBe(job);
});

test.each([
  [() => parseCode('1,-1\n1,0', { unit: 'signs' }), /^line 2: signs are 1 or -1, not 0/],
  [() => parseCode('# unit: turns\n0,0.5'), /^line 1: unit: .*radians, degrees, signs or bits/],
  [() => parseCode('# unit: bits\n1,0', { unit: 'signs' }), /says bits, but signs was also given/],
  [() => parseCode('{0,1,3}', { slots: 7, unit: 'bits' }), /^unit: .*does not apply/],
  [() => phaseSubject({ family: 'walsh', modes: 4, unit: 'bits' }), /only a phase file/],
  [() => planOf({ ...SMALL_CODE, unit: 'bits' }), /only a phase file/],
  [() => planOf({ inline: { sequences: RADIANS }, unit: 'bits' }), /inside inline/],
])('a unit that cannot hold is refused: %#', (read, message) => {
  expect(read).toThrow(message);
});
