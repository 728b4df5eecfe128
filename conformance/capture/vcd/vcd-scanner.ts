import { latin1Bytes } from '../../../spec/base/latin1.ts';
import type { ChangeSink } from '../changes.ts';
import { LONGEST_CHUNK } from '../text-chunks.ts';
import { createScanners, deliverBatch } from '../wasm/scanners.ts';

export const UNWANTED = -1;
const LARGEST_ORIGIN = 2n ** 64n - 1n;

export interface VcdClock {
  readonly tickNs: number;
  /** The time that counts as 0. */
  readonly originTicks: bigint;
}

/** Takes the plain statements of a VCD in WebAssembly, and leaves the others to its caller. */
export interface VcdScanner {
  /** The chunk must end in white space. */
  load(chunk: Uint8Array): void;
  /** Scans the loaded chunk from `start`, moves `place` on, and gives the offset at which it stopped. */
  scan(start: number, place: { line: number; timeNs: number }): number;
}

/**
 * `levels` has the level of each value character. `plainIds` maps an identifier to the index of its one wanted wire, or
 * to `UNWANTED`; the scanner stops at any other identifier.
 */
export function createVcdScanner(
  { tickNs, originTicks }: VcdClock,
  levels: Uint8Array,
  plainIds: ReadonlyMap<string, number>,
  sink: ChangeSink,
): VcdScanner | undefined {
  const wasm = createScanners();
  if (wasm === undefined) return undefined;
  // With an origin past 64 bits every time is too long for the scanner, so it does not matter that it is cut down.
  const inputAt = wasm.openVcd(tickNs, originTicks < LARGEST_ORIGIN ? originTicks : LARGEST_ORIGIN, LONGEST_CHUNK);
  const capacity = wasm.BATCH_CAPACITY.value;
  let length = 0;
  const load = (chunk: Uint8Array): void => {
    new Uint8Array(wasm.memory.buffer).set(chunk, inputAt);
    length = chunk.length;
  };
  const scan: VcdScanner['scan'] = (start, place) => {
    const count = wasm.scanVcd(start, length, place.timeNs);
    place.line += wasm.vcdLineEnds.value;
    place.timeNs = wasm.vcdTimeNs.value;
    deliverBatch(wasm, count, sink);
    return count === capacity ? scan(wasm.vcdScannedTo.value, place) : wasm.vcdScannedTo.value;
  };
  new Uint8Array(wasm.memory.buffer).set(levels, wasm.VCD_LEVELS.value);
  for (const [id, index] of plainIds) {
    load(latin1Bytes(id));
    wasm.declareId(id.length, index);
  }
  return { load, scan };
}
