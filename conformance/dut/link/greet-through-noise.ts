import { say } from '../../../reports/messages/message.ts';
import { printable } from '../../../spec/base/printable.ts';
import { LinkError } from '../dut.ts';
import { FENCE } from '../protocol/batch.ts';
import { AGAIN, addFraming, removeFraming } from '../protocol/framing.ts';
import { parseGreeting } from '../protocol/hello.ts';
import type { Exchange, NoisyTiming } from './exchange.ts';
import type { Link } from './link.ts';
import { numberedExchange } from './numbered-exchange.ts';
import { plainExchange } from './plain-exchange.ts';

/** A refusal that comes this many times in a row is from the device, and not from noise on the line. */
const REFUSALS = 3;
const GAPS_BEFORE_REPEATING = 24;
/** Boot noise with no line end sticks to the front of the first reply. */
const PLAIN_REPLY = /ok segcheck\/.*|^error\b.*/;
const LISTS_CRC = / can=(\S*,)?crc(,| |$)/;

/** Greets a device that may be booting, on a line that may damage the greeting itself. */
export async function greetThroughNoise(link: Link, hello: string, timing: NoisyTiming): Promise<Exchange> {
  const greeter = new Greeter(link, timing);
  await greeter.listen(timing.resetMs, () => undefined);
  const reply = await agreeOnGreeting(greeter, hello);
  if (LISTS_CRC.test(reply)) {
    const checked = await greeter.call(addFraming(0, hello), (line) => {
      const numbered = removeFraming(line);
      return numbered?.number === 0 && numbered.text !== AGAIN ? numbered.text : undefined;
    });
    return numberedExchange(link, parseGreeting(checked), timing);
  }
  const greeting = parseGreeting(reply);
  await skipLateGreetings(link, greeter, timing.timeoutMs);
  return plainExchange(link, greeting, timing.timeoutMs);
}

/** A slow device may still owe replies to repeated hellos. They all come before the reply to a fence. */
async function skipLateGreetings(link: Link, greeter: Greeter, timeoutMs: number): Promise<void> {
  link.lastRequest = FENCE.text;
  link.wire.write(`${FENCE.text}\n`);
  for (let owed = greeter.calls; owed > 0; owed--) {
    const reply = await greeter.listen(timeoutMs, (line) => (/^ok\b.*/.exec(line) ?? PLAIN_REPLY.exec(line))?.[0]);
    if (reply === undefined) break;
    if (!PLAIN_REPLY.test(reply)) return FENCE.accept(reply);
  }
  throw link.silence(timeoutMs);
}

/** Damage could change the window or hide `crc`, so a plain greeting counts only when heard twice. */
async function agreeOnGreeting(greeter: Greeter, hello: string): Promise<string> {
  let greeting: string | undefined;
  let refusal: string | undefined;
  for (let refusals = 0; refusals < REFUSALS; ) {
    const reply = await greeter.call(hello, (line) => PLAIN_REPLY.exec(line)?.[0]);
    if (reply.startsWith('ok')) {
      if (reply === greeting || LISTS_CRC.test(reply)) return reply;
      [greeting, refusals] = [reply, 0];
    } else {
      [refusal, refusals] = [reply, reply === refusal ? refusals + 1 : 1];
    }
  }
  // Some devices refuse a second hello, so a greeting that was heard once is then accepted.
  return greeting ?? (refusal as string);
}

/** Repeats a line until it is answered, within one deadline for the whole greeting. */
class Greeter {
  /** How many lines have gone out. */
  calls = 0;
  private readonly link: Link;
  private readonly timing: NoisyTiming;
  private readonly deadline: number;
  private lastHeard: string | undefined;

  constructor(link: Link, timing: NoisyTiming) {
    this.link = link;
    this.timing = timing;
    this.deadline = performance.now() + timing.resetMs + timing.helloMs;
  }

  async call(request: string, pick: (line: string) => string | undefined): Promise<string> {
    let pauseMs = GAPS_BEFORE_REPEATING * this.timing.quietMs;
    while (performance.now() < this.deadline) {
      const heardBefore = this.lastHeard;
      this.link.wire.write(`${request}\n`);
      this.calls++;
      const reply = await this.listen(Math.min(pauseMs, this.deadline - performance.now()), pick);
      if (reply !== undefined) return reply;
      // Longer and longer gaps let a boot loader time out.
      if (this.lastHeard === heardBefore) pauseMs *= 1.5;
    }
    const heard = this.lastHeard ?? this.link.splitter.unfinished;
    const clue = heard ? say('device.last-sent', { text: printable(heard, 60) }) : say('device.sent-nothing');
    throw new LinkError(say('device.no-hello', { clue }));
  }

  /** The first thing that `pick` finds in a line within the time. */
  async listen(ms: number, pick: (line: string) => string | undefined): Promise<string | undefined> {
    const until = performance.now() + ms;
    do {
      const line = await this.link.next(until);
      if (line === undefined) break;
      this.lastHeard = line;
      const picked = pick(line);
      if (picked !== undefined) return picked;
    } while (performance.now() < until);
    return undefined;
  }
}
