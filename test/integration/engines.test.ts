// The same numbers on every engine. Each Node.js comes from the registry's `node` package.
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { buildSync } from 'esbuild';
import { beforeAll, expect, onTestFinished, test } from 'vitest';
import { PINNED_SCENARIOS } from '../run/pinned-scenarios.js';
import { launchChromium } from '../../scripts/chromium.js';
import { CLI, ocdma, scratchFolder } from '../support/cli.js';
import { runInline, SMALL_CODE, writeIn } from '../support/runs.js';

const DIST = fileURLToPath(new URL('../../dist', import.meta.url));
const LIBRARY = pathToFileURL(join(DIST, 'index.js')).href;
const read = (...path) => fs.readFileSync(join(...path), 'utf8');

/** The oldest release of each line that `engines` allows, and the newest of the last line. */
const allowed = JSON.parse(read(DIST, '../package.json')).engines.node.match(/\d[\d.]*/g);
const RELEASES = [...allowed.map((line) => `${line}.0.0`.split('.', 3).join('.')), allowed.at(-1)];

const QUICK_PINNED = [
  'noise powerSpreadDb extinctionDb beatNoise',
  'automatic',
  'optimal',
  'phase carriers',
  'network impairments',
  'network phases',
];
const OTHERS = [
  { codes: [{ family: 'cubic', modes: 7 }], users: 3, method: 'importance' },
  { codes: [{ family: 'sac-mqc', weight: 4 }], users: 6, noise: { powerDbm: -12, bitRate: 1e9 } },
  { codes: [SMALL_CODE], users: 6, skew: 0.3, beatNoise: true, method: 'splitting' },
];
/** A last bit that differs shows in the sums of a few trials as well as in many. */
const SCENARIOS = [
  ...QUICK_PINNED.map((name) => PINNED_SCENARIOS[name]),
  ...OTHERS.map((scenario) => ({ ...scenario, stop: { trials: 200 } })),
];

/** A script for any engine. It leaves a promise of the scenarios' points, as JSON, in `points`. */
function program() {
  const kernels = fs.readdirSync(join(DIST, 'kernels')).map((file) => {
    return [file.replace('.wasm', ''), [...fs.readFileSync(join(DIST, 'kernels', file))]];
  });
  const contents = `
    import { InlineExecutor } from './run/execute.js';
    import { runScenario } from './run/run.js';
    const kernels = new Map(${JSON.stringify(kernels)});
    const load = (name) => new WebAssembly.Module(Uint8Array.from(kernels.get(name)));
    const host = { openExecutor: async () => new InlineExecutor(load) };
    const runs = ${JSON.stringify(SCENARIOS)}.map((scenario) => runScenario(scenario, host));
    globalThis.points = Promise.all(runs).then((all) => JSON.stringify(all.map((run) => run.points)));`;
  const { outputFiles } = buildSync({
    stdin: { contents, resolveDir: join(DIST, '../src') },
    bundle: true,
    write: false,
    alias: { 'csv-parse/sync': 'csv-parse/browser/esm/sync' },
  });
  return outputFiles[0].text;
}

function installNode(folder, release) {
  writeIn(folder, 'package.json', { private: true });
  const flags = ['--prefer-offline', '--no-audit', '--no-fund', '--loglevel=error'];
  execFileSync('npm', ['install', ...flags, `node@${release}`], { cwd: folder });
  const path = join(folder, 'node_modules/node/bin/node');
  return (...args) =>
    execFileSync(path, args, { cwd: folder, encoding: 'utf8', maxBuffer: 2 ** 28 });
}

let expected;
beforeAll(async () => {
  const points = [];
  for (const scenario of SCENARIOS) points.push((await runInline(scenario)).points);
  expected = JSON.parse(JSON.stringify(points));
});

test.each(RELEASES)('Node.js %s gives the same points, and runs the command', (release) => {
  const folder = scratchFolder();
  const node = installNode(folder, release);
  expect(node('--version')).toContain(`v${release}`);
  writeIn(folder, 'points.cjs', `${program()}\npoints.then(console.log);`);
  expect(JSON.parse(node('--import', LIBRARY, 'points.cjs'))).toEqual(expected);

  writeIn(folder, 's.json', { codes: [SMALL_CODE], users: 12 });
  node(CLI, 'run', 's.json', '--quiet', '--out', 'there');
  ocdma(['run', 's.json', '--out', 'here'], folder);
  expect(read(folder, 'there/results.csv')).toBe(read(folder, 'here/results.csv'));
});

/** Four objects, each with its own number, which compiled code leaves out and must then rebuild. */
const REBUILT_OBJECTS = `{
  const kept = [];
  function nest(depth, keep) {
    const object = { value: 0.5 };
    if (depth > 1) nest(depth - 1, keep);
    if (!keep) return;
    object.value = depth + 0.5;
    kept.push(object);
  }
  for (let call = 0; call < 3000; call++) nest(4, false);
  nest(4, true);
  console.log(kept.map(({ value }) => value).join());
}`;

test("Node.js 24.0.0 mixes up objects' numbers, but not under the library or the command", () => {
  const folder = scratchFolder();
  const node = installNode(folder, '24.0.0');
  // These flags make certain what is otherwise a race with the compiler.
  const lastLine = (...args) =>
    node('--max-opt=2', '--no-concurrent-recompilation', ...args)
      .trim()
      .split('\n')
      .at(-1);
  writeIn(folder, 'rebuilt.cjs', REBUILT_OBJECTS);
  writeIn(
    folder,
    'thread.cjs',
    "new (require('node:worker_threads').Worker)('./rebuilt.cjs', { execArgv: [] });",
  );
  writeIn(folder, 'after.cjs', "process.once('beforeExit', () => require('./rebuilt.cjs'));");

  const right = '1.5,2.5,3.5,4.5';
  for (const script of ['rebuilt.cjs', 'thread.cjs']) {
    expect(lastLine(script)).toBe('1.5,4.5,4.5,4.5');
    expect(lastLine('--import', LIBRARY, script)).toBe(right);
  }
  expect(
    lastLine(
      '--require',
      './after.cjs',
      CLI,
      'codes',
      'list',
      '--wavelengths',
      '3',
      '--slots',
      '7',
    ),
  ).toBe(right);
});

test('Chromium gives the same points', async () => {
  const browser = await launchChromium();
  onTestFinished(() => browser.close());
  const page = await browser.newPage();
  expect(JSON.parse(await page.evaluate(`${program()}\npoints`))).toEqual(expected);
});
