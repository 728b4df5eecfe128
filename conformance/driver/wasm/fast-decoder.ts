import type { BusFormat, FrameListener } from '../bus/bus-frame.ts';
import { createDecoder, type Decoder } from '../bus/decoder.ts';
import { MAX_BITS, packedLength } from '../bus/portable/frame-bits.ts';
import { INTERVALS } from '../bus/portable/intervals.ts';
import { FIGURES } from '../bus/portable/stopwatch.ts';
import { takerFor } from '../bus/unpack.ts';
import { instantiate } from './instance.ts';

/**
 * The same decoder as `createDecoder` makes, compiled to WebAssembly. It is made sooner when the caller knows that no
 * frame has more than `mostBits`.
 */
export function createFastDecoder(
  format: BusFormat,
  listener: FrameListener,
  sampleNs: number,
  mostBits = MAX_BITS,
): Decoder {
  const bits = { packed: new Int32Array() };
  const instance = instantiate(takerFor(listener, bits));
  if (instance === undefined) return createDecoder(format, listener, sampleNs);
  const packedAt = instance.openDecoder(format.wires, format.order === 'msb', format.ack, sampleNs, mostBits);
  const { memory, BATCH_CAPACITY, change, step, end, measure, commit, discard } = instance;
  bits.packed = new Int32Array(memory.buffer, packedAt, packedLength(mostBits));
  const tallies = new Float64Array(memory.buffer, instance.talliesAddress(), INTERVALS * FIGURES);
  const batchTimesNs = new Float64Array(memory.buffer, instance.BATCH_TIMES.value, BATCH_CAPACITY.value);
  const batchCodes = new Int32Array(memory.buffer, instance.BATCH_CODES.value, BATCH_CAPACITY.value);
  return {
    watch: { tallies, measure, commit, discard },
    change,
    step,
    end,
    changes({ timesNs, codes }) {
      for (let from = 0; from < codes.length; from += batchCodes.length) {
        const to = Math.min(codes.length, from + batchCodes.length);
        batchTimesNs.set(timesNs.subarray(from, to));
        batchCodes.set(codes.subarray(from, to));
        instance.decodeBatch(to - from);
      }
    },
    get edges() {
      return instance.edges();
    },
  };
}
