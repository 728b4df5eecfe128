import type { Message } from '../../reports/messages/message.ts';
import type { Reply } from '../../spec/bus/reply.ts';
import type { BusProfile, Stream } from '../../spec/bus/stream.ts';

export const DEFAULT_RESOLUTION = 0.02;
/** A device lists this among its capabilities when it cannot see the ACK slots, so that they are not judged. */
export const NO_ACKS = 'no-acks';

/** What a device said of itself in `hello`. */
export interface DeviceInfo {
  readonly name: string;
  /** Every capability that it listed, whether or not segcheck knows it. */
  readonly can: readonly string[];
  /** The smallest real difference in duty or current, as a fraction of full scale. */
  readonly resolution: number;
  /** `model` is the reference model played as a device. */
  readonly transport: 'emulator' | 'model' | 'exec' | 'tcp' | 'module' | 'serial';
}

/** A device under test. `open` comes first, and `close` is safe at any time, more than once. */
export interface Dut {
  open(profile: BusProfile): Promise<DeviceInfo>;
  /** Sends the requests as one pipelined batch. Gives one well-formed reply for each, or rejects with `LinkError`. */
  run(requests: Stream): Promise<Reply[]>;
  /** Sends one line that belongs to a further capability, and gives the words after `ok`. */
  ask?(line: string): Promise<string[]>;
  /** Ends the link and whatever it started. A pending `run` rejects. */
  close(): Promise<void>;
}

/** The link or the fixture failed, which says nothing about the chip. The command line exits 3 on it. */
export class LinkError extends Error {
  override readonly name = 'LinkError';
  /** The message in the form that reports translate. */
  readonly reason: Message;
  readonly lastRequest: string | undefined;
  readonly stderr: string | undefined;

  constructor(reason: Message, context: { lastRequest?: string; stderr?: string } = {}) {
    super(reason.text);
    this.reason = reason;
    this.lastRequest = context.lastRequest;
    this.stderr = context.stderr;
  }
}
