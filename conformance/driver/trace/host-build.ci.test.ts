import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, it, onTestFinished } from 'vitest';
import { packageFile } from '../../node/package-file.ts';
import { framesOf, judged } from '../testing/judged.ts';

it('the example of a host build compiles cleanly, and its driver shows 1234', async () => {
  const folder = mkdtempSync(join(tmpdir(), 'segcheck-host-build-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const sources = ['driver.c', 'bus-print.c'].map((file) => packageFile('examples', 'host-build', file));
  execFileSync('gcc', ['-std=c99', '-Wall', '-Wextra', '-Werror', '-o', join(folder, 'driver'), ...sources]);
  const record = await judged('vk1629d', execFileSync(join(folder, 'driver')), { expect: '1234' });
  expect([record.verdict, record.findings, framesOf(record).at(-1)]).toEqual(['pass', [], '42 FF FF FF FF']);
});
