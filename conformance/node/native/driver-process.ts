import type { Readable, Writable } from 'node:stream';
import type { DriverProcess, ProcessEnd } from '../../cosim/native/request-reader.ts';
import { OutputTail } from '../../dut/link/wire.ts';
import { ProcessTree } from '../transports/process-tree.ts';
import type { Launch } from './launch.ts';

/** A process's exit and the end of its output arrive in either order. This is how long one waits for the other. */
const LAG_MS = 500;
const WATCH_MS = 100;
/** The program is held back once this many pieces of its output are waiting, which keeps memory flat. */
const MOST_WAITING = 4;
/** Replies are dropped once this much is unread, as the program is evidently not listening. */
const MOST_UNREAD = 1 << 20;

/** A driver's process, with the pin protocol on its standard input and output. */
export class ChildDriver implements DriverProcess {
  private readonly waiting: string[] = [];
  private end: Omit<ProcessEnd, 'stderr'> | undefined;
  private wake: (() => void) | undefined;
  private silentMs = 0;
  private exitedMs = 0;
  private readonly stderr = new OutputTail();
  private readonly tree: ProcessTree;
  private readonly pipes: readonly [Writable, Readable, Readable];
  private readonly watch: NodeJS.Timeout;

  constructor({ command: [program = '', ...args], env }: Launch, silenceMs: number, signal: AbortSignal | undefined) {
    this.tree = new ProcessTree(program, args, { env: { ...process.env, ...env } });
    const { root } = this.tree;
    this.pipes = [root.stdin as Writable, root.stdout as Readable, root.stderr as Readable];
    const [, requests, log] = this.pipes;
    // EPIPE from a dead child says less than its exit code will.
    for (const pipe of this.pipes) pipe.on('error', () => {});
    log.setEncoding('utf8').on('data', (text: string) => this.stderr.add(text));
    requests.setEncoding('utf8').on('data', (text: string) => {
      if (this.waiting.push(text) >= MOST_WAITING) requests.pause();
      this.wake?.();
    });
    root.on('close', () => this.finishByExit());
    root.on('error', (error) => {
      this.stderr.add(error.message);
      this.finish({ kind: 'exit', value: 127 });
    });
    this.watch = setInterval(() => {
      if (signal?.aborted) this.finish({ kind: 'interrupted', value: 0 });
      if (this.wake === undefined) return;
      this.silentMs += WATCH_MS;
      if (this.silentMs >= silenceMs) this.finish({ kind: 'silent', value: Math.round(silenceMs) / 1000 });
      // A child of the program may keep the pipe open after the program has gone.
      if (root.exitCode !== null || root.signalCode !== null) this.exitedMs += WATCH_MS;
      if (this.exitedMs >= LAG_MS) this.finishByExit();
    }, WATCH_MS);
  }

  async read(): Promise<string | ProcessEnd> {
    if (this.waiting.length === 0 && !this.end) {
      this.pipes[1].resume();
      await new Promise<void>((resolve) => {
        this.wake = resolve;
      });
      this.wake = undefined;
      this.silentMs = this.exitedMs = 0;
    }
    return this.waiting.shift() ?? { ...(this.end as Omit<ProcessEnd, 'stderr'>), stderr: this.stderr.text };
  }

  write(text: string): void {
    const [replies] = this.pipes;
    if (replies.writableLength < MOST_UNREAD) replies.write(text);
  }

  async close(): Promise<void> {
    clearInterval(this.watch);
    // A driver's own handler must not get the chance to go on.
    this.tree.signal('SIGKILL');
    for (const pipe of this.pipes) pipe.destroy();
    await this.tree.stop(LAG_MS);
  }

  private finishByExit(): void {
    const { exitCode, signalCode } = this.tree.root;
    this.finish(signalCode ? { kind: 'signal', value: signalCode } : { kind: 'exit', value: exitCode ?? 0 });
  }

  private finish(end: Omit<ProcessEnd, 'stderr'>): void {
    this.end ??= end;
    this.wake?.();
  }
}
