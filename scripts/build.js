// Builds `dist`: the JavaScript and the packages that it uses, one .wasm for each kernel, the playground, and the scenario's JSON Schema.
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import { createRequire } from 'node:module';
import { buildPlayground } from './build-playground.js';
import { bundleCommand } from './bundle-command.js';
import { bundlePackages } from './bundle-packages.js';
import { noticesFor, noticesWithin } from './notices.js';
import { isBuilt, pathsIn, sourcesDigest, STAMP } from './sources.js';

const KERNELS = 'src/montecarlo/kernels';
/** Their browser builds, which go into each report, hold d3 and the other packages that they need. */
const PAGE_LIBRARIES = ['vega', 'vega-lite', 'vega-embed'];
const require = createRequire(import.meta.url);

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

if (!isBuilt()) {
  const digest = sourcesDigest();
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
  fs.writeFileSync('dist/report/page/notices.txt', noticesWithin(PAGE_LIBRARIES));
  const { scenarioJsonSchema } = await import('../dist/scenario/schema.js');
  fs.writeFileSync('dist/scenario.schema.json', JSON.stringify(scenarioJsonSchema(), null, 2));
  await bundleCommand();
  fs.chmodSync('dist/cli/main.js', 0o755);
  fs.writeFileSync(STAMP, digest);
}
