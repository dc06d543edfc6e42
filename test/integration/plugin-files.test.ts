import fs from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { readResult } from '../../src/index.js';
import { ocdma, scratchFolder } from '../support/cli.js';
import { CLIPPED, clipperPlugin } from '../support/clipper.js';
import { writeIn } from '../support/runs.js';

const RUN = ['run', 's.json', '--out', 'out', '--no-charts', '--workers', '1', '--quiet'];

test('what a plug-in imports is part of its source, and a result names the plug-in that it needs', () => {
  const cwd = scratchFolder();
  writeIn(cwd, 's.json', CLIPPED);
  writeIn(cwd, 'mine.mjs', clipperPlugin('most', "import most from './most.mjs';"));
  const reused = (most) => {
    writeIn(cwd, 'most.mjs', `export default ${most};`);
    ocdma([...RUN, '--resume', '--plugin', 'mine.mjs'], cwd);
    return readResult(join(cwd, 'out')).run.reusedTrials;
  };
  expect([1, 2, 2].map(reused)).toEqual([0, 0, 2000]);
  expect(ocdma(['run', 'out/result.json', '--dry-run'], cwd)).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/--plugin, as mine\.mjs/),
  });
});

test('a plug-in that throws is named with its line, and the progress stays', () => {
  const cwd = scratchFolder();
  const source = clipperPlugin('params.most ?? params.none.most');
  const run = (receiver) => {
    writeIn(cwd, 's.json', { ...CLIPPED, receiver });
    return ocdma([...RUN, '--resume', '--plugin', writeIn(cwd, 'mine.mjs', source)], cwd);
  };
  const sound = { name: 'clipper', most: 1 };
  run(sound);
  const saved = () =>
    ['result.json', 'progress.log'].map((name) => fs.readFileSync(join(cwd, 'out', name), 'utf8'));
  const [result, progress] = saved();
  expect(run([sound, 'clipper'])).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/mine\.mjs:7: the receiver clipper threw/),
  });
  expect(saved()).toEqual([
    result,
    expect.stringContaining(progress.slice(progress.indexOf('\n'))),
  ]);
});
