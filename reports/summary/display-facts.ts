import type { DisplaySummary, DriverFrame, WiringFile } from '../record/driver-record.ts';
import { brightnessLevel } from '../units.ts';
import type { Wording } from '../wording/wording.ts';

const DUTY_DENOMINATORS = [8, 16, 32, 64];

/** What a brightness code stands for: "duty 2/16", "8.75 mA" or, where the datasheet gives no value, its rank. */
function levelText({ brightnessScale }: DisplaySummary, code: number, words: Wording): string | undefined {
  const { unit = 'duty', levels = [] } = brightnessScale ?? {};
  const step = levels.findIndex((level) => level.code === code);
  const value = levels[step]?.value;
  if (value === undefined) return undefined;
  if (value === null) return words.display.step(step + 1, levels.length);
  if (unit === 'mA') return brightnessLevel(value, unit);
  const slots = DUTY_DENOMINATORS.find((each) => levels.every((level) => Number.isInteger((level.value ?? 0) * each)));
  return words.display.duty(slots === undefined ? brightnessLevel(value, unit) : `${value * slots}/${slots}`);
}

/** Such as "brightness 1 (duty 2/16)". Older records have only the code. */
export function withLevel(label: string, display: DisplaySummary, code: number, words: Wording): string {
  const level = levelText(display, code, words);
  return level === undefined ? label : `${label} (${level})`;
}

export function keysText(keys: readonly string[], words: Wording): string {
  return keys.join(', ') || words.display.noKey;
}

/** A frame's `meaning` in the report's language, with the keys that it reads or the level that it sets. */
export function withDetails(meaning: string, frame: DriverFrame, display: DisplaySummary, words: Wording): string {
  if (frame.keys) return `${meaning}: ${keysText(frame.keys, words)}`;
  return frame.brightness === undefined ? meaning : withLevel(meaning, display, frame.brightness, words);
}

/** A file that can be pasted as it is, with one key a line. */
export function wiringFileLines(file: WiringFile): string[] {
  const members = Object.entries(file).map(
    ([key, value]) => `  ${JSON.stringify(key)}: ${JSON.stringify(value, null, 1).replace(/\n */g, ' ')}`,
  );
  return ['{', ...members.map((member, at) => (at < members.length - 1 ? `${member},` : member)), '}'];
}

/** What to say before a suggested wiring and after it. */
export function suggestionSentences(
  { wiringEvidence, expected = '' }: DisplaySummary,
  words: Wording,
): { before: string; after: string[] } {
  if (wiringEvidence === undefined) return { before: words.display.use, after: [] };
  const { basis, openSegments, openDigits, icons } = wiringEvidence;
  const after = [
    openSegments.length > 0 ? words.display.openSegments(openSegments) : words.display.settled,
    ...(openDigits.length > 0 ? [words.display.openDigits(openDigits)] : []),
    ...(icons > 0 ? [words.display.icons(icons)] : []),
  ];
  return { before: `${words.display.basis[basis](expected)} ${words.display.use}`, after };
}
