import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { packageFile } from '../../conformance/node/package-file.ts';
import { wasmFiles } from './wasm.ts';

it('finds the WebAssembly modules up to date', async () => {
  const stale = [...(await wasmFiles())].filter(([path, source]) => source !== readFileSync(packageFile(path), 'utf8'));
  expect(
    stale.map(([path]) => path),
    'run npm run generate',
  ).toEqual([]);
});
