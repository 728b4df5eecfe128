import { latin1Bytes } from '../../../spec/base/latin1.ts';
import type { ChangeSink } from '../changes.ts';
import { createScanners, deliverBatch, type Scanners } from '../wasm/scanners.ts';

export const UNWANTED = -1;
const LARGEST_ORIGIN = 2n ** 64n - 1n;

export interface VcdClock {
  readonly tickNs: number;
  /** The time that counts as 0. */
  readonly originTicks: bigint;
}

export interface VcdScannerOptions extends VcdClock {
  /** The level of each value character. */
  readonly levels: Uint8Array;
  /** The identifiers that stand for one wanted wire, with its index, or for nothing that is wanted. */
  readonly plainIds: ReadonlyMap<string, number>;
  readonly longestChunk: number;
}

/** How far a VCD has been read. */
export interface VcdPlace {
  line: number;
  timeNs: number;
}

/** Takes the plain statements of a VCD in WebAssembly, and leaves the others to its caller. */
export class VcdScanner {
  private length = 0;
  private readonly inputAt: number;
  private readonly wasm: Scanners;
  private readonly sink: ChangeSink;

  static create(options: VcdScannerOptions, sink: ChangeSink): VcdScanner | undefined {
    const wasm = createScanners();
    return wasm && new VcdScanner(wasm, options, sink);
  }

  private constructor(wasm: Scanners, options: VcdScannerOptions, sink: ChangeSink) {
    this.wasm = wasm;
    this.sink = sink;
    // From an origin past 64 bits, every time is too long to be plain.
    const originTicks = options.originTicks < LARGEST_ORIGIN ? options.originTicks : LARGEST_ORIGIN;
    this.inputAt = wasm.openVcd(options.tickNs, originTicks, options.longestChunk);
    new Uint8Array(wasm.memory.buffer).set(options.levels, wasm.VCD_LEVELS.value);
    for (const [id, index] of options.plainIds) {
      this.load(latin1Bytes(id));
      wasm.declareId(id.length, index);
    }
  }

  /** A chunk must end in white space. */
  load(chunk: Uint8Array): void {
    new Uint8Array(this.wasm.memory.buffer).set(chunk, this.inputAt);
    this.length = chunk.length;
  }

  /** Scans the loaded chunk from `start`, moves `place` on, and gives the offset at which it stopped. */
  scan(start: number, place: VcdPlace): number {
    const { wasm } = this;
    const count = wasm.scanVcd(start, this.length, place.timeNs);
    place.line += wasm.vcdLineEnds();
    place.timeNs = wasm.vcdTimeNs();
    deliverBatch(wasm, count, this.sink);
    const end = wasm.vcdScannedTo();
    return count === wasm.BATCH_CAPACITY.value ? this.scan(end, place) : end;
  }
}
