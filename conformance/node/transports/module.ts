import { extname } from 'node:path';
import type { Duplex, Readable } from 'node:stream';
import { fileURLToPath } from 'node:url';
import type { Transport } from '../../dut/line-dut.ts';
import { childWire } from './child-wire.ts';
import { ProcessTree } from './process-tree.ts';

const EXTENSION = extname(fileURLToPath(import.meta.url));
const HOST = fileURLToPath(new URL(`module-host${EXTENSION}`, import.meta.url));
/** When segcheck runs from its source tree, the host is TypeScript too and needs a loader. */
const LOADER = EXTENSION === '.ts' ? ['--import', 'tsx'] : [];

/** A user's module, in a process of its own so that it can be stopped. The protocol has a pipe that it cannot print to. */
export function moduleTransport(file: string): Transport {
  return {
    connect(events) {
      const tree = new ProcessTree(process.execPath, [...LOADER, HOST, file], {
        // On Windows only an overlapped pipe can be written while a read is waiting. Elsewhere it is a plain one.
        stdio: ['ignore', 'pipe', 'pipe', 'overlapped'],
      });
      const [, stdout, stderr, pipe] = tree.root.stdio as unknown as [null, Readable, Readable, Duplex];
      return childWire(tree, [pipe, pipe, stdout, stderr], events);
    },
  };
}
