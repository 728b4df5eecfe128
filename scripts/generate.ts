// `npm run generate` writes what follows from the specs, the record's types and the sources of the WebAssembly module.
// With --check it only says what is stale.
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { packageFile } from '../conformance/node/package-file.ts';
import { builtinIds, builtinSpec } from '../spec/builtin.ts';
import { generatedFiles } from './generate/generated-files.ts';
import { recordSchemaText } from './generate/record-schema.ts';
import { wasmFiles } from './generate/wasm.ts';

const GENERATED_FOLDERS = ['spec/generated', 'model/generated'];

const files = await generatedFiles();
files.set('reports/record/generated/record.schema.json', recordSchemaText());
for (const [path, source] of await wasmFiles()) files.set(path, source);
const stale = [...files].filter(([path, source]) => {
  const file = packageFile(path);
  return !existsSync(file) || readFileSync(file, 'utf8') !== source;
});
const orphans = GENERATED_FOLDERS.filter((folder) => existsSync(packageFile(folder)))
  .flatMap((folder) => readdirSync(packageFile(folder)).map((name) => `${folder}/${name}`))
  .filter((path) => !files.has(path));

const complaints: string[] = [];
if (process.argv.includes('--check')) {
  complaints.push(
    ...[...stale.map(([path]) => path), ...orphans].map((path) => `${path}: stale; run npm run generate`),
  );
} else {
  for (const [path, source] of stale) {
    mkdirSync(dirname(packageFile(path)), { recursive: true });
    writeFileSync(packageFile(path), source);
  }
  for (const path of orphans) rmSync(packageFile(path));
}

// Imported late, so that the validator is the one just written.
const { specProblems } = await import('../spec/validate.ts');
for (const id of builtinIds()) {
  complaints.push(...specProblems(builtinSpec(id)).map(({ pointer, message }) => `${id}.json ${pointer}: ${message}`));
}
for (const complaint of complaints) console.error(complaint);
process.exitCode = complaints.length > 0 ? 1 : 0;
