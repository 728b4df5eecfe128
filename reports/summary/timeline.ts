import type { DisplayReading, DriverRecord, Place } from '../record/driver-record.ts';
import type { Wording } from '../wording/wording.ts';
import { keysText } from './display-facts.ts';
import { describePlace } from './finding-facts.ts';

/** A reading of the display, or a change of the keys. */
export interface TimelineEvent extends Place {
  readonly what: string;
  readonly afterGap?: boolean | undefined;
}

/** A table of what happened when. A row with no moment says what is left out. */
interface Timeline {
  readonly title: string;
  readonly heads: readonly string[];
  readonly rows: readonly (readonly [moment: string, what: string])[];
}

export function readingEvents(readings: readonly DisplayReading[] = [], words: Wording): TimelineEvent[] {
  return readings.map((reading) => ({ ...reading, what: reading.text === null ? words.off : `"${reading.text}"` }));
}

export function keyEvents({ keys }: DriverRecord, words: Wording): TimelineEvent[] {
  return (keys?.changes ?? []).map((change) => ({ ...change, what: keysText(change.keys, words) }));
}

/** A driver's readings and keys for a report, with at most `each` rows from either end of a list. */
export function timelinesOf(record: DriverRecord, words: Wording, each: number): Timeline[] {
  const { field, display: labels } = words;
  const note = (text: string): Timeline['rows'] => [['', text]];
  const row = (event: TimelineEvent): Timeline['rows'] => [
    ...(event.afterGap ? note(labels.gap) : []),
    [describePlace(event, words), event.what],
  ];
  const timeline = (title: string, head: string, events: readonly TimelineEvent[], isCapped = false): Timeline => {
    const { first, between, last } = ends(events, each);
    const rows = [...first.flatMap(row), ...(between > 0 ? note(words.more(between)) : []), ...last.flatMap(row)];
    return { title, heads: [field.time, head], rows: isCapped ? [...rows, ...note(labels.keysCapped)] : rows };
  };
  return [
    timeline(labels.suggestedReadings, field.text, readingEvents(record.display.wiringEvidence?.readings, words)),
    timeline(labels.readings, field.text, readingEvents(record.display.readings, words)),
    timeline(labels.keys, field.key, keyEvents(record, words), record.keys?.capped),
  ].filter(({ rows }) => rows.length > 0);
}

/** The first and the last `each` of a long list, and how many lie between. */
export function ends<Item>(items: readonly Item[], each: number): { first: Item[]; between: number; last: Item[] } {
  const between = items.length > 2 * each + 1 ? items.length - 2 * each : 0;
  if (between === 0) return { first: [...items], between, last: [] };
  return { first: items.slice(0, each), between, last: items.slice(-each) };
}
