import type { DriverFrame, Place } from '../../../reports/record/driver-record.ts';
import type { BusFrame } from '../bus/bus-frame.ts';

const MAX_FRAMES = 64_000;
const MAX_BYTES = 500_000;

/** The record's frames, capped so that memory does not grow with the capture. */
export class FrameList {
  readonly frames: DriverFrame[] = [];
  capped = false;
  /** All frames with a whole byte, those past the cap included. */
  count = 0;
  bytes = 0;
  /** How many lie before the cap. */
  listed = 0;
  private readonly keeps: boolean;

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
    const frame: { -readonly [Key in keyof DriverFrame]: DriverFrame[Key] } = { startNs, bytes, meaning };
    if (acks !== '') frame.acks = acks;
    if (faults.length > 0) frame.faults = faults;
    if (line !== undefined) frame.line = line;
    this.frames.push(frame);
  }
}
