// Bundles the playground into dist/playground.html: the page, its workers, the kernels and the examples.
import { createHash } from 'node:crypto';
import fs from 'node:fs';
import { join, parse } from 'node:path';
import { build } from 'esbuild';
import { englishOnly } from './bundle-packages.js';
import { noticesFor } from './notices.js';

const SOURCE = 'src/playground';
const WORKERS = ['core', 'jobs', 'charts'];
const OPENING_EXAMPLE = 'first-look';

/** A library tries `eval` to find out whether generators exist, which Firefox reports as a breach of the policy. */
const generatorsExist = {
  name: 'generators-exist',
  setup(bundler) {
    bundler.onLoad({ filter: /assert-has-generator-support.lib.index\.js$/ }, () => ({
      contents: 'module.exports = () => true;',
    }));
  },
};

function filesIn(folder, extension) {
  const names = fs.readdirSync(folder).filter((name) => name.endsWith(extension));
  return names.sort().map((name) => [parse(name).name, fs.readFileSync(join(folder, name))]);
}

/** One entry point as text that can stand inside an element. `inputs` gathers the files that went in. */
async function bundle(entry, inputs) {
  const kernels = filesIn('dist/kernels', '.wasm').map(([name, bytes]) => [
    name,
    bytes.toString('base64'),
  ]);
  const { outputFiles, metafile } = await build({
    entryPoints: [join(SOURCE, entry)],
    bundle: true,
    minify: true,
    format: 'iife',
    target: 'es2023',
    legalComments: 'none',
    define: { KERNELS: JSON.stringify(Object.fromEntries(kernels)) },
    // The usual builds of these need Node's Buffer.
    alias: {
      'csv-parse/sync': 'csv-parse/browser/esm/sync',
      'csv-stringify/sync': 'csv-stringify/browser/esm/sync',
    },
    plugins: [englishOnly, generatorsExist],
    write: false,
    metafile: true,
  });
  inputs.push(...Object.keys(metafile.inputs).filter((path) => !path.startsWith('(disabled)')));
  return outputFiles[0].text.replace(/<(?=\/script|!--)/gi, '\\x3c');
}

/** Returns the paths of the files that went into the page. */
export async function buildPlayground() {
  const inputs = [];
  const entries = [
    'main.tsx',
    'style/index.css',
    ...WORKERS.map((name) => `workers/${name}.worker.ts`),
  ];
  const [script, style, ...workers] = await Promise.all(
    entries.map((entry) => bundle(entry, inputs)),
  );
  const examples = filesIn('scenarios', '.yaml')
    .map(([name, text]) => ({ name, scenario: String(text), files: {} }))
    .sort((a, b) => (b.name === OPENING_EXAMPLE) - (a.name === OPENING_EXAMPLE));
  // Only this one script may run, and nothing may be fetched, whatever a scenario holds.
  const policy = [
    "default-src 'none'",
    `script-src 'sha256-${createHash('sha256').update(script).digest('base64')}' 'wasm-unsafe-eval'`,
    'worker-src blob:',
    "style-src 'unsafe-inline'",
    'img-src data:',
    "base-uri 'none'",
    "form-action 'none'",
  ];
  const licences = `${fs.readFileSync('LICENSE', 'utf8')}\n${noticesFor(inputs)}`;
  const page = `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="${policy.join('; ')}">
<link rel="icon" href="data:,">
<title>ocdma-sim playground</title>
<style>${style}</style>
</head>
<body>
<noscript>The simulator runs in this page, and needs JavaScript.</noscript>
<div id="app"></div>
<script type="application/json" id="start">${JSON.stringify({ examples }).replaceAll('<', '\\u003c')}</script>
${WORKERS.map((name, index) => `<script type="text/plain" id="${name}-worker">${workers[index]}</script>`).join('\n')}
<script>${script}</script>
<!--
${licences.replace(/--+(?=!?>)|(?<=<!)--+/g, '-')}
-->
</body>
</html>
`;
  fs.writeFileSync('dist/playground.html', page);
  // These run only inside the page, so Node.js needs neither them nor their packages.
  for (const name of ['ui', 'workers', 'main.js', 'main.d.ts']) {
    fs.rmSync(join('dist/playground', name), { recursive: true, force: true });
  }
  return inputs;
}
