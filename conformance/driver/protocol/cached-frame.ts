import type { ChipState } from '../../../model/chip-state.ts';
import type { BodyJournal } from '../../../model/frame.ts';
import type { BusFrame } from '../../monitor/bus-frame.ts';
import type { View } from '../display/view.ts';
import type { Violation } from './finding-log.ts';
import type { ParsedFrame } from './frame-parser.ts';

/** The display in one state of the chip, whatever values the RAM holds. */
export interface DisplayState {
  readonly view: View;
  /** The open points that the picture depends on. */
  readonly points: readonly string[];
  /** The cells that are scanned, with the display on, and have never been written. */
  readonly unwritten: readonly number[];
  /** How many grids the mode scans, where that is known. */
  readonly grids: number | undefined;
}

export interface FrameEffect {
  readonly parsed: ParsedFrame;
  /** Absent when the frame is not for this chip. */
  readonly shown: DisplayState | undefined;
  /** Set when the frame lowers the brightness code and so makes the display brighter. */
  readonly fade?: Violation | undefined;
}

/** Repeats what a cached frame did, for a frame that differs from it only in its data. Returns false for any other. */
export type CachedFrame = (frame: BusFrame, restarted: boolean, state: ChipState) => boolean;

/** `journal` and `after` are as the model left them after the frame. */
export function cacheFrame(
  { bytes, acks, ending, cut }: BusFrame,
  wasRestarted: boolean,
  { command, refusedAt }: ParsedFrame,
  { cells, addressed }: BodyJournal,
  after: ChipState,
): CachedFrame {
  const { length } = bytes;
  const isCut = cut !== undefined;
  const headLength = command?.bytes.length ?? 0;
  const { pointer } = after;
  // Setting a bit that has no pin is the only violation that depends on the data, so a match must agree on it.
  const spareBits = cells.map((cell) => ~(after.chip.wired[cell] ?? 0xff));
  const firstWithSpareBits = findSpareBits(bytes, headLength, spareBits);
  return (frame, restarted, state) => {
    if (frame.bytes.length !== length || frame.acks !== acks || frame.ending !== ending) return false;
    if ((frame.cut !== undefined) !== isCut || restarted !== wasRestarted) return false;
    if (findSpareBits(frame.bytes, headLength, spareBits) !== firstWithSpareBits) return false;
    if (!addressed || refusedAt >= 0) return true;
    state.pointer = pointer;
    for (let at = 0; at < cells.length; at++) {
      const cell = cells[at] as number;
      if (cell >= 0) state.ram[cell] = frame.bytes[headLength + at] as number;
    }
    return true;
  };
}

function findSpareBits(bytes: readonly number[], headLength: number, spareBits: readonly number[]): number {
  let at = 0;
  while (at < spareBits.length && ((bytes[headLength + at] as number) & (spareBits[at] as number)) === 0) at++;
  return at;
}
