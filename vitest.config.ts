import { fileURLToPath } from 'node:url';
import { defineConfig } from 'vitest/config';

const ignored = ['**/node_modules/**', 'dist/**'];
/** The examples import the package by its name, and need no build. */
const alias = {
  'segcheck/vitest': fileURLToPath(new URL('conformance/vitest.ts', import.meta.url)),
  segcheck: fileURLToPath(new URL('conformance/index.ts', import.meta.url)),
};

export default defineConfig({
  test: {
    // The default leaves one core idle, which is half of a small CI machine.
    maxWorkers: '100%',
    projects: [
      // Needs only Node.
      {
        test: {
          name: 'unit',
          // Loading the source afresh for each file would take longer than the tests.
          isolate: false,
          alias,
          exclude: [...ignored, '**/*.ci.test.ts'],
          // A fuzz run takes as long as it is asked to.
          testTimeout: process.env.SEGCHECK_FUZZ_RUNS === undefined ? 120_000 : 0,
          hookTimeout: 120_000,
        },
      },
      // Needs ../shared or Debian tools, or takes minutes.
      {
        test: {
          name: 'ci',
          include: ['**/*.ci.test.ts'],
          exclude: ignored,
          testTimeout: 1_200_000,
          hookTimeout: 600_000,
        },
      },
    ],
    coverage: {
      include: ['{spec,model,generators,reports,conformance}/**/*.{ts,tsx}'],
      exclude: ['**/*.test.ts', '**/testing/**', '**/generated/**', '**/assembly/**'],
      reporter: ['text-summary', 'json-summary'],
      thresholds: { lines: 90 },
    },
  },
});
