import type { ChildProcessWithoutNullStreams } from 'node:child_process';
import type { Transport } from '../../dut/line-dut.ts';
import { childWire } from './child-wire.ts';
import { ProcessTree } from './process-tree.ts';

/** A command run by the platform's shell, speaking on its standard input and output. */
export function execTransport(command: string): Transport {
  return {
    connect(events) {
      const tree = new ProcessTree(command, [], { shell: true });
      const { stdin, stdout, stderr } = tree.root as ChildProcessWithoutNullStreams;
      return childWire(tree, [stdin, stdout, stderr], events);
    },
  };
}
