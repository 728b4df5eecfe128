import { instantiate, type WasmGlobal, type WasmMemory } from '../../../spec/base/webassembly.ts';
import type { FrameListener } from '../bus-frame.ts';
import { createMonitor, type IntervalTimer, type Monitor } from '../monitor.ts';
import { RING_LENGTH } from '../portable/edge-ring.ts';
import { PACKED_LENGTH } from '../portable/frame-bits.ts';
import { INTERVALS } from '../portable/intervals.ts';
import { FIGURES } from '../portable/stopwatch.ts';
import { unpacking } from '../unpack.ts';
import { BINARY } from './generated/binary.ts';

/** What `assembly/index.ts` exports. */
interface Instance extends Pick<Monitor, 'change' | 'step' | 'end'>, Omit<IntervalTimer, 'figures'> {
  readonly memory: WasmMemory;
  readonly BATCH_CAPACITY: WasmGlobal;
  readonly BATCH_TIMES: WasmGlobal;
  readonly BATCH_CODES: WasmGlobal;
  openMonitor(wires: number, msbFirst: boolean, hasAck: boolean, sampleNs: number): number;
  decodeBatch(count: number): void;
  edges(): number;
  figuresAddress(): number;
  recentTimesAddress(): number;
  recentLevelsAddress(): number;
  recentNext(): number;
}

const NO_LISTENER: FrameListener = { senderAfter: () => 'unknown', frame() {} };

/**
 * Gives a faster `createMonitor`, which runs the same code compiled to WebAssembly. Its monitors share one instance,
 * so making a new one ends the one before.
 */
export function fastMonitors(): typeof createMonitor {
  const route = { listener: NO_LISTENER, packed: new Int32Array() };
  const instance = instantiate<Instance>(BINARY, { host: unpacking(route) });
  if (instance === undefined) return createMonitor;
  return ({ wires, order, ack }, listener, sampleNs) => {
    const packedAt = instance.openMonitor(wires, order === 'msb', ack, sampleNs);
    route.listener = listener;
    route.packed = new Int32Array(instance.memory.buffer, packedAt, PACKED_LENGTH);
    return monitorIn(instance);
  };
}

function monitorIn(instance: Instance): Monitor {
  const { memory, BATCH_CAPACITY, change, step, end, measure, commit, discard } = instance;
  const figures = new Float64Array(memory.buffer, instance.figuresAddress(), INTERVALS * FIGURES);
  const batchTimesNs = new Float64Array(memory.buffer, instance.BATCH_TIMES.value, BATCH_CAPACITY.value);
  const batchCodes = new Int32Array(memory.buffer, instance.BATCH_CODES.value, BATCH_CAPACITY.value);
  return {
    stopwatch: { figures, measure, commit, discard },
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
