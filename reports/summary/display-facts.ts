import { hex } from '../../spec/bus/format.ts';
import type { DisplaySummary, DriverFrame } from '../record/driver-record.ts';
import { brightnessLevel } from '../units.ts';
import type { Wording } from '../wording/wording.ts';

const DUTY_DENOMINATORS = [8, 16, 32, 64];

/**
 * Adds what a brightness code stands for: "duty 2/16", "8.75 mA" or, where the datasheet gives no value, its rank.
 * Older records have only the code.
 */
export function withLevel(label: string, { brightnessScale }: DisplaySummary, code: number, words: Wording): string {
  const { unit = 'duty', levels = [] } = brightnessScale ?? {};
  const step = levels.findIndex((level) => level.code === code);
  const value = levels[step]?.value;
  if (value === undefined) return label;
  if (value === null) return `${label} (${words.display.step(step + 1, levels.length)})`;
  if (unit === 'mA') return `${label} (${brightnessLevel(value, unit)})`;
  const slots = DUTY_DENOMINATORS.find((each) => levels.every((level) => Number.isInteger((level.value ?? 0) * each)));
  const duty = slots === undefined ? brightnessLevel(value, unit) : `${value * slots}/${slots}`;
  return `${label} (${words.display.duty(duty)})`;
}

export function keysText(keys: readonly string[], words: Wording): string {
  return keys.join(', ') || words.display.noKey;
}

/** A frame's `meaning` in the report's language, with the keys that it reads or the level that it sets. */
export function withDetails(meaning: string, frame: DriverFrame, display: DisplaySummary, words: Wording): string {
  if (frame.keys) return `${meaning}: ${keysText(frame.keys, words)}`;
  return frame.brightness === undefined ? meaning : withLevel(meaning, display, frame.brightness, words);
}

/** A suggested wiring: what to say first, the lines of a file that can be pasted as it is, and what is left open. */
export function wiringSuggestion(
  { suggestedWiring, wiringEvidence, expected = '' }: DisplaySummary,
  { display: words }: Wording,
): { before: string; file: string[]; after: string[] } | undefined {
  if (suggestedWiring === undefined) return undefined;
  const members = Object.entries(suggestedWiring).map(
    ([key, value]) => `  ${JSON.stringify(key)}: ${JSON.stringify(value, null, 1).replace(/\n */g, ' ')}`,
  );
  const file = `{\n${members.join(',\n')}\n}`.split('\n');
  if (wiringEvidence === undefined) return { before: words.use, file, after: [] };
  const { basis, openSegments, openDigits, icons } = wiringEvidence;
  const after = [
    openSegments.length > 0 ? words.openSegments(openSegments) : words.settled,
    ...(openDigits.length > 0 ? [words.openDigits(openDigits)] : []),
    ...(icons > 0 ? [words.icons(icons)] : []),
  ];
  return { before: `${words.basis[basis](expected)} ${words.use}`, file, after };
}

/** A frame's first `most` bytes, with a mark on each that was not acknowledged. */
export function bytesText({ bytes, acks = '' }: Pick<DriverFrame, 'bytes' | 'acks'>, most: number): string {
  const shown = bytes.slice(0, most).map((byte, at) => hex(byte) + (acks[at] === 'N' ? '(NAK)' : ''));
  return shown.join(' ') + (bytes.length > most ? ' …' : '');
}
