import { readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { main as asc } from 'assemblyscript/asc';
import { packageFile } from '../../conformance/node/package-file.ts';

const FOLDERS = ['conformance/capture/wasm', 'conformance/monitor/wasm'];
const OPTIONS = '-O3 --runtime stub --enable simd --uncheckedBehavior always --noAssert --use abort='.split(' ');

/** The generated files by their paths. Each holds the module that the `assembly/` folder beside it compiles to. */
export async function wasmFiles(): Promise<Map<string, string>> {
  const files = new Map<string, string>();
  for (const folder of FOLDERS)
    files.set(`${folder}/generated/binary.ts`, await compile(`${folder}/assembly/index.ts`));
  return files;
}

async function compile(entry: string): Promise<string> {
  let binary = '';
  const { error, stderr } = await asc([entry, '--outFile', 'binary.wasm', '--baseDir', packageFile(), ...OPTIONS], {
    readFile: (name, folder) => (name.endsWith('.ts') ? asAssemblyScript(join(folder, name)) : null),
    writeFile(_, bytes) {
      binary = Buffer.from(bytes).toString('base64');
    },
  });
  const complaints = stderr.toString();
  if (error || complaints !== '') throw new Error(`cannot compile ${entry}\n${complaints}`);
  const lines = binary.replace(/.{1,120}/g, '$&\n');
  return `// Written by \`npm run generate\`. Change ../assembly or what it imports, not this file.\nexport const BINARY: string = \`\n${lines}\`;\n`;
}

/** AssemblyScript's imports have no `type` and no extension, and its `@inline` is a decorator. */
function asAssemblyScript(path: string): string {
  if (basename(path) === 'int.ts') return 'export type Int = i32;';
  return readFileSync(path, 'utf8')
    .replaceAll('@inline */', '*/ @inline')
    .replace(/^(import|export \*)[^;]*;/gm, (statement) => statement.replaceAll('type ', '').replace(".ts'", "'"));
}
