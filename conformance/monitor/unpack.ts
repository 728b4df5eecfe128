import type { BusFrame, Ending, FrameListener } from './bus-frame.ts';
import { BYTE_COUNT, CLIPPED, CUT_BITS, CUT_VALUE, FIRST_BYTE, UNSEEN } from './portable/frame-bits.ts';
import {
  ABANDONED,
  CHIP,
  CLOSED,
  CUT,
  EITHER,
  HOST,
  OBSCURED,
  type PackedFrameListener,
  RESTART,
} from './portable/framing.ts';

const ENDINGS: Readonly<Record<number, Ending>> = {
  [CLOSED]: 'closed',
  [RESTART]: 'restart',
  [CUT]: 'cut',
  [OBSCURED]: 'obscured',
  [ABANDONED]: 'abandoned',
};
const SENDERS = { host: HOST, chip: CHIP, unknown: EITHER };

/** Adapts a listener to the monitors' packed frames. `packed` is where their `FrameBits` puts each frame. */
export function unpacking(route: { listener: FrameListener; packed: Int32Array }): PackedFrameListener {
  return {
    senderAfter: (firstByte) => SENDERS[route.listener.senderAfter(firstByte)],
    frame(startNs, endNs, ending, joinedLate) {
      route.listener.frame(unpackFrame(route.packed, startNs, endNs, ENDINGS[ending] as Ending, Boolean(joinedLate)));
    },
  };
}

export function unpackFrame(
  packed: Int32Array,
  startNs: number,
  endNs: number,
  ending: Ending,
  joinedLate: boolean,
): BusFrame {
  const bytes = new Array<number>(packed[BYTE_COUNT] as number);
  let acks = '';
  for (let at = 0; at < bytes.length; at++) {
    const entry = packed[FIRST_BYTE + at] as number;
    bytes[at] = entry & 0xff;
    if (entry >> 8 === UNSEEN) continue;
    while (acks.length < at) acks += '?';
    acks += entry >> 8 ? 'N' : 'A';
  }
  const bits = packed[CUT_BITS] as number;
  const cut = bits > 0 ? { value: packed[CUT_VALUE] as number, bits } : undefined;
  return { startNs, endNs, bytes, acks, cut, joinedLate, ending, clipped: packed[CLIPPED] === 1 };
}

// V8 stores a field as a small integer until it has held a fraction. Finding that out at 2.1 s into a capture would
// make it throw away all the code that it has compiled for frames.
unpackFrame(new Int32Array(FIRST_BYTE), Number.NaN, Number.NaN, 'cut', false);
