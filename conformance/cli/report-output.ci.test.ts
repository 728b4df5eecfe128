import { execFileSync } from 'node:child_process';
import { closeSync, constants, lstatSync, openSync } from 'node:fs';
import { Socket } from 'node:net';
import { text } from 'node:stream/consumers';
import { expect, it } from 'vitest';
import { tempFolder } from '../../reports/testing/temp-folder.ts';
import { segcheck } from './testing/segcheck.ts';

it('writes through a named pipe without replacing it', async () => {
  const pipe = tempFolder().path('pipe');
  execFileSync('mkfifo', [pipe]);
  // A blocking open or read could not be cancelled, and would wait for ever if the command never wrote.
  const fd = openSync(pipe, constants.O_RDONLY | constants.O_NONBLOCK);
  const reader = new Socket({ fd, writable: false });
  const writer = openSync(pipe, 'w');
  const piped = text(reader);
  // While the test holds a writing end, the reader sees no end of file.
  const { code, stderr } = await segcheck(['replay', 'vk1624', 'look', '--json', pipe]).finally(() =>
    closeSync(writer),
  );
  expect(code, stderr).toBe(0);
  expect(JSON.parse(await piped).verdict).toBe('pass');
  expect(lstatSync(pipe).isFIFO()).toBe(true);
});
