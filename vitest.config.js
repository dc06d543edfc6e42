import { defineConfig } from 'vitest/config';

// Time limits only catch hangs; speed is the benchmark's business.
const limits = { testTimeout: 180_000, hookTimeout: 180_000 };

export default defineConfig({
  test: {
    maxWorkers: '100%',
    projects: [
      {
        test: {
          name: 'unit',
          include: ['test/**/*.test.ts'],
          exclude: ['test/integration/**'],
          // The source keeps no global state, so test files can share their imports.
          isolate: false,
          ...limits,
        },
      },
      { test: { name: 'integration', include: ['test/integration/**/*.test.ts'], ...limits } },
    ],
  },
});
