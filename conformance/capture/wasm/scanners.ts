import { instantiate, type WasmGlobal, type WasmMemory } from '../../../spec/base/webassembly.ts';
import { type ChangeSink, deliver } from '../changes.ts';
import { BINARY } from './generated/binary.ts';

/** What `assembly/` exports. The scanners take the plain bulk of a file, and leave the rest and every error to the readers. */
interface Scanners {
  readonly memory: WasmMemory;
  readonly BATCH_CAPACITY: WasmGlobal;
  readonly BATCH_TIMES: WasmGlobal;
  readonly BATCH_CODES: WasmGlobal;

  openSamples(bytesInSample: number, periodNs: number, capacity: number): number;
  wantBit(bit: number, index: number): void;
  scanSamples(start: number, end: number, firstSample: number): number;
  readonly samplesScannedTo: WasmGlobal;

  readonly CSV_LEVELS: WasmGlobal;
  readonly CSV_CHANGED_NS: WasmGlobal;
  openCsv(separatorCode: number, width: number, capacity: number): number;
  scaleCsvTimes(markCode: number, unitNs: number, offsetNs: number, largest: number): void;
  wantColumn(column: number, index: number): void;
  scanCsv(start: number, length: number, fromNs: number, rowsBefore: number): number;
  readonly csvScannedTo: WasmGlobal;
  readonly csvTimeNs: WasmGlobal;
  readonly csvRows: WasmGlobal;

  readonly VCD_LEVELS: WasmGlobal;
  openVcd(tickNs: number, originTicks: bigint, capacity: number): number;
  declareId(length: number, index: number): void;
  scanVcd(start: number, length: number, fromNs: number): number;
  readonly vcdScannedTo: WasmGlobal;
  readonly vcdLineEnds: WasmGlobal;
  readonly vcdTimeNs: WasmGlobal;
}

/** It gives nothing where WebAssembly cannot run. */
export function createScanners(): Scanners | undefined {
  return instantiate<Scanners>(BINARY);
}

/** Hands the first `count` changes of a scanner's batch to the sink. */
export function deliverBatch({ memory, BATCH_TIMES, BATCH_CODES }: Scanners, count: number, sink: ChangeSink): void {
  if (count === 0) return;
  const timesNs = new Float64Array(memory.buffer, BATCH_TIMES.value, count);
  const codes = new Int32Array(memory.buffer, BATCH_CODES.value, count);
  deliver({ timesNs, codes }, sink);
}
