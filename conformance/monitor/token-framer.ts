import { Framer } from '../../spec/bus/framer.ts';
import type { Token } from '../../spec/bus/stream.ts';
import type { BusFormat, BusFrame, Ending } from './bus-frame.ts';
import { FrameBits, UNSEEN } from './portable/frame-bits.ts';
import { unpackFrame } from './unpack.ts';

/** A stream does not say what was read, so a read gives what a released line does. */
const RELEASED = 0xff;

interface Moment {
  readonly timeNs: number;
  /** The line of a stream file. */
  readonly line?: number | undefined;
}

/** Gives the frames that a monitor would see if these tokens were played on the wires. */
export class TokenFramer {
  private now: Moment = { timeNs: 0 };
  private forcedEnding: Ending = 'abandoned';
  private readonly hasStrobe: boolean;
  private readonly framer: Framer<Moment>;

  constructor({ wires, order, ack }: BusFormat, onFrame: (frame: BusFrame) => void) {
    const bits = new FrameBits(order === 'msb', ack);
    this.hasStrobe = wires === 3;
    this.framer = new Framer<Moment>({
      open: () => this.now,
      add(_, token) {
        if (typeof token === 'object') return bits.pushValue(token.value, token.bits);
        bits.pushValue(token === 'r' ? RELEASED : token, 8);
        if (ack) bits.push(UNSEEN);
      },
      close: ({ timeNs, line }, seen) => {
        bits.pack(0, bits.count);
        bits.count = 0;
        const frame = unpackFrame(
          bits.packed,
          timeNs,
          this.now.timeNs,
          seen === 'abandoned' ? this.forcedEnding : seen,
          false,
        );
        onFrame(line === undefined ? frame : { ...frame, line });
      },
    });
  }

  take(token: Token, timeNs: number, line?: number): void {
    if (token === '[' || token === ']') this.now = { timeNs, line };
    // Lowering a strobe that is already low does nothing.
    if (!(token === '[' && this.hasStrobe && this.framer.frame)) this.framer.take(token);
  }

  close(timeNs: number, ending: Ending): void {
    this.now = { timeNs };
    this.forcedEnding = ending;
    this.framer.abandon();
  }
}
