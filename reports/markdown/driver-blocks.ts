import type { DriverRecord } from '../record/driver-record.ts';
import { suggestionSentences, wiringFileLines, withLevel } from '../summary/display-facts.ts';
import { timelinesOf } from '../summary/timeline.ts';
import type { Wording } from '../wording/wording.ts';
import { bullets, codeBlock, plain, table } from './syntax.ts';

const ROWS_AT_EACH_END = 10;

/** What the display showed, a wiring that may suit it better, and the keys. */
export function driverBlocks(record: DriverRecord, words: Wording): string[] {
  const { display } = record;
  const { text, on, brightness } = display.final;
  const level = on && brightness !== null ? withLevel(words.brightness(brightness), display, brightness, words) : '';
  const { before, after } = suggestionSentences(display, words);
  const suggestion = display.suggestedWiring && [
    `**${words.display.suggested}**`,
    plain(before),
    codeBlock(wiringFileLines(display.suggestedWiring)),
    bullets(after),
  ];
  return [
    plain(`${words.section.display}${words.colon}"${text}"${level && words.pause + level}`),
    ...(suggestion ?? []),
    ...timelinesOf(record, words, ROWS_AT_EACH_END).map(
      ({ title, heads, rows }) => `**${title}**\n\n${table(heads, rows)}`,
    ),
  ];
}
