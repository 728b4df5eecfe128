import type { Token } from '../../spec/bus/stream.ts';
import type { BusFormat, BusFrame, Ending } from './bus-frame.ts';
import { FrameBits, UNSEEN } from './portable/frame-bits.ts';
import { unpackFrame } from './unpack.ts';

/** A stream does not say what was read, so a read gives what a released line does. */
const RELEASED = 0xff;

/** Makes frames of bus tokens, as the monitors do of edges. */
export class TokenFramer {
  private opened: { readonly timeNs: number; readonly line: number | undefined } | undefined;
  private readonly bits: FrameBits;
  private readonly wires: number;
  private readonly onFrame: (frame: BusFrame) => void;

  constructor(format: BusFormat, onFrame: (frame: BusFrame) => void) {
    this.bits = new FrameBits(format.order === 'msb', format.ack);
    this.wires = format.wires;
    this.onFrame = onFrame;
  }

  take(token: Token, timeNs: number, line?: number): void {
    if (token === ']') this.close(timeNs, 'closed');
    else if (token === '[') {
      // Lowering a strobe that is already low does nothing.
      if (this.wires === 2) this.close(timeNs, 'restart');
      this.opened ??= { timeNs, line };
    } else if (this.opened === undefined) return;
    else if (typeof token === 'object') this.bits.pushValue(token.value, token.bits);
    else {
      this.bits.pushValue(token === 'r' ? RELEASED : token, 8);
      if (this.bits.slots > 8) this.bits.push(UNSEEN);
    }
  }

  close(timeNs: number, ending: Ending): void {
    if (this.opened === undefined) return;
    const { timeNs: startNs, line } = this.opened;
    this.bits.pack(0, this.bits.count);
    const frame = unpackFrame(this.bits.packed, startNs, timeNs, ending, false);
    this.opened = undefined;
    this.bits.count = 0;
    this.onFrame(line === undefined ? frame : { ...frame, line });
  }
}
