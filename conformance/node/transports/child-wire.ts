import type { Readable, Writable } from 'node:stream';
import { type Message, say } from '../../../reports/messages/message.ts';
import { OutputTail, type Wire, type WireEvents, within } from '../../dut/link/wire.ts';
import type { ProcessTree } from './process-tree.ts';

/** A process's exit and the end of its output arrive in either order. This is how long one waits for the other. */
const LAG_MS = 500;
const GATHER_MS = 2;
const NEVER_SET = new Int32Array(new SharedArrayBuffer(4));

type ChildPipes = readonly [requests: Writable, replies: Readable, ...logs: Readable[]];

/** A wire to a process that has just been started. */
export function childWire(tree: ProcessTree, [requests, replies, ...logs]: ChildPipes, events: WireEvents): Wire {
  const tail = new OutputTail();
  const pipes = [requests, replies, ...logs];
  // EPIPE from a dead child says less than its exit code will.
  for (const pipe of pipes) pipe.on('error', () => {});
  replies.setEncoding('utf8').on('data', events.data);
  for (const pipe of logs) pipe.setEncoding('utf8').on('data', (text: string) => tail.add(text));
  const logsEnded = Promise.all(logs.map(closeOf));

  tree.root.on('error', (error) => events.end(say('device.cannot-start', { problem: error.message })));
  const endings = [tree.exited, closeOf(replies)];
  void Promise.race(endings)
    .then(() => within(LAG_MS, Promise.all(endings)))
    .then(() => events.end(describeEnd(tree)));

  return {
    write: (text) => void requests.write(text),
    // A timer would not do, as Node reads a pipe even while it is paused.
    letRepliesGather: () => void Atomics.wait(NEVER_SET, 0, 0, GATHER_MS),
    stderr: () => tail.text,
    async close(graceMs) {
      requests.end();
      await tree.stop(graceMs);
      await within(LAG_MS, logsEnded);
      for (const pipe of pipes) pipe.destroy();
    },
  };
}

function closeOf(pipe: Readable): Promise<unknown> {
  return new Promise((resolve) => pipe.on('close', resolve));
}

function describeEnd({ root }: ProcessTree): Message {
  if (root.signalCode) return say('device.ended-by-signal', { signal: root.signalCode });
  return root.exitCode === null ? say('device.closed-output') : say('device.exited', { code: root.exitCode });
}
