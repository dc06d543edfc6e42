// Copies the packages that `dist` imports into `dist/vendor`, each as one file, and points `dist` at
// them. An install then brings few packages, and a thread starts without opening a thousand files.
import fs from 'node:fs';
import { builtinModules, isBuiltin } from 'node:module';
import { basename, join, posix } from 'node:path';
import { build } from 'esbuild';

const VENDOR = 'dist/vendor';
/** Native code, and the optional peers. */
const LEFT_OUT = ['@resvg/resvg-js', 'bullmq', 'ioredis'];
/** The package holds 22 fonts, of which charts use two. */
const FONT_FOLDER = 'dejavu-fonts-ttf/ttf/';
const FONTS = ['DejaVuSans.ttf', 'DejaVuSans-Bold.ttf'];

/** The package in an import statement or an `import()`, as the compiler writes them. */
const IMPORTED = /(?<=^(?:import|export) .* from '|\bimport\(')[@\w][^']*(?=')/gm;

const bundleName = (specifier) => specifier.replace('@', '').replaceAll('/', '-');

/** Each entry point exports what Node.js finds in the package. A CommonJS one would have only a default. */
const sameExports = {
  name: 'same-exports',
  setup(bundler) {
    bundler.onResolve({ filter: /./ }, ({ kind, path }) =>
      kind === 'entry-point' ? { path, namespace: 'entry' } : null,
    );
    bundler.onLoad({ filter: /./, namespace: 'entry' }, async ({ path }) => {
      const names = Object.keys(await import(path)).filter((name) => /^(?!__)[\w$]+$/.test(name));
      return { contents: `export { ${names.join(', ')} } from '${path}';`, resolveDir: '.' };
    });
  },
};

/** Zod's messages in some fifty other languages are half of it. */
export const englishOnly = {
  name: 'english-only',
  setup(bundler) {
    bundler.onLoad({ filter: /zod.v4.locales.index\.js$/ }, () => ({
      contents: "export { default as en } from './en.js';",
    }));
  },
};

/** Returns the paths of the files that it took from packages. */
export async function bundlePackages(modules) {
  const specifiers = new Set();
  for (const path of modules) {
    const vendor = posix.relative(posix.dirname(path), VENDOR).replace(/^(?!\.)/, './');
    const text = fs.readFileSync(path, 'utf8').replace(IMPORTED, (specifier) => {
      if (isBuiltin(specifier) || LEFT_OUT.includes(specifier)) return specifier;
      specifiers.add(specifier);
      return `${vendor}/${bundleName(specifier)}.js`;
    });
    fs.writeFileSync(path, text.replaceAll(FONT_FOLDER, `${vendor}/`));
  }

  const { metafile } = await build({
    entryPoints: [...specifiers].map((name) => ({ in: name, out: bundleName(name) })),
    outdir: VENDOR,
    plugins: [sameExports, englishOnly],
    bundle: true,
    splitting: true,
    minify: true,
    format: 'esm',
    platform: 'neutral',
    mainFields: ['main'],
    external: ['node:*', ...builtinModules],
    // CommonJS packages ask for Node's own modules, and a browser must be able to load the rest.
    banner: { js: 'const require = globalThis.process?.getBuiltinModule;' },
    legalComments: 'none',
    metafile: true,
    logLevel: 'error',
  });
  const fonts = FONTS.map((name) => `node_modules/${FONT_FOLDER}${name}`);
  for (const path of fonts) fs.copyFileSync(path, join(VENDOR, basename(path)));
  return [...Object.keys(metafile.inputs), ...fonts];
}
