import { say } from '../../../reports/messages/message.ts';
import { InputError } from '../../../spec/base/input-error.ts';
import type { Capture, ReadSummary, TimeBase } from '../capture.ts';
import type { ChangeSink } from '../changes.ts';
import { MAX_LINE_BYTES } from '../limits.ts';
import type { Source } from '../source.ts';
import { lineBatches } from '../text-chunks.ts';
import { isFiller, plainRow } from './cells.ts';
import { type CsvLayout, findLayout } from './layout.ts';
import { RowReader } from './rows.ts';
import { SampleGrid } from './sample-grid.ts';
import { findRowClock } from './time-column.ts';

const LINES_FOR_LAYOUT = 400;
/** More edges could only show the sampling to be finer, so stopping at this many never overstates the precision. */
const EDGES_FOR_TIME_BASE = 100_000;

/** Opens a table of times and levels, or gives nothing when the file is not one. */
export async function openCsv(source: Source, rateHz: number | undefined): Promise<Capture | undefined> {
  const layout = findLayout(source.name, await firstLines(source));
  if (layout === undefined || layout.levels.length === 0) return undefined;
  const clock = findRowClock(source.name, layout, rateHz);
  const read: Capture['read'] = (wanted, sink) =>
    readRows(source, layout, new RowReader(layout, clock.scale, wanted, sink), sink);
  const timeBase = clock.timeBase ?? (await inferTimeBase(read, layout));
  return { format: 'CSV', channels: layout.levels, timeBase, read };
}

async function firstLines(source: Source): Promise<string[]> {
  const first: string[] = [];
  for await (const { lines } of lineBatches(source)) {
    first.push(...lines.slice(0, LINES_FOR_LAYOUT - first.length).map(plainRow));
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
  return { resolutionNs, remark: say('capture.inferred-rate', { time: resolutionNs }) };
}

async function readRows(source: Source, layout: CsvLayout, rows: RowReader, sink: ChangeSink): Promise<ReadSummary> {
  for await (const { lines, firstLine, unterminated } of lineBatches(source, rows.scan)) {
    for (let at = Math.max(0, layout.firstLine - firstLine); at < lines.length; at++) {
      const text = plainRow(lines[at] as string);
      const problem = rows.take(text);
      if (problem === undefined || isFiller(text)) continue;
      if (!unterminated) throw new InputError(`${source.name}, line ${firstLine + at}: ${problem}`);
      const truncation = say('capture.truncated-at-line', { file: source.name, line: firstLine });
      return { endNs: rows.endNs, truncation };
    }
    if (sink.satisfied?.()) break;
  }
  return { endNs: rows.endNs };
}
