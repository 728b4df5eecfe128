import type { DriverFrame, Place } from '../../../reports/record/driver-record.ts';
import type { BusFrame } from '../bus/bus-frame.ts';

const MAX_FRAMES = 64_000;
const MAX_BYTES = 500_000;

/** The record's frames, capped so that memory does not grow with the capture. */
export class FrameList {
  capped = false;
  /** All frames with a whole byte, those past the cap included. */
  count = 0;
  bytes = 0;
  /** How many lie before the cap. */
  listed = 0;
  private readonly keeps: boolean;
  // An object for each frame would lead V8 to allocate those of all later frames as lasting too, and double the memory.
  private readonly startsNs: number[] = [];
  private readonly byteEnds: number[] = [];
  private readonly allBytes: number[] = [];
  private readonly meanings: string[] = [];
  private readonly acks: string[] = [];
  private readonly faults: (readonly string[])[] = [];
  private readonly lines: (number | undefined)[] = [];

  /** Unless it `keeps` them, it only counts. */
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

  add({ startNs, bytes, acks, line, clipped }: BusFrame, meaning: string, faults: readonly string[]): void {
    if (bytes.length === 0) return;
    const full = this.count >= MAX_FRAMES || this.bytes >= MAX_BYTES;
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

  frames(): DriverFrame[] {
    return this.meanings.map((meaning, at) => {
      const startNs = this.startsNs[at] as number;
      const bytes = this.allBytes.slice(at === 0 ? 0 : this.byteEnds[at - 1], this.byteEnds[at]);
      const frame: { -readonly [Key in keyof DriverFrame]: DriverFrame[Key] } = { startNs, bytes, meaning };
      if (this.acks[at]) frame.acks = this.acks[at];
      if (this.faults[at]?.length) frame.faults = [...this.faults[at]];
      if (this.lines[at] !== undefined) frame.line = this.lines[at];
      return frame;
    });
  }
}
