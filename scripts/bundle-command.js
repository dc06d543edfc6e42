// Joins the modules of the command, and those of its worker threads, into a few files. Node.js takes
// about a millisecond over each module that it loads, and a run needs hundreds in each thread.
import fs from 'node:fs';
import { dirname, relative, resolve } from 'node:path';
import { build } from 'esbuild';

/** Keeps true each path that a module gives from its own place, once its code lies in `folder`. */
function movedTo(folder) {
  const from = (path) =>
    relative(folder, path)
      .replaceAll('\\', '/')
      .replace(/^(?!\.)/, './');
  return {
    name: 'moved',
    setup(bundler) {
      // The libraries that load only when needed are large, and single files already.
      bundler.onResolve({ filter: /\/vendor\// }, ({ importer, path, kind }) =>
        kind === 'dynamic-import'
          ? { path: from(resolve(dirname(importer), path)), external: true }
          : null,
      );
      bundler.onLoad({ filter: /\.js$/ }, ({ path }) => {
        const ownUrl = `new URL('${from(path)}', import.meta.url).href`;
        return { contents: fs.readFileSync(path, 'utf8').replaceAll('import.meta.url', ownUrl) };
      });
    },
  };
}

/** Replaces the entry point. What it imports only when needed stays apart, in files beside it. */
function bundleInPlace(entry) {
  return build({
    entryPoints: [entry],
    outdir: dirname(entry),
    allowOverwrite: true,
    plugins: [movedTo(dirname(entry))],
    bundle: true,
    splitting: true,
    chunkNames: 'part-[hash]',
    format: 'esm',
    platform: 'node',
    packages: 'external',
    logLevel: 'error',
  });
}

export async function bundleCommand() {
  await bundleInPlace('dist/cli/main.js');
  await bundleInPlace('dist/host/worker.js');
}
