import { say } from '../../../reports/messages/message.ts';
import { LinkError } from '../dut.ts';
import type { Line } from '../protocol/batch.ts';
import { AGAIN, addFraming, FRAMING_BYTES, removeFraming } from '../protocol/framing.ts';
import type { Greeting } from '../protocol/hello.ts';
import { type Exchange, type NoisyTiming, SendWindow } from './exchange.ts';
import type { Link } from './link.ts';

/** After a silence of this many times `quietMs`, an empty line asks the device which line it expects. */
const GAPS_BEFORE_ASKING = 8;

/**
 * `damaged`: a reply was unreadable. `asked`: an empty line is on its way. `refused`: the device said `again`.
 * No new line goes out in these, and old ones go out only after `again`, when the device's buffer is known to be empty.
 */
type State = 'flowing' | 'damaged' | 'asked' | 'refused';

/** The `crc` capability: numbered, checksummed lines, sent again until they get through. */
export function numberedExchange(link: Link, greeting: Greeting, { timeoutMs, quietMs }: NoisyTiming): Exchange {
  const overhead = FRAMING_BYTES + 1;
  // This is the number of the next batch's first line. `hello` was 0.
  let first = 1;
  return { greeting, longestLine: greeting.window - overhead, numbered: true, send };

  async function send(lines: readonly Line[]): Promise<void> {
    const window = new SendWindow(lines, greeting.window, overhead);
    const early = new Map<number, string>();
    let state = 'flowing' as State;
    let progressAt = performance.now();
    let faults = 0;
    while (window.oldest || state !== 'flowing') {
      if (state === 'flowing') write(window.sent, window.admit(greeting.keep));
      link.lastRequest = window.oldest?.text ?? link.lastRequest;
      const idle = window.answered === window.sent;
      const expectsReply = !idle && (state === 'flowing' || state === 'asked');
      const pauseMs = expectsReply ? GAPS_BEFORE_ASKING * quietMs + window.waitMs : quietMs;
      const line = await link.next(performance.now() + pauseMs);
      const reply = line === undefined ? undefined : removeFraming(line);

      if (reply && reply.text !== AGAIN) {
        const ahead = (reply.number - first - window.answered) & 0xff;
        if (ahead < window.sent - window.answered) early.set(window.answered + ahead, reply.text);
        if (acknowledgeInOrder(window, early)) [progressAt, faults] = [performance.now(), 0];
      } else if (line !== undefined) {
        state = reply || state === 'refused' ? 'refused' : 'damaged';
        faults++;
      } else if (idle || state === 'refused') {
        write(window.answered, lines.slice(window.answered, window.sent));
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
    first += lines.length;
  }

  function write(index: number, lines: readonly Line[]): void {
    if (lines.length === 0) return;
    link.wire.write(lines.map(({ text }, at) => `${addFraming(first + index + at, text)}\n`).join(''));
  }

  function acknowledgeInOrder(window: SendWindow, early: Map<number, string>): boolean {
    const before = window.answered;
    for (let text = early.get(before); text !== undefined; text = early.get(window.answered)) {
      early.delete(window.answered);
      link.lastRequest = window.oldest?.text;
      window.acknowledge(text);
    }
    return window.answered > before;
  }
}
