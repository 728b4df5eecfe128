import type { Message } from '../../../reports/messages/message.ts';
import { InputError } from '../../../spec/base/input-error.ts';
import { printable } from '../../../spec/base/printable.ts';

const MAX_FRAMES = 1_000_000;
const MAX_BYTES = 8_000_000;

export type Ack = 'A' | 'N' | '?';
export type Direction = 'write' | 'read';
/** A logged frame ends with a STOP or STB, with the next START, or where the log breaks off. */
type Ending = 'closed' | 'restart' | 'cut';

/** A frame as a decoder or a sniffer wrote it down, before its bit order and address width are settled. */
export interface LoggedFrame {
  readonly line: number;
  readonly timeNs: number;
  bytes: number[];
  acks: Ack[];
  /** It is set when the log shows the first byte as an address, of 7 or 8 bits, with a direction beside it. */
  direction?: Direction;
  /** What an SPI decoder saw on MISO, where `bytes` is MOSI. */
  miso?: number[];
  joinedLate?: boolean;
  ending: Ending;
}

/** Traffic that was decoded by another tool, and so has bytes but no edges. */
export interface ByteLog {
  readonly format: string;
  /** The kind of decoder that wrote it. A sniffer's log or a list of bytes does not say. */
  readonly decoder?: 'I2C' | 'SPI';
  readonly frames: readonly LoggedFrame[];
  /** The format has no place for an acknowledged frame of one byte. */
  readonly omitsLoneBytes?: boolean;
  readonly remarks?: readonly Message[];
  /** Some of the traffic is known to be missing. */
  readonly incomplete?: boolean;
  /** Says where the file broke off, if it did. */
  readonly truncation?: Message | undefined;
}

/** Says why a log cannot be read. read-log.ts adds the file's name, which the readers do not know. */
export class LogError extends InputError {
  readonly line: number | undefined;

  constructor(message: string, line?: number) {
    super(message);
    this.line = line;
  }
}

export function unreadable(text: string, line: number, hint: string): LogError {
  return new LogError(`cannot read "${printable(text, 40)}". ${hint}`, line);
}

/** Collects frames from the events of a log. */
export class FrameCollector {
  readonly frames: LoggedFrame[] = [];
  current: LoggedFrame | undefined;
  /** Bytes before the first frame belong to one that began before the log, and are left out. */
  mayJoinLate = true;
  private byteCount = 0;

  /** A frame that is still open gets the ending `previous`. */
  open(line: number, timeNs = 0, previous: Ending = 'closed'): LoggedFrame {
    this.close(previous);
    this.current = { line, timeNs, bytes: [], acks: [], ending: 'cut' };
    return this.current;
  }

  /** Opens a frame unless a START has just done so, since a log need not show its STARTs. */
  address(value: number, direction: Direction, line: number, timeNs = 0): void {
    const frame = this.current?.bytes.length === 0 ? this.current : this.open(line, timeNs);
    frame.direction = direction;
    this.byte(value, line);
  }

  byte(value: number, line: number): void {
    if (this.current === undefined && this.frames.length === 0 && this.mayJoinLate) return;
    if (this.current === undefined) throw new LogError('this byte is outside any frame.', line);
    if (++this.byteCount > MAX_BYTES) throw new LogError(`the log is over the limit of ${MAX_BYTES} bytes.`, line);
    this.current.bytes.push(value);
    this.current.acks.push('?');
  }

  /** Sets the ACK of the latest byte. */
  ack(ack: Ack): void {
    this.current?.acks.splice(-1, 1, ack);
  }

  close(ending: Ending = 'closed'): void {
    const frame = this.current;
    this.current = undefined;
    if (frame === undefined || frame.bytes.length === 0) return;
    frame.ending = ending;
    // An array that has grown keeps spare room, which a million short frames cannot afford.
    frame.bytes = frame.bytes.slice();
    frame.acks = frame.acks.slice();
    if (this.frames.push(frame) > MAX_FRAMES) {
      throw new LogError(`the log is over the limit of ${MAX_FRAMES} frames.`, frame.line);
    }
  }
}
