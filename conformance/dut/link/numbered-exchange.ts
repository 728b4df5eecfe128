import { LinkError } from '../dut.ts';
import type { Line } from '../protocol/batch.ts';
import { AGAIN, addFraming, FRAMING_BYTES, removeFraming } from '../protocol/framing.ts';
import type { Greeting } from '../protocol/hello.ts';
import { type Exchange, Flight } from './exchange.ts';
import type { Link } from './link.ts';

/** Silence, as a number of quiet spells, after which the device is asked where it stands. */
const SPELLS_BEFORE_ASKING = 8;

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
    const flight = new Flight(lines, this, FRAMING_BYTES + 1);
    const early = new Map<number, string>();
    let state = 'flowing' as State;
    let progressAt = performance.now();
    let faults = 0;
    while (flight.oldest || state !== 'flowing') {
      if (state === 'flowing') this.write(flight.sent, flight.launch(this.greeting.keep));
      link.lastRequest = flight.oldest?.text ?? link.lastRequest;
      const idle = flight.answered === flight.sent;
      const expectsReply = !idle && (state === 'flowing' || state === 'asked');
      const pauseMs = expectsReply ? SPELLS_BEFORE_ASKING * quietMs + flight.waitMs : quietMs;
      const line = await link.next(performance.now() + pauseMs);
      const reply = line === undefined ? undefined : removeFraming(line);

      if (reply && reply.text !== AGAIN) {
        const ahead = (reply.number - this.first - flight.answered) & 0xff;
        if (ahead < flight.sent - flight.answered) early.set(flight.answered + ahead, reply.text);
        if (this.landInOrder(flight, early)) [progressAt, faults] = [performance.now(), 0];
      } else if (line !== undefined) {
        state = reply || state === 'refused' ? 'refused' : 'damaged';
        faults++;
      } else if (idle || state === 'refused') {
        this.write(flight.answered, lines.slice(flight.answered, flight.sent));
        state = 'flowing';
      } else {
        link.wire.write('\n');
        state = 'asked';
      }

      // A lost `wait` is noticed only after its length, and then has still to be served.
      const patienceMs = timeoutMs + 2 * flight.waitMs;
      if (performance.now() - progressAt < patienceMs) continue;
      if (faults === 0) throw link.silence(patienceMs);
      throw new LinkError(`no line got through intact in ${faults} tries. Check the cable and the baud rate.`);
    }
    this.first += lines.length;
  }

  private write(index: number, lines: readonly Line[]): void {
    if (lines.length === 0) return;
    this.link.wire.write(lines.map(({ text }, at) => `${addFraming(this.first + index + at, text)}\n`).join(''));
  }

  private landInOrder(flight: Flight, early: Map<number, string>): boolean {
    const before = flight.answered;
    for (let text = early.get(before); text !== undefined; text = early.get(flight.answered)) {
      early.delete(flight.answered);
      this.link.lastRequest = flight.oldest?.text;
      flight.land(text);
    }
    return flight.answered > before;
  }
}
