import { InputError } from '../../../../spec/base/input-error.ts';
import { printable } from '../../../../spec/base/printable.ts';
import type { Capture, ChangeSink, Level, ReadSummary, TimeBase } from '../capture.ts';
import { MAX_LINE_BYTES } from '../limits.ts';
import { lineBatches } from '../lines.ts';
import type { Source } from '../source.ts';
import { isFiller, parseLevel, parsePacked, splitRow } from './cells.ts';
import { type CsvLayout, findLayout } from './layout.ts';
import { SampleGrid } from './sample-grid.ts';
import { findRowClock, type RowClock } from './time-column.ts';

const LINES_FOR_LAYOUT = 400;
/** More edges could only show the grid to be finer, so stopping here errs on the safe side. */
const EDGES_FOR_TIME_BASE = 100_000;

/** Opens a table of times and levels, or gives nothing when the file is not one. */
export async function openCsv(source: Source, rateHz: number | undefined): Promise<Capture | undefined> {
  const layout = findLayout(source.name, await firstLines(source));
  if (layout === undefined || layout.levels.length === 0) return undefined;
  const clock = findRowClock(source.name, layout, rateHz);
  const read: Capture['read'] = (wanted, sink) =>
    readRows(source, layout, new RowReader(layout, clock, wanted, sink), sink);
  const timeBase = clock.timeBase ?? (await inferTimeBase(read, layout));
  const remark = [clock.remark, timeBase.remark].filter(Boolean).join(' ');
  return {
    format: 'CSV',
    channels: layout.levels.map(({ name }) => ({ name })),
    timeBase: { ...timeBase, ...(remark ? { remark } : {}) },
    read,
  };
}

async function firstLines(source: Source): Promise<string[]> {
  const first: string[] = [];
  for await (const { lines } of lineBatches(source)) {
    first.push(...lines.slice(0, LINES_FOR_LAYOUT - first.length));
    if (first.length === LINES_FOR_LAYOUT || first.join().length > MAX_LINE_BYTES) break;
  }
  return first;
}

async function inferTimeBase(read: Capture['read'], { levels }: CsvLayout): Promise<TimeBase> {
  const grid = new SampleGrid();
  let startNs: number | undefined;
  let lastNs: number | undefined;
  let edges = 0;
  const change = (timeNs: number): void => {
    // The first row gives the starting levels, and need not lie on a sample.
    startNs ??= timeNs;
    if (timeNs === startNs) return;
    grid.addGap(timeNs - (lastNs ?? timeNs));
    lastNs = timeNs;
    edges++;
  };
  await read([...levels.keys()], { change, satisfied: () => edges > EDGES_FOR_TIME_BASE });
  const resolutionNs = grid.periodNs;
  const remark =
    `The file states no sample rate. From the spacing of its edges, times are taken as good to ${resolutionNs} ns; ` +
    'give --sample-rate if you know better.';
  return { resolutionNs, remark };
}

async function readRows(source: Source, layout: CsvLayout, rows: RowReader, sink: ChangeSink): Promise<ReadSummary> {
  for await (const { lines, firstLine, unterminated } of lineBatches(source)) {
    for (let at = Math.max(0, layout.firstLine - firstLine); at < lines.length; at++) {
      const text = lines[at] as string;
      const problem = rows.take(text);
      if (problem === undefined || isFiller(text)) continue;
      if (!unterminated) throw new InputError(`${source.name}, line ${firstLine + at}: ${problem}`);
      const truncation = `${source.name} seems truncated at line ${firstLine}; what comes before it was read.`;
      return { endNs: rows.timeNs, truncation };
    }
    if (sink.satisfied()) break;
  }
  return { endNs: rows.timeNs };
}

interface Track {
  readonly index: number;
  readonly channel: number;
  readonly column: number;
  readonly name: string;
  level: Level | undefined;
  next: Level | undefined;
  changedNs: number;
}

class RowReader {
  timeNs = Number.NEGATIVE_INFINITY;
  private lastText: string | undefined;
  private lastCells: readonly string[] = [];
  private readonly tracks: Track[];
  private readonly timeOf: (cells: readonly string[]) => number;
  private readonly layout: CsvLayout;
  private readonly sink: ChangeSink;

  constructor(layout: CsvLayout, clock: RowClock, wanted: readonly number[], sink: ChangeSink) {
    this.layout = layout;
    this.sink = sink;
    this.timeOf = clock.start();
    this.tracks = wanted.map((channel, index) => {
      const { column, name } = layout.levels[channel] as CsvLayout['levels'][number];
      return { index, channel, column, name, level: undefined, next: undefined, changedNs: Number.NaN };
    });
  }

  /** Takes one row, or leaves everything as it was and says what is wrong with it. */
  take(text: string): string | undefined {
    const { separator, width, time, packed } = this.layout;
    const cells = text === this.lastText ? this.lastCells : splitRow(text, separator);
    this.lastText = text;
    this.lastCells = cells;
    if (cells.length > width && cells.slice(width).some(Boolean)) return `expected ${width} cells, not ${cells.length}`;
    const bits = packed === undefined ? undefined : parsePacked(cells[1], packed);
    if (Number.isNaN(bits)) return `expected a number for the channels, not ${quote(cells[1])}`;
    for (const track of this.tracks) {
      track.next = bits === undefined ? parseLevel(cells[track.column]) : (((bits >> track.channel) & 1) as Level);
      if (track.next === undefined)
        return `expected 0 or 1 for ${quote(track.name)}, not ${quote(cells[track.column])}`;
    }
    // Rounding to a picosecond removes the noise of times printed from floats.
    const timeNs = Math.round(this.timeOf(cells) * 1000) / 1000;
    if (!Number.isFinite(timeNs)) return `cannot read the time ${quote(cells[time?.column ?? 0])}`;
    if (timeNs < this.timeNs) return `time runs backwards at ${quote(cells[time?.column ?? 0])}`;
    for (const { name, level, next, changedNs } of this.tracks) {
      if (next === level || changedNs !== timeNs) continue;
      return `${quote(name)} changes twice at one time. The times have lost digits; save them with more decimals.`;
    }
    for (const track of this.tracks) {
      if (track.next === track.level) continue;
      if (track.level !== undefined) track.changedNs = timeNs;
      track.level = track.next;
      this.sink.change(timeNs, track.index, track.next as Level);
    }
    this.timeNs = timeNs;
    return undefined;
  }
}

function quote(cell = ''): string {
  return `"${printable(cell, 40)}"`;
}
