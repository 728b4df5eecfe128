import { instantiate, type WasmConstant, type WasmMemory } from '../../../spec/base/webassembly.ts';
import { type ChangeSink, deliver } from '../changes.ts';
import { BINARY } from './generated/binary.ts';

/** What `assembly/` exports. The scanners take the plain bulk of a file, and leave the rest and every error to the readers. */
export interface Scanners {
  readonly memory: WasmMemory;
  readonly BATCH_CAPACITY: WasmConstant;
  readonly BATCH_TIMES: WasmConstant;
  readonly BATCH_CODES: WasmConstant;

  openSamples(bytesInSample: number, periodNs: number, capacity: number): number;
  wantBit(bit: number, index: number): void;
  scanSamples(start: number, end: number, firstSample: number): number;
  samplesScannedTo(): number;

  readonly CSV_LEVELS: WasmConstant;
  readonly CSV_CHANGED_NS: WasmConstant;
  openCsv(separatorCode: number, width: number, capacity: number): number;
  scaleCsvTimes(markCode: number, unitNs: number, offsetNs: number, largest: number): void;
  wantColumn(column: number, index: number): void;
  scanCsv(start: number, length: number, fromNs: number, rowsBefore: number): number;
  csvScannedTo(): number;
  csvTimeNs(): number;
  csvRows(): number;

  readonly VCD_LEVELS: WasmConstant;
  openVcd(tickNs: number, originTicks: bigint, capacity: number): number;
  declareId(length: number, index: number): void;
  scanVcd(start: number, length: number, fromNs: number): number;
  vcdScannedTo(): number;
  vcdLineEnds(): number;
  vcdTimeNs(): number;
}

/** Gives nothing where WebAssembly cannot run. */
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
