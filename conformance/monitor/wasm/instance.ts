import { type ChangeSink, deliver } from '../../capture/capture.ts';
import type { FrameTaker } from '../portable/framing.ts';
import { BINARY } from './generated/binary.ts';

interface Constant {
  readonly value: number;
}

/** What `assembly/` exports. A memory's `buffer` is replaced whenever the instance allocates. */
export interface Instance {
  readonly memory: { readonly buffer: ArrayBuffer };
  readonly BATCH_CAPACITY: Constant;
  readonly BATCH_TIMES: Constant;
  readonly BATCH_CODES: Constant;

  openDecoder(wires: number, msbFirst: boolean, hasAck: boolean, sampleNs: number): number;
  decodeBatch(count: number): void;
  change(timeNs: number, line: number, level: number): void;
  step(timeNs: number, levels: number): void;
  end(timeNs: number): void;
  edges(): number;
  talliesAddress(): number;
  recentTimesAddress(): number;
  recentLevelsAddress(): number;
  recentNext(): number;
  measure(interval: number, widthNs: number, endNs: number): void;
  commit(): number;
  discard(): void;

  openSamples(bytesInSample: number, periodNs: number, capacity: number): number;
  wantBit(bit: number, index: number): void;
  scanSamples(start: number, end: number, firstSample: number): number;
  samplesScannedTo(): number;

  readonly CSV_LEVELS: Constant;
  readonly CSV_CHANGED_NS: Constant;
  openCsv(separatorCode: number, width: number, capacity: number): number;
  scaleCsvTimes(markCode: number, unitNs: number, offsetNs: number, largest: number): void;
  wantColumn(column: number, index: number): void;
  scanCsv(start: number, length: number, fromNs: number, rowsBefore: number): number;
  csvScannedTo(): number;
  csvTimeNs(): number;
  csvRows(): number;

  readonly VCD_LEVELS: Constant;
  openVcd(tickNs: number, originTicks: bigint, capacity: number): number;
  declareId(length: number, index: number): void;
  scanVcd(start: number, length: number, fromNs: number): number;
  vcdScannedTo(): number;
  vcdLineEnds(): number;
  vcdTimeNs(): number;
}

// Only the browser's type library declares it.
declare const WebAssembly: {
  readonly Module: new (bytes: Uint8Array) => object;
  readonly Instance: new (module: object, imports: object) => { readonly exports: Instance };
};

const NO_TAKER: FrameTaker = { senderAfter: () => 0, frame() {} };

let compiled: object | undefined;
/** V8 collects all garbage several times before it refuses, so it is not asked again. */
let refused = false;

/**
 * Gives nothing where WebAssembly cannot run, as under `node --jitless` or a limit on address space.
 * Every caller then has a slower way to the same result.
 */
export function instantiate(host = NO_TAKER): Instance | undefined {
  if (refused || typeof WebAssembly === 'undefined') return undefined;
  try {
    compiled ??= new WebAssembly.Module(Buffer.from(BINARY, 'base64'));
    return new WebAssembly.Instance(compiled, { host }).exports;
  } catch {
    refused = true;
    return undefined;
  }
}

/** Hands the first `count` changes of a scanner's batch to the sink. */
export function deliverBatch({ memory, BATCH_TIMES, BATCH_CODES }: Instance, count: number, sink: ChangeSink): void {
  if (count === 0) return;
  const timesNs = new Float64Array(memory.buffer, BATCH_TIMES.value, count);
  const codes = new Int32Array(memory.buffer, BATCH_CODES.value, count);
  deliver({ timesNs, codes }, sink);
}
