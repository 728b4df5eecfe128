// The steps of `npm run build` that follow the compiler.
import { cpSync, mkdirSync, writeFileSync } from 'node:fs';
import { build } from 'esbuild';
import { buildPage } from './build-page.ts';

// Loading the modules of `trace` one by one would take as long as judging two million edges. The bundle is CommonJS so
// that the libraries which only some options need are still loaded only then.
await build({
  entryPoints: ['conformance/cli/run-trace.ts'],
  outfile: 'dist/conformance/cli/run-trace.cjs',
  bundle: true,
  format: 'cjs',
  platform: 'node',
  packages: 'external',
  minifyWhitespace: true,
});
writeFileSync(
  'dist/conformance/cli/run-trace.js',
  `import { createRequire } from 'node:module';
export const { runTrace } = createRequire(import.meta.url)('./run-trace.cjs');\n`,
);

// Users' scripts flash and rebuild the fixture's firmware from its released path.
cpSync('conformance/fixture/firmware', 'conformance/bridge', {
  recursive: true,
  filter: (path) => !path.endsWith('.test.ts'),
});

mkdirSync('dist/conformance/web', { recursive: true });
writeFileSync('dist/conformance/web/segcheck.html', await buildPage());
