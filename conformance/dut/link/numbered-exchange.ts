import { say } from '../../../reports/messages/message.ts';
import { LinkError } from '../dut.ts';
import type { Line } from '../protocol/batch.ts';
import { AGAIN, addFraming, FRAMING_BYTES, removeFraming } from '../protocol/framing.ts';
import type { Greeting } from '../protocol/hello.ts';
import { type Exchange, SendWindow } from './exchange.ts';
import type { Link } from './link.ts';

/** After a silence of this many times `quietMs`, an empty line asks the device which line it expects. */
const GAPS_BEFORE_ASKING = 8;

export interface RetryTiming {
  readonly timeoutMs: number;
  /** A gap this long means that the device has said all it had to say. */
  readonly quietMs: number;
}

/**
 * `damaged`: a reply was unreadable. `asked`: an empty line is on its way. `refused`: the device said `again`.
 * No new line goes out in these, and old ones go out only after `again`, when the device's buffer is known to be empty.
 */
type State = 'flowing' | 'damaged' | 'asked' | 'refused';

/** The `crc` capability: numbered, checksummed lines, sent again until they get through. */
export class NumberedExchange implements Exchange {
  readonly numbered = true;
  readonly greeting: Greeting;
  readonly longestLine: number;
  private readonly link: Link;
  private readonly timing: RetryTiming;
  /** The number of the next batch's first line; `hello` was 0. */
  private first = 1;

  constructor(link: Link, greeting: Greeting, timing: RetryTiming) {
    this.link = link;
    this.greeting = greeting;
    this.timing = timing;
    this.longestLine = greeting.window - FRAMING_BYTES - 1;
  }

  async send(lines: readonly Line[]): Promise<void> {
    const { link } = this;
    const { timeoutMs, quietMs } = this.timing;
    const window = new SendWindow(lines, this, FRAMING_BYTES + 1);
    const early = new Map<number, string>();
    let state = 'flowing' as State;
    let progressAt = performance.now();
    let faults = 0;
    while (window.oldest || state !== 'flowing') {
      if (state === 'flowing') this.write(window.sent, window.admit(this.greeting.keep));
      link.lastRequest = window.oldest?.text ?? link.lastRequest;
      const idle = window.answered === window.sent;
      const expectsReply = !idle && (state === 'flowing' || state === 'asked');
      const pauseMs = expectsReply ? GAPS_BEFORE_ASKING * quietMs + window.waitMs : quietMs;
      const line = await link.next(performance.now() + pauseMs);
      const reply = line === undefined ? undefined : removeFraming(line);

      if (reply && reply.text !== AGAIN) {
        const ahead = (reply.number - this.first - window.answered) & 0xff;
        if (ahead < window.sent - window.answered) early.set(window.answered + ahead, reply.text);
        if (this.acknowledgeInOrder(window, early)) [progressAt, faults] = [performance.now(), 0];
      } else if (line !== undefined) {
        state = reply || state === 'refused' ? 'refused' : 'damaged';
        faults++;
      } else if (idle || state === 'refused') {
        this.write(window.answered, lines.slice(window.answered, window.sent));
        state = 'flowing';
      } else {
        link.wire.write('\n');
        state = 'asked';
      }

      // A lost `wait` is noticed only after its length has passed, and takes as long again when it is sent once more.
      const limitMs = timeoutMs + 2 * window.waitMs;
      if (performance.now() - progressAt < limitMs) continue;
      if (faults === 0) throw link.silence(limitMs);
      throw new LinkError(say('device.no-line-intact', { tries: faults }));
    }
    this.first += lines.length;
  }

  private write(index: number, lines: readonly Line[]): void {
    if (lines.length === 0) return;
    this.link.wire.write(lines.map(({ text }, at) => `${addFraming(this.first + index + at, text)}\n`).join(''));
  }

  private acknowledgeInOrder(window: SendWindow, early: Map<number, string>): boolean {
    const before = window.answered;
    for (let text = early.get(before); text !== undefined; text = early.get(window.answered)) {
      early.delete(window.answered);
      this.link.lastRequest = window.oldest?.text;
      window.acknowledge(text);
    }
    return window.answered > before;
  }
}
