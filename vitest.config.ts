import { fileURLToPath } from 'node:url';
import { defineConfig } from 'vitest/config';

/** A fuzz run and the exhaustive run take as long as they need. */
const isLong = 'SEGCHECK_FUZZ_RUNS' in process.env || 'SEGCHECK_EXHAUSTIVE' in process.env;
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
    reporters: ['./scripts/test-reporter.ts'],
    projects: [
      // Needs only Node.
      {
        test: {
          name: 'unit',
          // Loading the source afresh for each file would take longer than the tests.
          isolate: false,
          alias,
          exclude: [...ignored, '**/*.ci.test.ts'],
          testTimeout: isLong ? 0 : 120_000,
          hookTimeout: 120_000,
        },
      },
      // Needs ../shared or Debian tools, or takes minutes.
      {
        test: {
          name: 'ci',
          include: ['**/*.ci.test.ts'],
          exclude: ignored,
          testTimeout: isLong ? 0 : 600_000,
          hookTimeout: 600_000,
        },
      },
    ],
    coverage: {
      include: ['{spec,model,generators,reports,conformance}/**/*.{ts,tsx}'],
      exclude: [
        '**/*.test.ts',
        '**/testing/**',
        '**/generated/**',
        '**/assembly/**',
        'conformance/web/{main.tsx,ui/*.tsx}',
      ],
      reporter: ['text-summary', 'json-summary'],
      thresholds: { lines: 90 },
    },
  },
});
