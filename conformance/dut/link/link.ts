import { type Message, say } from '../../../reports/messages/message.ts';
import { nextTurn } from '../../../spec/base/next-turn.ts';
import { printable } from '../../../spec/base/printable.ts';
import { LinkError } from '../dut.ts';
import { LineSplitter, LONGEST_LINE } from '../protocol/line-splitter.ts';
import type { Connect, Wire } from './wire.ts';

const MOST_UNREAD = 4 * LONGEST_LINE;
const LONGEST_TIMER_MS = 2 ** 31 - 1;

/** Holds the lines that a device sends until they are asked for, in bounded memory. It drops log lines. */
export class Link {
  /** The oldest request that has no reply yet, for error messages. */
  lastRequest: string | undefined;
  readonly wire: Wire;
  readonly splitter = new LineSplitter();
  private unread: string[] = [];
  private taken = 0;
  private unreadBytes = 0;
  private ending: Message | undefined;
  private wake: (() => void) | undefined;

  constructor(connect: Connect) {
    this.wire = connect({ data: (text) => this.receive(text), end: (reason) => this.end(reason) });
  }

  /** A line that has already arrived. */
  take(): string | undefined {
    const line = this.unread[this.taken];
    if (line === undefined) return undefined;
    if (++this.taken === this.unread.length) this.discard();
    return line;
  }

  /** The next line, or nothing once `performance.now()` passes `deadline`. Throws when the link has ended. */
  async next(deadline: number): Promise<string | undefined> {
    if (this.unread.length === 0 && this.ending === undefined) {
      let timer: ReturnType<typeof setTimeout> | undefined;
      await new Promise<void>((resolve) => {
        this.wake = resolve;
        const delayMs = Math.min(Math.max(deadline - performance.now(), 0), LONGEST_TIMER_MS);
        // Timers run before input is read. If this process was itself held up, one more turn lets a waiting reply in.
        timer = setTimeout(() => nextTurn().then(resolve), delayMs);
      });
      clearTimeout(timer);
    }
    const line = this.take();
    if (line === undefined && this.ending !== undefined) throw new LinkError(this.ending);
    return line;
  }

  /** The error for a device that has been silent for `limitMs`. */
  silence(limitMs: number): LinkError {
    const { unfinished } = this.splitter;
    const clue = unfinished
      ? say('device.no-line-end', { text: printable(unfinished, 60) })
      : say('device.flush-or-slow');
    return new LinkError(say('device.no-answer', { seconds: Number((limitMs / 1000).toFixed(1)), clue }));
  }

  /** Stops listening. Lines that arrived earlier can still be read. */
  end(reason: Message): void {
    this.ending ??= reason;
    this.wake?.();
  }

  discard(): void {
    this.unread = [];
    this.taken = 0;
    this.unreadBytes = 0;
  }

  private receive(text: string): void {
    if (this.ending !== undefined) return;
    for (const line of this.splitter.push(text)) {
      if (line === null) {
        this.end(say('device.line-too-long', { bytes: LONGEST_LINE }));
        return;
      }
      if (line === '' || line.startsWith('#')) continue;
      this.unread.push(line);
      this.unreadBytes += line.length + 1;
    }
    if (this.unreadBytes > MOST_UNREAD) this.end(say('device.floods-link'));
    if (this.unread.length > 0) this.wake?.();
  }
}
