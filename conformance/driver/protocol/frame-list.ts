import type { Chip } from '../../../model/chip.ts';
import type { Message } from '../../../reports/messages/message.ts';
import type { DriverFrameDraft, DriverRecordDraft } from '../../../reports/record/draft.ts';
import type { DriverFrame, KeyChange, Place } from '../../../reports/record/driver-record.ts';
import type { BusFrame } from '../../monitor/bus-frame.ts';
import { isKeyRead, isSetting } from './frame-text.ts';
import { keyNamer } from './key-names.ts';

export const MOST_LISTED_FRAMES = 64_000;
const MOST_LISTED_BYTES = 500_000;
const MOST_KEY_READS = 200;

type KeyRead = Pick<DriverFrame, 'bytes' | 'acks' | 'line'>;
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
  private readonly keyReads: (KeyRead & { place: Place })[] = [];
  private keyReadsCapped = false;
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

  /** The frames, with the keys that each read reports and the brightness that each command sets. */
  detailed(chip: Chip): Pick<DriverRecordDraft, 'frames' | 'keys'> {
    const nameKeys = keyNamer(chip.spec);
    const keysIn = ({ bytes, acks = '', line }: KeyRead): readonly string[] | undefined => {
      const answer = bytes.slice(chip.commandOf(bytes)?.bytes.length ?? bytes.length);
      // A stream file lists a byte that it did not see as 0xFF.
      const isUnseen = line !== undefined && answer.every((byte) => byte === 0xff);
      return answer.length === 0 || acks.startsWith('N') || isUnseen ? undefined : nameKeys(answer);
    };
    const { by } = chip.spec['x-brightness'];
    const frames = this.meanings.map((meaning, at) => {
      const startNs = this.startsNs[at] as number;
      const bytes = this.allBytes.slice(at === 0 ? 0 : this.byteEnds[at - 1], this.byteEnds[at]);
      const frame: MutableFrame = { startNs, bytes, meaning };
      if (this.acks[at]) frame.acks = this.acks[at];
      if (this.faults[at]?.length) frame.faults = [...this.faults[at]];
      if (this.lines[at] !== undefined) frame.line = this.lines[at];
      const keys = isKeyRead(meaning) ? keysIn(frame) : undefined;
      const brightness = isSetting(meaning) ? chip.commandOf(bytes)?.fields[by] : undefined;
      if (keys) frame.keys = keys;
      if (brightness !== undefined) frame.brightness = brightness;
      return frame;
    });
    const changes: KeyChange[] = [];
    for (const read of this.keyReads) {
      const keys = keysIn(read);
      if (keys && keys.join() !== (changes.at(-1)?.keys.join() ?? '')) changes.push({ ...read.place, keys });
    }
    return { ...(changes.length > 0 && { keys: { changes, capped: this.keyReadsCapped } }), frames };
  }

  private noteKeyRead(frame: BusFrame): void {
    const { bytes, acks, line } = frame;
    const last = this.keyReads.at(-1);
    const isAlike = last?.bytes.length === bytes.length && last.acks === acks;
    if (isAlike && bytes.every((byte, at) => byte === last.bytes[at])) return;
    this.keyReadsCapped = this.keyReads.length === MOST_KEY_READS;
    if (this.keyReadsCapped) return;
    this.keyReads.push({ place: this.placeOf(frame), bytes: [...bytes], acks, ...(line !== undefined && { line }) });
  }
}
