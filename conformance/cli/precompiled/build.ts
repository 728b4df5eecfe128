// The last step of `npm run build`: it makes what load.ts loads from what the compiler wrote.
import { readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { PassThrough } from 'node:stream';
import { build } from 'esbuild';
import { packageFile } from '../../../spec/base/package-file.ts';
import { EXIT } from '../terminal.ts';
import {
  BUILD_INFO_PATH,
  BUNDLE_PATH,
  BUNDLED_INFO_PATH,
  BYTECODE_PATH,
  loadPrecompiled,
  type Precompiled,
} from './load.ts';

/** Large, and needed only for some options. */
const LEFT_OUT = ['ajv', 'jsonc-parser', 'write-file-atomic', 'xmlbuilder2'];
const folder = dirname(BUNDLE_PATH);

const { outputFiles, metafile } = await build({
  absWorkingDir: packageFile(),
  entryPoints: [join(folder, 'entry.js')],
  bundle: true,
  platform: 'node',
  format: 'cjs',
  external: LEFT_OUT,
  // A script has neither of these.
  supported: { 'dynamic-import': false },
  define: { 'import.meta.url': 'moduleUrl' },
  banner: { js: '(function (require, module, moduleUrl) {\n"use strict";' },
  footer: { js: 'return module.exports;\n})' },
  minifyWhitespace: true,
  metafile: true,
  write: false,
});

// V8 would take old bytecode for any new source of the same length.
for (const name of readdirSync(folder)) if (join(folder, name).startsWith(BUNDLE_PATH)) rmSync(join(folder, name));
writeFileSync(BUNDLE_PATH, asAscii(outputFiles.map(({ text }) => text).join('')));
writeFileSync(`${BUNDLE_PATH}.licences.txt`, licencesOf(Object.keys(metafile.inputs)));
writeFileSync(BUNDLED_INFO_PATH, readFileSync(BUILD_INFO_PATH));
writeFileSync(BYTECODE_PATH, await bytecodeOf(loadPrecompiled() as Precompiled));

/** ASCII loads fastest, and esbuild leaves other characters in regular expressions. */
function asAscii(code: string): string {
  return code.replace(/[\u0080-\uffff]/g, (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`);
}

function licencesOf(inputs: readonly string[]): string {
  const packages = new Set(inputs.flatMap((path) => /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(path)?.[0] ?? []));
  const texts = [...packages].map((path) => {
    const file = readdirSync(packageFile(path)).find((name) => /^licen[cs]e/i.test(name));
    if (file === undefined) throw new Error(`${path} is bundled, but has no licence file`);
    return `${path.replace(/.*node_modules\//, '')}\n\n${readFileSync(packageFile(path, file), 'utf8')}`;
  });
  return texts.join('\n\n');
}

/** V8 compiles a function when it first runs, so the command is run first. */
async function bytecodeOf({ script, runTrace }: Precompiled): Promise<Buffer> {
  const stdout = new PassThrough().resume();
  const { signal } = new AbortController();
  const terminal = { stdin: stdout, stdout, stderr: process.stderr, catchInterrupt: () => signal };
  const code = await runTrace(['trace', 'vk1624', packageFile('examples', 'captures', 'vk1624.vcd')], terminal);
  if (code !== EXIT.pass) throw new Error(`the bundle gives exit ${code} for an example that passes`);
  return script.createCachedData();
}
