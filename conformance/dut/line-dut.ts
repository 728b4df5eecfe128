import { say } from '../../reports/messages/message.ts';
import { InputError } from '../../spec/base/input-error.ts';
import type { Reply } from '../../spec/bus/reply.ts';
import type { BusProfile, Stream } from '../../spec/bus/stream.ts';
import { type DeviceInfo, type Dut, LinkError } from './dut.ts';
import type { Exchange, Timeouts } from './link/exchange.ts';
import { Link } from './link/link.ts';
import { greetOnce } from './link/plain-exchange.ts';
import type { Connect } from './link/wire.ts';
import { Batch, FENCE } from './protocol/batch.ts';
import { formatHello } from './protocol/hello.ts';
import { wordsAfterOk } from './protocol/replies.ts';

const DEFAULT_TIMEOUT_SECONDS = 10;
const HELLO_TIMEOUTS = 1.5;
/** How long a device has to exit by itself. After a good run that is enough to save a waveform. */
const GRACE_MS = { idle: 3000, busy: 200 };
const CLOSED = say('device.link-closed');

/** How to reach one kind of device. */
export interface Transport {
  readonly connect: Connect;
  /** It replaces the plain greeting on a link that may lose or damage `hello` and its reply. */
  readonly greet?: (link: Link, hello: string, timeouts: Timeouts) => Promise<Exchange>;
}

/** A device that speaks the line protocol. Its first failure is final, and ends whatever the transport started. */
export class LineDut implements Dut {
  private readonly kind: DeviceInfo['transport'];
  private readonly load: () => Promise<Transport>;
  private readonly timeoutMs: number;
  private link: Link | undefined;
  private session: { readonly exchange: Exchange; readonly profile: BusProfile } | undefined;
  private failure: unknown;
  private closing: Promise<void> | undefined;
  private queue: Promise<unknown> = Promise.resolve();
  private busy = false;

  constructor(kind: DeviceInfo['transport'], load: () => Promise<Transport>, timeoutSeconds = DEFAULT_TIMEOUT_SECONDS) {
    if (!(timeoutSeconds > 0)) throw new InputError(`a timeout is a number of seconds above 0, not ${timeoutSeconds}`);
    this.kind = kind;
    this.load = load;
    this.timeoutMs = timeoutSeconds * 1000;
  }

  open(profile: BusProfile): Promise<DeviceInfo> {
    return this.inTurn(async () => {
      const { connect, greet = greetOnce } = await this.load();
      if (this.closing) throw new LinkError(CLOSED);
      const hello = formatHello(profile);
      this.link ??= new Link(connect);
      this.link.lastRequest = hello;
      const { timeoutMs } = this;
      const exchange = await greet(this.link, hello, { timeoutMs, helloMs: HELLO_TIMEOUTS * timeoutMs });
      this.session = { exchange, profile };
      const { name, can, resolution } = exchange.greeting;
      return { name, can, resolution, transport: this.kind };
    });
  }

  run(requests: Stream): Promise<Reply[]> {
    return this.inTurn(async () => {
      const { exchange, profile } = this.opened();
      const batch = new Batch(requests, profile, exchange.greeting.can, exchange.longestLine);
      // After one reply too many, the fence gets a reply with results, so the batch fails before any of it is scored.
      await exchange.send(batch.endsInResults && !exchange.numbered ? [...batch.lines, FENCE] : batch.lines);
      return batch.replies;
    });
  }

  ask(text: string): Promise<string[]> {
    return this.inTurn(async () => {
      if (!/^[!-~][ -~]*$/.test(text)) throw new InputError('a request is one line of printable ASCII');
      const words: string[] = [];
      await this.opened().exchange.send([{ text, waitUs: 0, accept: (reply) => words.push(...wordsAfterOk(reply)) }]);
      return words;
    });
  }

  close(): Promise<void> {
    this.link?.discard();
    this.link?.end(CLOSED);
    this.closing ??= this.link?.wire.close(this.busy ? GRACE_MS.busy : GRACE_MS.idle) ?? Promise.resolve();
    return this.closing;
  }

  private opened(): NonNullable<LineDut['session']> {
    if (!this.session) throw new LinkError(say('device.not-opened'));
    return this.session;
  }

  private inTurn<T>(job: () => Promise<T>): Promise<T> {
    const result = this.queue.then(() => this.attempt(job));
    this.queue = result.catch(() => {});
    return result;
  }

  private async attempt<T>(job: () => Promise<T>): Promise<T> {
    if (this.failure) throw this.failure;
    if (this.closing) throw new LinkError(CLOSED);
    this.busy = true;
    try {
      return await job();
    } catch (error) {
      // Closing first lets the device's last output arrive, so that the error can quote it.
      if (!this.closing) await this.close();
      const context = { lastRequest: this.link?.lastRequest, stderr: this.link?.wire.stderr?.() || undefined };
      this.failure = error instanceof LinkError ? new LinkError(error.reason, context) : error;
      throw this.failure;
    } finally {
      this.busy = false;
    }
  }
}
