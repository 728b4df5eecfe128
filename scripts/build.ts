// The steps of `npm run build` that follow the compiler.
import { cpSync, mkdirSync, writeFileSync } from 'node:fs';
import { build } from 'esbuild';
import { buildPage } from './build-page.ts';

// Loading a command's modules one by one would take as long as judging two million edges, or a twentieth of a check of
// RTL. A bundle is CommonJS so that the libraries which only some options need are still loaded only then.
for (const name of ['run-trace', 'run-check']) {
  await build({
    entryPoints: [`conformance/cli/${name}.ts`],
    outfile: `dist/conformance/cli/${name}.cjs`,
    bundle: true,
    format: 'cjs',
    platform: 'node',
    packages: 'external',
    minifyWhitespace: true,
    define: { 'import.meta.url': '__filename' },
  });
  writeFileSync(
    `dist/conformance/cli/${name}.js`,
    `import { createRequire } from 'node:module';
export const { run } = createRequire(import.meta.url)('./${name}.cjs');\n`,
  );
}

// Users' scripts flash and rebuild the fixture's firmware from its released path.
cpSync('conformance/fixture/firmware', 'conformance/bridge', {
  recursive: true,
  filter: (path) => !path.endsWith('.test.ts'),
});

mkdirSync('dist/conformance/web', { recursive: true });
writeFileSync('dist/conformance/web/segcheck.html', await buildPage());
