import type { Int } from './int.ts';

/** Who drives the data line after a frame's first byte. */
export const HOST: Int = 0;
export const CHIP: Int = 1;
export const EITHER: Int = 2;

/** How a frame ends; see `Ending`. */
export const CLOSED: Int = 0;
export const RESTART: Int = 1;
export const CUT: Int = 2;
export const ABANDONED: Int = 3;
export const OBSCURED: Int = 4;

export interface PackedFrameListener {
  senderAfter(firstByte: Int): Int;
  /** The frame's bytes are in `packed` of the `FrameBits` that the monitor was given. */
  frame(startNs: number, endNs: number, ending: Int, joinedLate: boolean): void;
}

const ABANDONED_AFTER_NS: number = 1e6;
const ABANDONED_AFTER_CLOCKS: number = 50;
const ABANDONED_BETWEEN_BYTES_AFTER_CLOCKS: number = 8;

/** Tells a frame that the host left open from one that the end of the capture cut short. */
export function endingOfOpenFrame(activeNs: number, silenceNs: number, clocks: Int, betweenBytes: boolean): Int {
  const silentClocks = (silenceNs * clocks) / activeNs;
  const abandoned = betweenBytes
    ? silentClocks > ABANDONED_BETWEEN_BYTES_AFTER_CLOCKS
    : silentClocks > ABANDONED_AFTER_CLOCKS && silenceNs > ABANDONED_AFTER_NS;
  return abandoned ? ABANDONED : CUT;
}
