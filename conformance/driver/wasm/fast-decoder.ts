import type { BusFormat, FrameListener } from '../bus/bus-frame.ts';
import { createDecoder, type Decoder } from '../bus/decoder.ts';
import { PACKED_LENGTH } from '../bus/portable/frame-bits.ts';
import { INTERVALS } from '../bus/portable/intervals.ts';
import { FIGURES } from '../bus/portable/stopwatch.ts';
import { takerFor } from '../bus/unpack.ts';
import { instantiate } from './instance.ts';

/** The same decoder as `createDecoder` makes, compiled to WebAssembly. It takes longer to make, and runs faster. */
export function createFastDecoder(format: BusFormat, listener: FrameListener, sampleNs: number): Decoder {
  const bits = { packed: new Int32Array() };
  const instance = instantiate(takerFor(listener, bits));
  if (instance === undefined) return createDecoder(format, listener, sampleNs);
  const packedAt = instance.openDecoder(format.wires, format.order === 'msb', format.ack, sampleNs);
  const { memory, BATCH_CAPACITY, change, step, end, measure, commit, discard } = instance;
  bits.packed = new Int32Array(memory.buffer, packedAt, PACKED_LENGTH);
  const tallies = new Float64Array(memory.buffer, instance.talliesAddress(), INTERVALS * FIGURES);
  const batchTimesNs = new Float64Array(memory.buffer, instance.BATCH_TIMES.value, BATCH_CAPACITY.value);
  const batchCodes = new Int32Array(memory.buffer, instance.BATCH_CODES.value, BATCH_CAPACITY.value);
  return {
    watch: { tallies, measure, commit, discard },
    change,
    step,
    end,
    changes({ timesNs, codes }) {
      batchTimesNs.set(timesNs);
      batchCodes.set(codes);
      instance.decodeBatch(codes.length);
    },
    get edges() {
      return instance.edges();
    },
  };
}
