import type { Message } from '../../../reports/messages/message.ts';
import type { DriverFrameDraft } from '../../../reports/record/draft.ts';
import type { DriverFrame, Place } from '../../../reports/record/driver-record.ts';
import type { BusFrame } from '../../monitor/bus-frame.ts';
import { isKeyRead } from './frame-text.ts';

export const MOST_LISTED_FRAMES = 64_000;
const MOST_LISTED_BYTES = 500_000;
const MOST_KEY_READS = 200;

export interface KeyRead extends Pick<DriverFrame, 'bytes' | 'acks' | 'line'> {
  readonly place: Place;
}

type MutableFrame = { -readonly [Key in keyof DriverFrameDraft]: DriverFrameDraft[Key] };

/** The record's frames, capped so that memory does not grow with the capture. */
export class FrameList {
  capped = false;
  /** All frames with a whole byte, those past the cap included. */
  count = 0;
  bytes = 0;
  /** How many frames came before the cap was reached. */
  listed = 0;
  /** The key reads that differ from the one before. They are kept even where the frames are not. */
  readonly keyReads: KeyRead[] = [];
  keyReadsCapped = false;
  private readonly keeps: boolean;
  // The frames are stored as columns. Keeping an object for each makes V8 allocate later ones in its old space too,
  // which doubles the memory.
  private readonly startsNs: number[] = [];
  private readonly byteEnds: number[] = [];
  private readonly allBytes: number[] = [];
  private readonly meanings: Message[] = [];
  private readonly acks: string[] = [];
  private readonly faults: (readonly string[])[] = [];
  private readonly lines: (number | undefined)[] = [];

  /** When `keeps` is false, the frames are only counted. */
  constructor(keeps: boolean) {
    this.keeps = keeps;
  }

  /** Where this frame is, or would be, in the list. */
  placeOf({ startNs, bytes, line }: BusFrame): Place {
    const place: { timeNs: number; frame?: number; line?: number } = { timeNs: startNs };
    if (bytes.length > 0) place.frame = this.count;
    if (line !== undefined) place.line = line;
    return place;
  }

  add(frame: BusFrame, meaning: Message, faults: readonly string[]): void {
    const { startNs, bytes, acks, line, clipped } = frame;
    if (bytes.length === 0) return;
    if (!this.keyReadsCapped && isKeyRead(meaning)) this.noteKeyRead(frame);
    const full = this.count >= MOST_LISTED_FRAMES || this.bytes >= MOST_LISTED_BYTES;
    this.capped ||= full || clipped;
    this.count++;
    this.bytes += bytes.length;
    if (full) return;
    this.listed++;
    if (!this.keeps) return;
    for (const byte of bytes) this.allBytes.push(byte);
    this.startsNs.push(startNs);
    this.byteEnds.push(this.allBytes.length);
    this.meanings.push(meaning);
    this.acks.push(acks);
    this.faults.push(faults);
    this.lines.push(line);
  }

  frames(): MutableFrame[] {
    return this.meanings.map((meaning, at) => {
      const startNs = this.startsNs[at] as number;
      const bytes = this.allBytes.slice(at === 0 ? 0 : this.byteEnds[at - 1], this.byteEnds[at]);
      const frame: MutableFrame = { startNs, bytes, meaning };
      if (this.acks[at]) frame.acks = this.acks[at];
      if (this.faults[at]?.length) frame.faults = [...this.faults[at]];
      if (this.lines[at] !== undefined) frame.line = this.lines[at];
      return frame;
    });
  }

  private noteKeyRead(frame: BusFrame): void {
    const { bytes, acks, line } = frame;
    const last = this.keyReads.at(-1);
    if (last?.bytes.length === bytes.length && last.acks === acks && isSame(last.bytes, bytes)) return;
    this.keyReadsCapped = this.keyReads.length === MOST_KEY_READS;
    if (this.keyReadsCapped) return;
    this.keyReads.push({ place: this.placeOf(frame), bytes: [...bytes], acks, ...(line !== undefined && { line }) });
  }
}

function isSame(one: readonly number[], other: readonly number[]): boolean {
  for (let at = 0; at < one.length; at++) if (one[at] !== other[at]) return false;
  return true;
}
