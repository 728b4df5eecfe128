import type { DriverRecord, Place } from '../record/driver-record.ts';
import { wiringSuggestion } from '../summary/display-facts.ts';
import { ends, keyEvents, readingEvents, type TimelineEvent } from '../summary/timeline.ts';
import { ENGLISH } from '../wording/wording.ts';

const SHOWN_AT_EACH_END = 10;
const words = ENGLISH.display;

/** Three paragraphs: a suggested wiring, the successive readings, and each change of the keys that the reads report. */
export function readingParagraphs(record: DriverRecord, all: boolean): string[][] {
  const { readings, wiringEvidence } = record.display;
  const wiring = wiringSuggestion(record.display, ENGLISH);
  // With a suggested wiring the display is read through that, as the present one garbles it.
  const title = wiringEvidence ? words.suggestedReadings : words.readings;
  const capped = record.keys?.capped ? [`  ${words.keysCapped}`] : [];
  return [
    wiring ? [words.suggested, ...[wiring.before, ...wiring.file, ...wiring.after].map((line) => `  ${line}`)] : [],
    timeline(title, readingEvents(wiringEvidence?.readings ?? readings, ENGLISH), record, all),
    [...timeline(words.keys, keyEvents(record, ENGLISH), record, all), ...capped],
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
