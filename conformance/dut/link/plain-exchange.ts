import { printable } from '../../../spec/base/printable.ts';
import { LinkError } from '../dut.ts';
import type { Line } from '../protocol/batch.ts';
import { type Greeting, parseGreeting } from '../protocol/hello.ts';
import { type Exchange, Flight, type Patience } from './exchange.ts';
import type { Link } from './link.ts';

const MANY_LINES = 24;

/** The base protocol: replies are matched to requests by their order alone. */
export class PlainExchange implements Exchange {
  readonly numbered = false;
  readonly greeting: Greeting;
  readonly longestLine: number;
  private readonly link: Link;
  private readonly timeoutMs: number;

  constructor(link: Link, greeting: Greeting, timeoutMs: number) {
    this.link = link;
    this.greeting = greeting;
    this.timeoutMs = timeoutMs;
    this.longestLine = greeting.window - 1;
  }

  async send(lines: readonly Line[]): Promise<void> {
    const { link } = this;
    const flight = new Flight(lines, this, 1);
    this.refuseSurplus();
    while (flight.oldest) {
      const launched = flight.launch();
      if (launched.length > 0) link.wire.write(launched.map(({ text }) => `${text}\n`).join(''));
      link.lastRequest = flight.oldest.text;
      const patienceMs = this.timeoutMs + flight.waitMs;
      let reply = await link.next(performance.now() + patienceMs);
      if (reply === undefined) throw link.silence(patienceMs);
      const answeredBefore = flight.answered;
      while (reply !== undefined) {
        link.lastRequest = flight.oldest.text;
        flight.land(reply);
        reply = flight.answered < flight.sent ? link.take() : undefined;
      }
      this.refuseSurplus();
      const isTrickle = flight.answered - answeredBefore < MANY_LINES && flight.sent - flight.answered > MANY_LINES;
      if (isTrickle) link.wire.letRepliesGather?.();
    }
  }

  private refuseSurplus(): void {
    const surplus = this.link.take();
    if (surplus === undefined) return;
    throw new LinkError(`the device sent more replies than it had requests: "${printable(surplus, 120)}"`);
  }
}

/** Greets a device on a link that loses nothing and has no noise. */
export async function greetOnce(link: Link, hello: string, timing: Patience): Promise<Exchange> {
  link.wire.write(`${hello}\n`);
  const reply = await link.next(performance.now() + timing.helloMs);
  if (reply === undefined) throw link.silence(timing.helloMs);
  return new PlainExchange(link, parseGreeting(reply), timing.timeoutMs);
}
