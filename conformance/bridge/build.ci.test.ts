import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { packageFile } from '../../spec/base/package-file.ts';
import { scratch } from '../dut/testing/scratch.ts';

it('ships the HEX that the source builds', () => {
  const built = scratch()('bridge.hex');
  execFileSync('sh', [packageFile('conformance', 'bridge', 'build.sh'), built]);
  expect(readFileSync(built, 'latin1')).toBe(
    readFileSync(packageFile('conformance', 'bridge', 'bridge.hex'), 'latin1'),
  );
});
