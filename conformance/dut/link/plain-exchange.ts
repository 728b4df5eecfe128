import { say } from '../../../reports/messages/message.ts';
import { printable } from '../../../spec/base/printable.ts';
import { LinkError } from '../dut.ts';
import type { Line } from '../protocol/batch.ts';
import { type Greeting, parseGreeting } from '../protocol/hello.ts';
import { type Exchange, SendWindow, type Timeouts } from './exchange.ts';
import type { Link } from './link.ts';

/** When fewer replies than this come at a time, and more than this are due, the host lets them gather. */
const MANY_LINES = 24;

/** The base protocol: replies are matched to requests by their order alone. */
export function plainExchange(link: Link, greeting: Greeting, timeoutMs: number): Exchange {
  return { greeting, longestLine: greeting.window - 1, numbered: false, send };

  async function send(lines: readonly Line[]): Promise<void> {
    const window = new SendWindow(lines, greeting.window, 1);
    refuseSurplus();
    while (window.oldest) {
      const admitted = window.admit();
      if (admitted.length > 0) link.wire.write(admitted.map(({ text }) => `${text}\n`).join(''));
      link.lastRequest = window.oldest.text;
      const limitMs = timeoutMs + window.waitMs;
      let reply = await link.next(performance.now() + limitMs);
      if (reply === undefined) throw link.silence(limitMs);
      const answeredBefore = window.answered;
      while (reply !== undefined) {
        link.lastRequest = window.oldest.text;
        window.acknowledge(reply);
        reply = window.answered < window.sent ? link.take() : undefined;
      }
      refuseSurplus();
      const isTrickle = window.answered - answeredBefore < MANY_LINES && window.sent - window.answered > MANY_LINES;
      if (isTrickle) link.wire.letRepliesGather?.();
    }
  }

  function refuseSurplus(): void {
    const surplus = link.take();
    if (surplus !== undefined) throw new LinkError(say('device.surplus-reply', { reply: printable(surplus, 120) }));
  }
}

/** Greets a device on a link that loses nothing and has no noise. */
export async function greetOnce(link: Link, hello: string, timing: Timeouts): Promise<Exchange> {
  link.wire.write(`${hello}\n`);
  const reply = await link.next(performance.now() + timing.helloMs);
  if (reply === undefined) throw link.silence(timing.helloMs);
  return plainExchange(link, parseGreeting(reply), timing.timeoutMs);
}
