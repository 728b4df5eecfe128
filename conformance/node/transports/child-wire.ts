import type { Readable, Writable } from 'node:stream';
import { OutputTail } from '../../dut/link/output-tail.ts';
import type { Wire, WireEvents } from '../../dut/link/wire.ts';
import { within } from '../../dut/link/within.ts';
import type { ProcessTree } from './process-tree.ts';

/** A process's exit and the end of its output arrive in either order. This is how long one waits for the other. */
const STRAGGLER_MS = 500;
const GATHER_MS = 2;
const NEVER_SET = new Int32Array(new SharedArrayBuffer(4));

export interface ChildPipes {
  readonly requests: Writable;
  readonly replies: Readable;
  readonly chatter: readonly Readable[];
}

/** A wire to a process that has just been started. */
export function childWire(tree: ProcessTree, { requests, replies, chatter }: ChildPipes, events: WireEvents): Wire {
  const tail = new OutputTail();
  const pipes = [requests, replies, ...chatter];
  // EPIPE from a dead child says less than its exit code will.
  for (const pipe of pipes) pipe.on('error', () => {});
  replies.setEncoding('utf8').on('data', events.data);
  for (const pipe of chatter) pipe.setEncoding('utf8').on('data', (text: string) => tail.add(text));
  const chatterEnded = Promise.all(chatter.map(closeOf));

  tree.root.on('error', (error) => events.end(`cannot start the device: ${error.message}`));
  const endings = [tree.exited, closeOf(replies)];
  void Promise.race(endings)
    .then(() => within(STRAGGLER_MS, Promise.all(endings)))
    .then(() => events.end(describeEnd(tree)));

  return {
    write: (text) => void requests.write(text),
    // A timer would not do, as Node reads a pipe even while it is paused.
    letRepliesGather: () => void Atomics.wait(NEVER_SET, 0, 0, GATHER_MS),
    stderr: () => tail.text,
    async close(graceMs) {
      requests.end();
      await tree.stop(graceMs);
      await within(STRAGGLER_MS, chatterEnded);
      for (const pipe of pipes) pipe.destroy();
    },
  };
}

function closeOf(pipe: Readable): Promise<unknown> {
  return new Promise((resolve) => pipe.on('close', resolve));
}

function describeEnd({ root }: ProcessTree): string {
  if (root.signalCode) return `the device was ended by ${root.signalCode}`;
  return root.exitCode === null ? 'the device closed its output' : `the device exited with code ${root.exitCode}`;
}
