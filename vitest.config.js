import { fileURLToPath } from 'node:url';
import { defineConfig } from 'vitest/config';

function project(name, settings) {
  return {
    // Tests name the source but run the build, as Node.js itself loads it: that is what ships, and
    // hot loops are several times slower through vitest's own loader. `npm test` builds first.
    resolve: {
      alias: [
        { find: /^(\.\.\/)+src\//, replacement: fileURLToPath(new URL('dist/', import.meta.url)) },
      ],
    },
    test: {
      name,
      // Most tests import neither the library's entry point nor the command, which bring this.
      setupFiles: ['dist/host/engine.js'],
      server: { deps: { external: [/\/dist\//] } },
      // Time limits only catch hangs; speed is the benchmark's business.
      testTimeout: 180_000,
      hookTimeout: 180_000,
      ...settings,
    },
  };
}

export default defineConfig({
  test: {
    maxWorkers: '100%',
    projects: [
      // The source keeps no global state, so test files can share their imports.
      project('unit', {
        include: ['test/**/*.test.ts'],
        exclude: ['test/integration/**'],
        isolate: false,
      }),
      project('integration', { include: ['test/integration/**/*.test.ts'], testTimeout: 600_000 }),
    ],
  },
});
