import type { DriverRecord, Place } from '../record/driver-record.ts';
import { suggestionSentences, wiringFileLines } from '../summary/display-facts.ts';
import { ends, keyEvents, readingEvents, type TimelineEvent } from '../summary/timeline.ts';
import { ENGLISH } from '../wording/wording.ts';

const SHOWN_AT_EACH_END = 10;
const words = ENGLISH.display;

/** The successive readings. With a suggested wiring they are read through that, as the present one garbles them. */
export function readingLines(record: DriverRecord, all: boolean): string[] {
  const { readings, wiringEvidence } = record.display;
  const title = wiringEvidence ? words.suggestedReadings : words.readings;
  return timeline(title, readingEvents(wiringEvidence?.readings ?? readings, ENGLISH), record, all);
}

/** Each change of the keys that the reads report. */
export function keyLines(record: DriverRecord, all: boolean): string[] {
  const capped = record.keys?.capped ? [`  ${words.keysCapped}`] : [];
  return [...timeline(words.keys, keyEvents(record, ENGLISH), record, all), ...capped];
}

export function suggestionLines({ display }: DriverRecord): string[] {
  if (display.suggestedWiring === undefined) return [];
  const { before, after } = suggestionSentences(display, ENGLISH);
  return [
    words.suggested,
    ...[before, ...wiringFileLines(display.suggestedWiring), ...after].map((line) => `  ${line}`),
  ];
}

function timeline(title: string, rows: readonly TimelineEvent[], { source }: DriverRecord, all: boolean): string[] {
  if (rows.length === 0) return [];
  const { first, between, last } = ends(rows, all ? rows.length : SHOWN_AT_EACH_END);
  // A stream file has times only where it has waits.
  const hasTimes = source.resolutionNs !== null || (rows[0]?.line !== undefined && source.durationNs > 0);
  const moment = ({ timeNs, line, frame = 0 }: Place): string[] => [
    ...(hasTimes ? [`${(timeNs / 1e6).toFixed(3)} ms`] : []),
    line === undefined ? `frame ${frame + 1}` : `line ${line}`,
  ];
  const moments = [...first, ...last].map(moment);
  const widths = [0, 1].map((column) => Math.max(...moments.map((cells) => cells[column]?.length ?? 0)));
  const lines = (event: TimelineEvent): string[] => [
    ...(event.afterGap ? [`  ${words.gap}`] : []),
    ['', ...moment(event).map((cell, column) => cell.padStart(widths[column] ?? 0)), event.what].join('  '),
  ];
  const lost = rows.some(({ afterGap }) => afterGap) ? ', and others that were not kept' : '';
  const left = between > 0 ? [`  … ${between} more, which --frames lists${lost}`] : [];
  return [title, ...first.flatMap(lines), ...left, ...last.flatMap(lines)];
}
