import type { BusDecoder, BusFormat, FrameListener } from './bus-frame.ts';
import type { Stopwatch } from './intervals.ts';
import { ThreeWireDecoder } from './three-wire.ts';
import { TwoWireDecoder } from './two-wire.ts';

/** `sampleNs` is the time between two samples. */
export function createDecoder(
  format: BusFormat,
  listener: FrameListener,
  watch: Stopwatch,
  sampleNs: number,
): BusDecoder {
  return format.wires === 3
    ? new ThreeWireDecoder(format, listener, watch)
    : new TwoWireDecoder(format, listener, watch, sampleNs);
}
