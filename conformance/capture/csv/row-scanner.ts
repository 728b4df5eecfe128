import type { ChangeSink } from '../changes.ts';
import { type LineScanner, LONGEST_CHUNK, wholeLines } from '../text-chunks.ts';
import { createScanners, deliverBatch } from '../wasm/scanners.ts';
import type { CsvLayout } from './layout.ts';
import { EPOCH_SECONDS } from './time-cell.ts';
import type { TimeScale } from './time-column.ts';

/** A channel's level before the first row. */
export const NO_LEVEL = 3;

/** The state after the rows so far, which the scanner and the reader take turns to update. */
export interface RowState {
  timeNs: number;
  rows: number;
  /** For each wanted channel: its level, and when that last changed. */
  readonly levels: Uint8Array;
  readonly changedNs: Float64Array;
}

/**
 * Takes rows of a plain time and bare 0s and 1s in WebAssembly, and gives nothing for any other table. `columns` are
 * those of the wanted channels.
 */
export function createRowScanner(
  layout: CsvLayout,
  scale: TimeScale,
  columns: readonly number[],
  state: RowState,
  sink: ChangeSink,
): LineScanner | undefined {
  const { separator, width, time, packed } = layout;
  const timeFits = time === undefined || (time.column === 0 && separator !== scale.mark);
  const wasm = timeFits && packed === undefined && separator !== ' ' ? createScanners() : undefined;
  if (wasm === undefined) return undefined;
  const inputAt = wasm.openCsv(separator.charCodeAt(0), width, LONGEST_CHUNK);
  const largest = scale.unitNs === 1e9 ? EPOCH_SECONDS : Number.POSITIVE_INFINITY;
  wasm.scaleCsvTimes(time ? scale.mark.charCodeAt(0) : 0, scale.unitNs, scale.offsetNs, largest);
  for (const [index, column] of columns.entries()) wasm.wantColumn(column, index);
  const { buffer } = wasm.memory;
  const input = new Uint8Array(buffer, inputAt, LONGEST_CHUNK);
  const levels = new Uint8Array(buffer, wasm.CSV_LEVELS.value, columns.length);
  const changedNs = new Float64Array(buffer, wasm.CSV_CHANGED_NS.value, columns.length);
  return (chunk, firstLine) => {
    if (firstLine < layout.firstLine || wholeLines(chunk, false) === 0) return { bytes: 0, lines: 0 };
    const rowsBefore = state.rows;
    input.set(chunk);
    levels.set(state.levels);
    changedNs.set(state.changedNs);
    let bytes = 0;
    for (let from = -1; from < bytes; bytes = wasm.csvScannedTo.value) {
      from = bytes;
      deliverBatch(wasm, wasm.scanCsv(from, chunk.length, state.timeNs, state.rows), sink);
      state.timeNs = wasm.csvTimeNs.value;
      state.rows = wasm.csvRows.value;
    }
    state.levels.set(levels);
    state.changedNs.set(changedNs);
    return { bytes, lines: state.rows - rowsBefore };
  };
}
