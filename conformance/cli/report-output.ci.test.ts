import { execFileSync } from 'node:child_process';
import { lstatSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import { expect, it } from 'vitest';
import { tempFolder } from '../../reports/testing/temp-folder.ts';
import { segcheck } from './testing/segcheck.ts';

it('writes through a named pipe without replacing it', async () => {
  const pipe = tempFolder().path('pipe');
  execFileSync('mkfifo', [pipe]);
  const [piped] = await Promise.all([readFile(pipe, 'utf8'), segcheck(['replay', 'vk1624', 'look', '--json', pipe])]);
  expect(JSON.parse(piped).verdict).toBe('pass');
  expect(lstatSync(pipe).isFIFO()).toBe(true);
});
