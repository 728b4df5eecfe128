import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { packageFile } from '../../conformance/node/package-file.ts';
import { embeddedFiles } from './embedded-files.ts';

it('the embedded version and specs are those of the JSON files', () => {
  const stale = [...embeddedFiles()].filter(([path, source]) => readFileSync(packageFile(path), 'utf8') !== source);
  expect(
    stale.map(([path]) => path),
    'run npm run generate',
  ).toEqual([]);
});
