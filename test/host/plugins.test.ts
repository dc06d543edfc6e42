import { join } from 'node:path';
import { expect, test } from 'vitest';
import { listPoints, runScenario, runToFolder } from '../../src/index.js';
import { scratchFolder } from '../support/cli.js';
import { CLIPPED, clipperPlugin } from '../support/clipper.js';
import { writeIn } from '../support/runs.js';

test('one thread and two give the same digits, and an edit resumes no batch of its own', async () => {
  const folder = scratchFolder();
  const scenario = { ...CLIPPED, receiver: ['clipper', 'correlator'], seed: [1, 2] };
  const plugins = [writeIn(folder, 'mine.mjs', clipperPlugin(1))];
  const options = { plugins, out: join(folder, 'out'), charts: false, resume: true, workers: 1 };
  const { result: first } = await runToFolder(scenario, options);
  expect((await runScenario(scenario, { plugins, workers: 2 })).points).toEqual(first.points);

  writeIn(folder, 'mine.mjs', clipperPlugin(9));
  const { result: edited } = await runToFolder(scenario, options);
  // The correlator's two points are kept.
  expect(edited.run.reusedTrials).toBe(2 * 2000);
  expect(edited.points[0].ber.errors).toBeGreaterThan(2 * first.points[0].ber.errors);
});

test.each([
  ['a.mjs', null, /a\.mjs: there is no such file/],
  ['a.mjs', 'export default {', /a\.mjs.*cannot be loaded/],
  ['a.mjs', '\nnothing.here;', /a\.mjs:2: .*nothing is not defined/],
  ['a.mjs', 'export const receivers = {};', /default export/],
  ['a.cjs', 'export default {};', /End its name in \.mjs/],
  ['a.cjs', 'module.exports = { receivers: { and: { prepare() {} } } };', /and is built in/],
])('%s with %j is refused', (name, source, message) => {
  const folder = scratchFolder();
  if (source !== null) writeIn(folder, name, source);
  expect(() => listPoints(CLIPPED, { plugins: [join(folder, name)] })).toThrow(message);
});
