import type { FrameListener } from '../bus-frame.ts';
import { createDecoder, type Decoder } from '../decoder.ts';
import { RING_LENGTH } from '../portable/edge-ring.ts';
import { PACKED_LENGTH } from '../portable/frame-bits.ts';
import { INTERVALS } from '../portable/intervals.ts';
import { FIGURES } from '../portable/stopwatch.ts';
import { takerFor } from '../unpack.ts';
import { type Instance, instantiate } from './instance.ts';

const NO_LISTENER: FrameListener = { senderAfter: () => 'unknown', frame() {} };

/** Gives a maker of the decoders of `createDecoder`, compiled to WebAssembly. Each takes the place of the one before. */
export function fastDecoders(): typeof createDecoder {
  const route = { listener: NO_LISTENER, packed: new Int32Array() };
  const instance = instantiate(takerFor(route));
  if (instance === undefined) return createDecoder;
  return ({ wires, order, ack }, listener, sampleNs) => {
    const packedAt = instance.openDecoder(wires, order === 'msb', ack, sampleNs);
    route.listener = listener;
    route.packed = new Int32Array(instance.memory.buffer, packedAt, PACKED_LENGTH);
    return decoderIn(instance);
  };
}

function decoderIn(instance: Instance): Decoder {
  const { memory, BATCH_CAPACITY, change, step, end, measure, commit, discard } = instance;
  const tallies = new Float64Array(memory.buffer, instance.talliesAddress(), INTERVALS * FIGURES);
  const batchTimesNs = new Float64Array(memory.buffer, instance.BATCH_TIMES.value, BATCH_CAPACITY.value);
  const batchCodes = new Int32Array(memory.buffer, instance.BATCH_CODES.value, BATCH_CAPACITY.value);
  return {
    watch: { tallies, measure, commit, discard },
    recent: {
      timesNs: new Float64Array(memory.buffer, instance.recentTimesAddress(), RING_LENGTH),
      levels: new Uint8Array(memory.buffer, instance.recentLevelsAddress(), RING_LENGTH),
      get next() {
        return instance.recentNext();
      },
    },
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
