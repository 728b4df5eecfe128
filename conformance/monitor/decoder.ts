import type { ChangeSink } from '../capture/capture.ts';
import type { BusFormat, FrameListener } from './bus-frame.ts';
import { Bus } from './portable/bus.ts';
import type { EdgeRing } from './portable/edge-ring.ts';
import { FrameBits } from './portable/frame-bits.ts';
import type { Stopwatch } from './portable/stopwatch.ts';
import { takerFor } from './unpack.ts';

export type Watch = Pick<Stopwatch, 'tallies' | 'measure' | 'commit' | 'discard'>;
export type RecentEdges = Readonly<Pick<EdgeRing, 'timesNs' | 'levels' | 'next'>>;

/** Makes frames of a bus's levels, or of the changes of CLK, DIO and STB, whose indices are 0, 1 and 2. */
export interface Decoder extends Omit<ChangeSink, 'satisfied'> {
  readonly watch: Watch;
  readonly recent: RecentEdges;
  readonly edges: number;
  /** Takes the levels (see portable/levels.ts) after each change. The first call gives the starting levels. */
  step(timeNs: number, levels: number): void;
  end(timeNs: number): void;
}

/** `sampleNs` is the time between two samples. */
export function createDecoder({ wires, order, ack }: BusFormat, listener: FrameListener, sampleNs: number): Decoder {
  const bits = new FrameBits(order === 'msb', ack);
  return new Bus(wires, bits, takerFor({ listener, packed: bits.packed }), sampleNs);
}
