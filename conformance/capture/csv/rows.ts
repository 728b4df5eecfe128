import { printable } from '../../../spec/base/printable.ts';
import type { ChangeSink, LogicLevel } from '../changes.ts';
import type { LineScanner } from '../text-chunks.ts';
import { parseLevel, parsePacked, splitRow } from './cells.ts';
import type { CsvLayout } from './layout.ts';
import { createRowScanner, NO_LEVEL, type RowState } from './row-scanner.ts';
import { timeReader } from './time-cell.ts';
import type { TimeScale } from './time-column.ts';

interface Track {
  readonly index: number;
  readonly channel: number;
  readonly column: number;
  readonly name: string;
  next: LogicLevel | undefined;
}

/** Turns the rows of a table into changes of the wanted channels. */
export class RowReader implements RowState {
  timeNs = Number.NEGATIVE_INFINITY;
  rows = 0;
  readonly levels: Uint8Array;
  readonly changedNs: Float64Array;
  /** This takes runs of plain rows faster than `take` does, where WebAssembly can run. */
  readonly scan: LineScanner | undefined;
  private last: { readonly text?: string; readonly cells: readonly string[] } = { cells: [] };
  private readonly tracks: Track[];
  private readonly timeOf: (cells: readonly string[]) => number;
  private readonly layout: CsvLayout;
  private readonly sink: ChangeSink;

  constructor(layout: CsvLayout, scale: TimeScale, wanted: readonly number[], sink: ChangeSink) {
    const { time } = layout;
    const readTime = timeReader(scale.unitNs, scale.mark);
    this.layout = layout;
    this.sink = sink;
    this.timeOf = (cells) => (time ? readTime(cells[time.column] ?? '') - scale.offsetNs : this.rows * scale.unitNs);
    this.tracks = wanted.map((channel, index) => {
      const { column, name } = layout.levels[channel] as CsvLayout['levels'][number];
      return { index, channel, column, name, next: undefined };
    });
    this.levels = new Uint8Array(wanted.length).fill(NO_LEVEL);
    this.changedNs = new Float64Array(wanted.length).fill(Number.NaN);
    const columns = this.tracks.map(({ column }) => column);
    this.scan = createRowScanner(layout, scale, columns, this, sink);
  }

  get endNs(): number {
    return this.rows > 0 ? this.timeNs : 0;
  }

  /** Takes one row, or leaves everything as it was and says what is wrong with it. */
  take(text: string): string | undefined {
    const { separator, width, time, packed } = this.layout;
    // An export with a row for each sample repeats most rows, so the cells of the last one are kept.
    if (text !== this.last.text) this.last = { text, cells: splitRow(text, separator) };
    const { cells } = this.last;
    if (cells.length > width && cells.slice(width).some(Boolean)) return `expected ${width} cells, not ${cells.length}`;
    const bits = packed === undefined ? undefined : parsePacked(cells[1], packed);
    if (Number.isNaN(bits)) return `expected a number for the channels, not ${quote(cells[1])}`;
    for (const track of this.tracks) {
      track.next = bits === undefined ? parseLevel(cells[track.column]) : (((bits >> track.channel) & 1) as LogicLevel);
      if (track.next === undefined)
        return `expected 0 or 1 for ${quote(track.name)}, not ${quote(cells[track.column])}`;
    }
    // Rounding to a picosecond removes the noise of times printed from floats.
    const timeNs = Math.round(this.timeOf(cells) * 1000) / 1000;
    if (!Number.isFinite(timeNs)) return `cannot read the time ${quote(cells[time?.column ?? 0])}`;
    if (timeNs < this.timeNs) return `time runs backwards at ${quote(cells[time?.column ?? 0])}`;
    const { levels, changedNs } = this;
    for (const { index, name, next } of this.tracks) {
      if (next === levels[index] || changedNs[index] !== timeNs) continue;
      return `${quote(name)} changes twice at one time. The times have lost digits; save them with more decimals.`;
    }
    for (const { index, next } of this.tracks) {
      if (next === levels[index]) continue;
      if (levels[index] !== NO_LEVEL) changedNs[index] = timeNs;
      levels[index] = next as LogicLevel;
      this.sink.change(timeNs, index, next as LogicLevel);
    }
    this.timeNs = timeNs;
    this.rows++;
    return undefined;
  }
}

function quote(cell = ''): string {
  return `"${printable(cell, 40)}"`;
}
