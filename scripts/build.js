// Builds `dist`: the JavaScript and the packages that it uses, one .wasm for each kernel, the playground, and the scenario's JSON Schema.
import { execFileSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import fs from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { buildPlayground } from './build-playground.js';
import { bundleCommand } from './bundle-command.js';
import { bundlePackages } from './bundle-packages.js';
import { noticesFor } from './notices.js';

const KERNELS = 'src/montecarlo/kernels';
const STAMP = 'dist/.sources';
const require = createRequire(import.meta.url);

function pathsIn(folder) {
  const names = fs.readdirSync(folder, { recursive: true });
  return names.map((name) => join(folder, name).replaceAll('\\', '/')).sort();
}

function sourcesDigest() {
  const sources = [
    ...pathsIn('src'),
    ...pathsIn('scripts'),
    ...pathsIn('scenarios'),
    'package.json',
    'tsconfig.json',
  ];
  const hash = createHash('sha256');
  for (const path of sources) {
    if (fs.statSync(path).isFile()) hash.update(path).update(fs.readFileSync(path));
  }
  return hash.digest('hex');
}

async function buildKernels() {
  const asc = await import('assemblyscript/asc');
  fs.mkdirSync('dist/kernels', { recursive: true });
  for (const file of fs.readdirSync(KERNELS).filter((name) => name.endsWith('.kernel.ts'))) {
    const output = `dist/kernels/${file.replace('.kernel.ts', '.wasm')}`;
    const flags = [
      '-O3',
      '--enable',
      'simd',
      '--runtime',
      'stub',
      '--noAssert',
      '--use',
      'abort=',
      '--importMemory',
    ];
    const { error, stderr } = await asc.main([`${KERNELS}/${file}`, '-o', output, ...flags]);
    if (error) throw new Error(stderr.toString());
  }
}

const digest = sourcesDigest();
if (!fs.existsSync(STAMP) || fs.readFileSync(STAMP, 'utf8') !== digest) {
  console.error('Building ocdma-sim…');
  fs.rmSync('dist', { recursive: true, force: true });
  // `npm run typecheck` does the checking.
  execFileSync(process.execPath, [require.resolve('typescript/bin/tsc'), '--noCheck'], {
    stdio: ['ignore', 2, 2],
  });
  await buildKernels();
  const inPage = await buildPlayground();
  const included = await bundlePackages(pathsIn('dist').filter((path) => path.endsWith('.js')));
  fs.writeFileSync('dist/THIRD-PARTY-NOTICES.txt', noticesFor([...included, ...inPage]));
  const { scenarioJsonSchema } = await import('../dist/scenario/schema.js');
  fs.writeFileSync('dist/scenario.schema.json', JSON.stringify(scenarioJsonSchema(), null, 2));
  await bundleCommand();
  fs.chmodSync('dist/cli/main.js', 0o755);
  fs.writeFileSync(STAMP, digest);
}
