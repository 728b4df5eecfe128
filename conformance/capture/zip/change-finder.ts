import type { ChangeSink } from '../changes.ts';
import { createScanners, deliverBatch } from '../wasm/scanners.ts';

const WINDOW_BYTES = 64 * 1024;

export interface SampleLayout {
  readonly unitSize: number;
  readonly sampleNs: number;
  /** The bit of each wanted channel. Bit b is bit b % 8 of byte b >> 3. */
  readonly bits: readonly number[];
}

/** Reports the changes in whole samples. `before` is the sample before them, and `firstSample` the number of the first. */
export type ChangeFinder = (samples: Uint8Array, before: Uint8Array, firstSample: number) => void;

/** A finder that runs in WebAssembly, where that is possible. */
export function fastChangeFinder(
  { unitSize, sampleNs, bits }: SampleLayout,
  sink: ChangeSink,
): ChangeFinder | undefined {
  const wasm = createScanners();
  if (wasm === undefined) return undefined;
  const windowBytes = WINDOW_BYTES - (WINDOW_BYTES % unitSize);
  const inputAt = wasm.openSamples(unitSize, sampleNs, windowBytes);
  const input = new Uint8Array(wasm.memory.buffer, inputAt - unitSize, unitSize + windowBytes);
  for (const [index, bit] of bits.entries()) wasm.wantBit(bit, index);
  return (samples, before, firstSample) => {
    input.set(before);
    for (let start = 0; start < samples.length; start += windowBytes) {
      const window = samples.subarray(start, start + windowBytes);
      input.set(window, unitSize);
      for (let at = 0; at < window.length; at = wasm.samplesScannedTo()) {
        deliverBatch(wasm, wasm.scanSamples(at, window.length, firstSample + start / unitSize), sink);
      }
      input.copyWithin(0, window.length, window.length + unitSize);
    }
  };
}
