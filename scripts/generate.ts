// `npm run generate` writes what follows from the specs, the record's types and the sources of the WebAssembly modules.
// With --check it only says what is stale.
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { packageFile } from '../conformance/node/package-file.ts';
import { embeddedFiles } from './generate/embedded-files.ts';

const GENERATED_FOLDERS = ['spec/generated', 'model/generated'];
const onlyChecks = process.argv.includes('--check');

function complain(message: string): void {
  console.error(message);
  process.exitCode = 1;
}

/** Gives a file this content, or deletes it when there is none. */
function update(path: string, content?: string): void {
  const file = packageFile(path);
  if (existsSync(file) && readFileSync(file, 'utf8') === content) return;
  if (onlyChecks) complain(`${path}: stale; run npm run generate`);
  else if (content === undefined) rmSync(file);
  else {
    mkdirSync(dirname(file), { recursive: true });
    writeFileSync(file, content);
  }
}

// Each step imports its code late, because that code reads what the steps before it wrote.
for (const [path, content] of embeddedFiles()) update(path, content);

const files = new Map([
  ...(await (await import('./generate/generated-files.ts')).generatedFiles()),
  ...(await (await import('./generate/wasm.ts')).wasmFiles()),
  ['reports/record/generated/record.schema.json', (await import('./generate/record-schema.ts')).recordSchemaText()],
]);
const present = GENERATED_FOLDERS.filter((folder) => existsSync(packageFile(folder))).flatMap((folder) =>
  readdirSync(packageFile(folder)).map((name) => `${folder}/${name}`),
);
for (const path of new Set([...files.keys(), ...present])) update(path, files.get(path));

const { builtinIds, builtinSpec } = await import('../spec/builtin.ts');
const { specProblems } = await import('../spec/validate.ts');
for (const id of builtinIds()) {
  for (const { pointer, message } of specProblems(builtinSpec(id))) complain(`${id}.json ${pointer}: ${message}`);
}
