import { spawn } from 'node:child_process';
import { existsSync } from 'node:fs';
import { Writable } from 'node:stream';
import { expect, onTestFinished } from 'vitest';
import { serveStream } from '../../node/serve-stream.ts';
import type { LineHandler } from '../server/line-server.ts';
import { scratch } from './scratch.ts';

/** A device at the far end of a pseudo-terminal. `spoil` acts on the text in both directions. */
export async function pseudoTerminal(handler: LineHandler, spoil = (text: string) => text) {
  const path = scratch()('port');
  const socat = spawn('socat', [`pty,raw,echo=0,link=${path}`, 'stdio']);
  onTestFinished(() => void socat.kill('SIGKILL'));
  socat.stdin.on('error', () => {});
  const cable = new Writable({
    write: (text, _, done) => socat.stdin.write(spoil(String(text)), 'latin1', () => done()),
  });
  serveStream(handler, socat.stdout.setEncoding('latin1').map(spoil), cable).catch(() => {});
  await expect.poll(() => existsSync(path), { timeout: 30_000 }).toBe(true);
  return { socat, path };
}
