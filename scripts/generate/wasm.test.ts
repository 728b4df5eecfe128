import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { packageFile } from '../../conformance/node/package-file.ts';
import { BINARY_PATH, binarySource } from './wasm.ts';

it('finds the WebAssembly module up to date', async () => {
  expect((await binarySource()) === readFileSync(packageFile(BINARY_PATH), 'utf8'), 'run npm run generate').toBe(true);
});
