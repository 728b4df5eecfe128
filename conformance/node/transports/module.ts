import type { Duplex, Readable } from 'node:stream';
import type { Transport } from '../../dut/line-dut.ts';
import { packageFile } from '../package-file.ts';
import { childWire } from './child-wire.ts';
import { ProcessTree } from './process-tree.ts';

const IS_SOURCE = import.meta.url.endsWith('.ts');
/** The built command may run this code from a bundle, so the host is found from the package's root. */
const HOST = IS_SOURCE
  ? packageFile('conformance/node/transports/module-host.ts')
  : packageFile('dist/conformance/node/transports/module-host.js');
/** When segcheck runs from its source tree, the host is TypeScript too and needs a loader. */
const LOADER = IS_SOURCE ? ['--import', 'tsx'] : [];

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
