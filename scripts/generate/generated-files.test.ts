import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { packageFile } from '../../conformance/node/package-file.ts';
import { generatedFiles } from './generated-files.ts';

it('finds every generated file up to date', async () => {
  const files = await generatedFiles();
  expect([...files.keys()]).toEqual(expect.arrayContaining(['docs/chips.md', 'model/generated/tm1637.ts']));
  const stale = [...files].filter(([path, source]) => readFileSync(packageFile(path), 'utf8') !== source);
  expect(
    stale.map(([path]) => path),
    'run npm run generate',
  ).toEqual([]);
});
