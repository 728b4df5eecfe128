import { say } from '../../../reports/messages/message.ts';
import { printable } from '../../../spec/base/printable.ts';
import { LinkError } from '../dut.ts';
import type { Line } from '../protocol/batch.ts';
import type { Greeting } from '../protocol/hello.ts';

/** How long a device may stay silent. */
export interface Timeouts {
  readonly timeoutMs: number;
  /** The reply to `hello` may take longer, as the device may still be starting. */
  readonly helloMs: number;
}

export interface NoisyTiming extends Timeouts {
  /** How long to send nothing: opening a port resets many boards, and input keeps some in their boot loader. */
  readonly resetMs: number;
  /** A gap this long means that the device has said all it had to say. */
  readonly quietMs: number;
}

/** A way of getting lines answered. The greeting decides which one is used. */
export interface Exchange {
  readonly greeting: Greeting;
  /** The longest request text that fits the device's window. */
  readonly longestLine: number;
  /** Whether each reply names its request, so that none can be taken for another's. */
  readonly numbered: boolean;
  /** Sends the lines, and hands each one its reply, in order. */
  send(lines: readonly Line[]): Promise<void>;
}

/** Follows a batch through the device's window: which lines have gone out, and which of them have been answered. */
export class SendWindow {
  sent = 0;
  answered = 0;
  private bytes = 0;
  private waitUs = 0;
  private readonly lines: readonly Line[];
  private readonly window: number;
  /** The bytes that go out with each line, besides its text. */
  private readonly overhead: number;

  constructor(lines: readonly Line[], window: number, overhead: number) {
    this.lines = lines;
    this.window = window;
    this.overhead = overhead;
    const tooLong = lines.find(({ text }) => text.length + overhead > window);
    if (tooLong) throw new LinkError(say('device.line-exceeds-window', { text: printable(tooLong.text, 60), window }));
  }

  /** The oldest line with no reply. */
  get oldest(): Line | undefined {
    return this.lines[this.answered];
  }

  /** The delays that the unanswered lines ask for. */
  get waitMs(): number {
    return this.waitUs / 1000;
  }

  /** The further lines that fit now, which then count as sent. */
  admit(mostLines = Number.POSITIVE_INFINITY): readonly Line[] {
    const first = this.sent;
    for (let line = this.lines[first]; line; line = this.lines[++this.sent]) {
      const size = line.text.length + this.overhead;
      if (this.bytes + size > this.window || this.sent - this.answered >= mostLines) break;
      this.bytes += size;
      this.waitUs += line.waitUs;
    }
    return this.lines.slice(first, this.sent);
  }

  /** Gives the oldest line its reply. */
  acknowledge(reply: string): void {
    const line = this.oldest as Line;
    line.accept(reply);
    this.bytes -= line.text.length + this.overhead;
    this.waitUs -= line.waitUs;
    this.answered++;
  }
}
