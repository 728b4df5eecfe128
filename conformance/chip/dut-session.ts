import { benchUs, busBytes, requestUs } from '../../spec/bus/bench-time.ts';
import type { Reply } from '../../spec/bus/reply.ts';
import { leavesFrameOpen, POWER, type Request, type Stream } from '../../spec/bus/stream.ts';
import { busProfileOf } from '../../spec/bus-profile.ts';
import type { ChipSpec } from '../../spec/chip-spec.ts';
import type { DeviceInfo, Dut } from '../dut/dut.ts';
import { prepareFixture } from '../fixture/host/index.ts';

/** A long stream goes out in batches of about this much bench time, so that it can be followed and stopped. */
const BATCH_US = 4_000_000;
const RELEASE_KEYS: Request = { kind: 'keys', keys: [] };

export interface SessionOptions {
  readonly signal?: AbortSignal | undefined;
  /** Called after each batch. */
  readonly onBatch?: (() => void) | undefined;
}

/** An open device, and the account of what has been sent to it. Every stream starts afresh, as far as the device can. */
export class DutSession {
  readonly dut: Dut;
  readonly device: DeviceInfo;
  spentUs = 0;
  busBytes = 0;
  streams = 0;
  private readonly reset: Request;
  private readonly opening: readonly Request[];
  private readonly options: SessionOptions;

  static async open(dut: Dut, spec: ChipSpec, options: SessionOptions = {}): Promise<DutSession> {
    options.signal?.throwIfAborted();
    return new DutSession(dut, await dut.open(busProfileOf(spec)), spec, options);
  }

  private constructor(dut: Dut, device: DeviceInfo, spec: ChipSpec, options: SessionOptions) {
    this.dut = dut;
    this.device = device;
    this.options = options;
    this.reset = { kind: 'wait', us: spec['x-bus'].resetUs };
    const hasKeys = device.can.includes('keys') && spec['x-keys'] !== undefined;
    this.opening = device.can.includes('power') ? [POWER, this.reset] : hasKeys ? [RELEASE_KEYS] : [];
  }

  /** Sets up and tests a fixture. A device that cannot be power-cycled may only just have been switched on. */
  async prepare(spec: ChipSpec, trustWiring = false): Promise<void> {
    await prepareFixture(this.dut, this.device, spec, trustWiring);
    if (!this.device.can.includes('power')) await this.send([this.reset]);
  }

  costUs(stream: Stream): number {
    const cycles = stream.reduce((count, { kind }) => count + Number(kind === 'power'), 0);
    return benchUs(this.opening) + benchUs(stream) + cycles * benchUs([this.reset]);
  }

  /** One reply for each request, or fewer if `enough` says so after a batch. */
  async play(stream: Stream, enough?: (replies: readonly Reply[]) => boolean): Promise<Reply[]> {
    const replies: Reply[] = [];
    let batch = [...this.opening];
    let implied = batch.map((_, at) => at);
    let batchUs = 0;
    let inFrame = false;
    this.streams++;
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
    this.spentUs += benchUs(batch);
    this.busBytes += busBytes(batch);
    this.options.onBatch?.();
    return replies;
  }
}
