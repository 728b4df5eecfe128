import type { BusProfile, CutByte } from '../../spec/bus/stream.ts';

export type BusFormat = Pick<BusProfile, 'wires' | 'order' | 'ack'>;

/**
 * `closed`: by a STOP or by STB. `restart`: by the next START. `cut`: by the end of what could be seen.
 * `abandoned`: the host fell silent and left it open. `obscured`: a line's level was unknown, which hides the rest.
 */
export type Ending = 'closed' | 'restart' | 'cut' | 'abandoned' | 'obscured';

/** What went over the wires between the opening and the close of a frame, with no meaning attached. */
export interface BusFrame {
  readonly startNs: number;
  readonly endNs: number;
  readonly bytes: readonly number[];
  /** `A` or `N` for each byte whose ACK slot was seen, and `?` for an unseen one before such a byte. */
  readonly acks: string;
  /** The clocks after the last whole byte. */
  readonly cut: CutByte | undefined;
  /** It was already open when the capture began, so its first bits may be missing. */
  readonly joinedLate: boolean;
  readonly ending: Ending;
  /** It is too long to hold, and `bytes` is only its start. */
  readonly clipped: boolean;
  /** The line of a stream file. */
  readonly line?: number;
}

/** Who drives the data line after a frame's first byte. */
export type Sender = 'host' | 'chip' | 'unknown';

export interface FrameListener {
  senderAfter(firstByte: number): Sender;
  frame(frame: BusFrame): void;
}

/** Whether the frame may have gone on where it could not be seen. */
export function endsUnseen({ ending }: BusFrame): boolean {
  return ending === 'cut' || ending === 'obscured';
}

/** Setting up the pins can make a frame with at most one clock, which is no fault. */
export function isSetUpGlitch({ bytes, cut, ending }: BusFrame): boolean {
  return bytes.length === 0 && (cut?.bits ?? 0) <= 1 && ending !== 'obscured';
}
