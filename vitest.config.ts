import { defineConfig } from 'vitest/config';

const setupFiles = ['interop/support/vitest-setup.ts'];

export default defineConfig({
  test: {
    projects: [
      { test: { name: 'unit', setupFiles, include: ['src/**/*.test.ts'], testTimeout: 30_000 } },
      {
        // Each file starts its own JVMs, so files run one at a time.
        test: {
          name: 'interop',
          setupFiles,
          include: ['interop/**/*.test.ts'],
          fileParallelism: false,
          maxConcurrency: 8,
          testTimeout: 90_000,
          hookTimeout: 600_000,
        },
      },
    ],
  },
});
