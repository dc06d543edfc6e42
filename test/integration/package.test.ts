// Installs the packed tarball as a user would, in an empty folder outside the checkout.
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { scratchFolder } from '../support/cli.js';
import { addressOf, freePort } from '../support/redis.js';
import { writeIn } from '../support/runs.js';

const ROOT = fileURLToPath(new URL('../..', import.meta.url));
const read = (...path) => fs.readFileSync(join(...path), 'utf8');
const manifest = JSON.parse(read(ROOT, 'package.json'));
const QUIETLY = ['--prefer-offline', '--no-audit', '--no-fund', '--loglevel=error'];
let folder, packed, tarball;

function run(program, args, { cwd = folder, status = 0 } = {}) {
  const ended = spawnSync(program, args, { cwd, encoding: 'utf8' });
  expect(ended.status, ended.stdout + ended.stderr).toBe(status);
  return ended;
}

const ocdma = (args, options?) => run(join(folder, 'node_modules/.bin/ocdma'), args, options);

beforeAll(() => {
  folder = fs.mkdtempSync(join(tmpdir(), 'ocdma-'));
  const { stdout } = run('npm', ['pack', '--json', '--pack-destination', folder], { cwd: ROOT });
  const [{ filename, files }] = JSON.parse(stdout);
  tarball = join(folder, filename);
  packed = files.map(({ path }) => path);
  writeIn(folder, 'package.json', { private: true, type: 'module' });
  const types = `@types/node@${manifest.devDependencies['@types/node']}`;
  run('npm', ['install', ...QUIETLY, tarball, types]);
}, 600_000);

afterAll(() => fs.rmSync(folder, { recursive: true, force: true }));

test('the tarball holds the build, every kernel, the playground and the schema, and nothing else', () => {
  const kernels = fs
    .readdirSync(join(ROOT, 'src/montecarlo/kernels'))
    .filter((name) => name.endsWith('.kernel.ts'))
    .map((name) => `dist/kernels/${name.replace('.kernel.ts', '.wasm')}`);
  expect(packed.filter((path) => !/^dist\/.*\.(js|d\.ts)$/.test(path)).sort()).toEqual(
    [
      'LICENSE',
      'README.md',
      'package.json',
      'dist/playground.html',
      'dist/report/page/notices.txt',
      'dist/scenario.schema.json',
      'dist/THIRD-PARTY-NOTICES.txt',
      'dist/vendor/DejaVuSans.ttf',
      'dist/vendor/DejaVuSans-Bold.ttf',
      ...kernels,
    ].sort(),
  );
});

test('the build uses every dependency', () => {
  const scripts = packed.filter((path) => path.endsWith('.js')).map((path) => read(ROOT, path));
  const isUsed = (name) => scripts.some((text) => new RegExp(`['"\`]${name}['"\`/]`).test(text));
  expect(Object.keys(manifest.dependencies).filter((name) => !isUsed(name))).toEqual([]);
});

test.each([
  ['THIRD-PARTY-NOTICES.txt', ['d3-scale', 'Google Inc.', 'Feross', 'coefficients of fdlibm']],
  ['playground.html', ['d3-scale', 'Feross', 'coefficients of fdlibm']],
  ['report/page/notices.txt', ['d3-scale', 'Mike Bostock']],
])('%s credits the code that it holds', (file, names) => {
  const text = read(ROOT, 'dist', file);
  expect(names.filter((name) => !text.includes(name))).toEqual([]);
});

test('the lock file ties nobody to a registry', () => {
  expect(read(ROOT, 'package-lock.json')).not.toContain('"resolved"');
});

function expectToWork(command) {
  const cwd = scratchFolder();
  run(command, ['init', 'first.yaml'], { cwd });
  run(command, ['run', 'first.yaml', '--out', 'out'], { cwd });
  expect(JSON.parse(read(cwd, 'out/result.json')).complete).toBe(true);
  expect(read(cwd, 'out/ber.svg')).toContain('<svg');
  expect(fs.readFileSync(join(cwd, 'out/ber.png')).toString('latin1', 1, 4)).toBe('PNG');
  expect(read(cwd, 'out/report.html')).toContain('</html>');
  run(command, ['inspect', 'first.yaml', '--out', 'seen'], { cwd });
  expect(read(cwd, 'seen/eye.svg')).toContain('<svg');
  run(command, ['playground', 'first.yaml', '--out', 'page.html'], { cwd });
  expect(read(cwd, 'page.html')).toContain('<title>ocdma-sim playground');
}

function installGlobally(source) {
  const prefix = scratchFolder();
  run('npm', ['install', '--global', '--prefix', prefix, ...QUIETLY, source]);
  return join(prefix, 'bin/ocdma');
}

test('the commands work from a tarball in a project', () => {
  expectToWork(join(folder, 'node_modules/.bin/ocdma'));
});

test('the commands work from a tarball installed globally', () => {
  expectToWork(installGlobally(tarball));
});

test('the commands work from a git URL installed globally', { timeout: 900_000 }, () => {
  const repository = scratchFolder();
  const git = (...args) => run('git', args, { cwd: repository });
  git('init');
  git('--work-tree', ROOT, 'add', '--all');
  git('-c', 'user.name=test', '-c', 'user.email=test@localhost', 'commit', '--message', 'test');
  expectToWork(installGlobally(`git+${pathToFileURL(repository)}`));
});

test('an install brings at most 150 packages', () => {
  const { packages } = JSON.parse(read(folder, 'node_modules/.package-lock.json'));
  expect(Object.keys(packages).length).toBeLessThanOrEqual(150);
});

test("the README's example type-checks strictly, and prints error rates", () => {
  const [, example] = /^```ts\r?\n(.*?)^```/ms.exec(read(ROOT, 'README.md'));
  writeIn(folder, 'example.ts', example);
  const tsc = join(ROOT, 'node_modules/typescript/bin/tsc');
  const flags = ['--strict', '--module', 'nodenext', '--target', 'es2022', '--types', 'node'];
  run(process.execPath, [tsc, ...flags, 'example.ts']);
  expect(run(process.execPath, ['example.js']).stdout).toMatch(/\de-\d|0\.\d*[1-9]/);
});

test('a queue says which packages it needs', async () => {
  const { stderr } = ocdma(['worker', '--queue', addressOf(await freePort())], { status: 2 });
  expect(stderr).toContain('npm install bullmq@6 ioredis@6');
});
