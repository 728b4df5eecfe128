import { joined, type Platform } from '../byte-source.ts';
import type { ChangeSink, LogicLevel } from '../changes.ts';
import { createScanners, deliverBatch } from '../wasm/scanners.ts';

const WINDOW_BYTES = 64 * 1024;

interface SampleLayout {
  readonly unitSize: number;
  readonly sampleNs: number;
  /** The bit of each wanted channel. Bit b is bit b % 8 of byte b >> 3. */
  readonly bits: readonly number[];
}

/** Reports the changes in whole samples. `before` is the sample before them, and `firstSample` the number of the first. */
type ChangeFinder = (samples: Uint8Array, before: Uint8Array, firstSample: number) => void;

/** Finds the changes in raw samples, which come in chunks that may end inside one. */
export class SampleScanner {
  samples = 0;
  private rest: Uint8Array = new Uint8Array(0);
  private last: Uint8Array | undefined;
  private readonly platform: Platform;
  private readonly unitSize: number;
  private readonly findChanges: ChangeFinder;

  constructor(layout: SampleLayout, sink: ChangeSink, platform: Platform) {
    this.platform = platform;
    this.unitSize = layout.unitSize;
    this.findChanges = fastChangeFinder(layout, sink) ?? plainChangeFinder(layout, sink);
  }

  scan(chunk: Uint8Array): void {
    const { unitSize } = this;
    const bytes = this.rest.length === 0 ? chunk : joined([this.rest, chunk]);
    const end = bytes.length - (bytes.length % unitSize);
    this.rest = bytes.subarray(end);
    if (end === 0) return;
    // Pretending that the first sample followed its opposite makes every starting level a change.
    this.last ??= bytes.subarray(0, unitSize).map((byte) => ~byte);
    // On an idle bus every sample of a chunk is like its first, and only that one need be looked at.
    const idle = this.platform.areEqual(bytes.subarray(0, end - unitSize), bytes.subarray(unitSize, end));
    this.findChanges(bytes.subarray(0, idle ? unitSize : end), this.last, this.samples);
    this.last.set(bytes.subarray(end - unitSize, end));
    this.samples += end / unitSize;
  }
}

function plainChangeFinder({ unitSize, sampleNs, bits }: SampleLayout, sink: ChangeSink): ChangeFinder {
  const masks = new Uint8Array(unitSize);
  for (const bit of bits) masks[bit >> 3] = (masks[bit >> 3] as number) | (1 << (bit & 7));
  return (samples, before, firstSample) => {
    for (let at = 0; at < samples.length; at++) {
      const lane = at % unitSize;
      const byte = samples[at] as number;
      const earlier = (at < unitSize ? before[at] : samples[at - unitSize]) as number;
      for (let moved = (byte ^ earlier) & (masks[lane] as number), bit = 0; moved !== 0; moved >>= 1, bit++) {
        if ((moved & 1) === 0) continue;
        const timeNs = (firstSample + (at - lane) / unitSize) * sampleNs;
        sink.change(timeNs, bits.indexOf(8 * lane + bit), ((byte >> bit) & 1) as LogicLevel);
      }
    }
  };
}

/** Does the same in WebAssembly, and gives nothing where that cannot run. */
function fastChangeFinder({ unitSize, sampleNs, bits }: SampleLayout, sink: ChangeSink): ChangeFinder | undefined {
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
      for (let at = 0; at < window.length; at = wasm.samplesScannedTo.value) {
        deliverBatch(wasm, wasm.scanSamples(at, window.length, firstSample + start / unitSize), sink);
      }
      input.copyWithin(0, window.length, window.length + unitSize);
    }
  };
}
