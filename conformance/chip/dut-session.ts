import { say } from '../../reports/messages/message.ts';
import type { TimingMargin } from '../../reports/record/base-record.ts';
import type { RunErrorDraft } from '../../reports/record/draft.ts';
import { InputError } from '../../spec/base/input-error.ts';
import { benchUs, busBytes, requestUs } from '../../spec/bus/bench-time.ts';
import type { Reply } from '../../spec/bus/reply.ts';
import { leavesFrameOpen, POWER, type Request, type Stream } from '../../spec/bus/stream.ts';
import { busProfileOf } from '../../spec/bus-profile.ts';
import type { ChipSpec } from '../../spec/chip-spec.ts';
import { type DeviceInfo, type Dut, LinkError } from '../dut/dut.ts';
import { FixtureGuard } from '../fixture/host/guard/fixture-guard.ts';
import { measureTiming } from '../fixture/host/index.ts';
import { playEdges, type TimedStream } from './pins/edge-player.ts';

/** A long stream goes out in batches of about this much bench time, so that it can show progress and be stopped. */
const BATCH_US = 4_000_000;
const RELEASE_KEYS: Request = { kind: 'keys', keys: [] };

export interface SessionOptions {
  readonly signal?: AbortSignal | undefined;
  /** Called after each batch. */
  readonly onBatch?: (() => void) | undefined;
}

/** A point in bench time. */
export interface Deadline {
  /** Whether the stream would end by then, with `reserveUs` to spare. */
  allows(stream: Stream, reserveUs?: number): boolean;
  remainingUs(): number;
}

/** An open device, and the count of what has been sent to it. Each stream starts from a power cycle where there is one. */
export class DutSession {
  readonly device: DeviceInfo;
  private readonly dut: Dut;
  private readonly spec: ChipSpec;
  private readonly sent = { us: 0, busBytes: 0, streams: 0 };
  private readonly reset: Request;
  /** These requests go before every stream. */
  private readonly opening: readonly Request[];
  private readonly options: SessionOptions;

  static async open(dut: Dut, spec: ChipSpec, options: SessionOptions = {}): Promise<DutSession> {
    options.signal?.throwIfAborted();
    return new DutSession(dut, await dut.open(busProfileOf(spec)), spec, options);
  }

  private constructor(dut: Dut, device: DeviceInfo, spec: ChipSpec, options: SessionOptions) {
    this.dut = dut;
    this.device = device;
    this.spec = spec;
    this.options = options;
    this.reset = { kind: 'wait', us: spec['x-bus'].resetUs };
    const hasKeys = this.can('keys') && spec['x-keys'] !== undefined;
    this.opening = this.can('power') ? [POWER, this.reset] : hasKeys ? [RELEASE_KEYS] : [];
  }

  get spentUs(): number {
    return this.sent.us;
  }

  get stats(): { busBytes: number; benchSeconds: number; streams: number } {
    return { busBytes: this.sent.busBytes, benchSeconds: this.sent.us / 1e6, streams: this.sent.streams };
  }

  /** What watches over a fixture, if the device was opened behind one. */
  get guard(): FixtureGuard | undefined {
    return this.dut instanceof FixtureGuard ? this.dut : undefined;
  }

  can(capability: string): boolean {
    return this.device.can.includes(capability);
  }

  /** Sets up and tests a fixture. */
  async prepare(trustWiring = false): Promise<void> {
    await this.guard?.prepare(this.device, trustWiring);
    // A device that cannot be power-cycled may only just have been switched on, so it is given its reset time.
    if (!this.can('power')) await this.send([this.reset]);
  }

  async measureTiming(): Promise<TimingMargin[]> {
    const measured = await measureTiming(this.dut, this.device, this.spec);
    this.charge(measured.benchUs);
    return measured.margins;
  }

  /** No bench could play these edges, so they count as no bench time. */
  playEdges(timed: TimedStream): Promise<Reply[]> {
    this.options.signal?.throwIfAborted();
    return playEdges(this.dut, this.spec, timed);
  }

  /** Counts bench time that was spent outside `play`. */
  charge(us: number): void {
    this.sent.us += us;
  }

  /** The bench time of a stream, with its power cycles. */
  costUs(stream: Stream): number {
    const cycles = stream.reduce((count, { kind }) => count + Number(kind === 'power'), 0);
    return benchUs(this.opening) + benchUs(stream) + cycles * benchUs([this.reset]);
  }

  deadlineIn(budgetUs: number): Deadline {
    const endUs = this.spentUs + budgetUs;
    return {
      allows: (stream, reserveUs = 0) => this.spentUs + this.costUs(stream) + reserveUs <= endUs,
      remainingUs: () => endUs - this.spentUs,
    };
  }

  /** Gives one reply for each request. It stops early if `enough` says so after a batch. */
  async play(stream: Stream, enough?: (replies: readonly Reply[]) => boolean): Promise<Reply[]> {
    const replies: Reply[] = [];
    let batch = [...this.opening];
    // The replies to the requests that the session adds are left out, by their places in the batch.
    let implied = batch.map((_, at) => at);
    let batchUs = 0;
    let inFrame = false;
    this.sent.streams++;
    for (let at = 0; at < stream.length; at++) {
      const request = stream[at] as Request;
      batch.push(request);
      if (request.kind === 'power') implied.push(batch.push(this.reset) - 1);
      batchUs += requestUs(request);
      inFrame = leavesFrameOpen(request, inFrame);
      if (at < stream.length - 1 && (batchUs < BATCH_US || inFrame)) continue;
      const answers = await this.send(batch);
      for (let index = 0, skipped = 0; index < answers.length; index++) {
        if (index === implied[skipped]) skipped++;
        else replies.push(answers[index] as Reply);
      }
      if (enough?.(replies)) break;
      [batch, implied, batchUs] = [[], [], 0];
    }
    return replies;
  }

  private async send(batch: Stream): Promise<Reply[]> {
    this.options.signal?.throwIfAborted();
    const replies = await this.dut.run(batch);
    this.sent.us += benchUs(batch);
    this.sent.busBytes += busBytes(batch);
    this.options.onBatch?.();
    return replies;
  }
}

/** Does the work and closes the device. If a lost link or Ctrl-C ended the work, it gives that as an error. */
export async function whileOpen(
  dut: Dut,
  signal: AbortSignal | undefined,
  work: () => Promise<void>,
): Promise<RunErrorDraft | undefined> {
  const close = (): Promise<unknown> => Promise.allSettled([dut.close()]);
  signal?.addEventListener('abort', close);
  try {
    await work();
    return undefined;
  } catch (error) {
    if (signal?.aborted && !(error instanceof InputError))
      return { message: say('device.interrupted'), interrupted: true };
    if (!(error instanceof LinkError)) throw error;
    const { reason: message, lastRequest, stderr } = error;
    return { message, ...(lastRequest && { lastRequest }), ...(stderr && { stderr }) };
  } finally {
    signal?.removeEventListener('abort', close);
    await close();
  }
}
