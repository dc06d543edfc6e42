// Installs the packed tarball as a user would, in an empty folder outside the checkout.
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { addressOf, freePort } from '../support/redis.js';
import { writeIn } from '../support/runs.js';

const ROOT = fileURLToPath(new URL('../..', import.meta.url));
const read = (...path) => fs.readFileSync(join(...path), 'utf8');
const manifest = JSON.parse(read(ROOT, 'package.json'));
let folder, packed;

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
  packed = files.map(({ path }) => path);
  writeIn(folder, 'package.json', { private: true, type: 'module' });
  const types = `@types/node@${manifest.devDependencies['@types/node']}`;
  run('npm', ['install', '--prefer-offline', '--no-audit', '--no-fund', `./${filename}`, types]);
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

test('the lock file ties nobody to a registry', () => {
  expect(read(ROOT, 'package-lock.json')).not.toContain('"resolved"');
});

test('the command runs its own starter scenario, and draws it', () => {
  ocdma(['init', 'first.yaml']);
  ocdma(['run', 'first.yaml', '--out', 'out']);
  expect(JSON.parse(read(folder, 'out/result.json')).complete).toBe(true);
  expect(read(folder, 'out/ber.svg')).toContain('<svg');
  expect(fs.readFileSync(join(folder, 'out/ber.png')).toString('latin1', 1, 4)).toBe('PNG');
  expect(read(folder, 'out/report.html')).toContain('</html>');
});

test('the command writes the playground', () => {
  ocdma(['playground', '--out', 'page.html']);
  expect(read(folder, 'page.html')).toBe(read(ROOT, 'dist/playground.html'));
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
