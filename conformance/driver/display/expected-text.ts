import type { Digit } from '../../../reports/text/digits.ts';
import { InputError } from '../../../spec/base/input-error.ts';
import { printable } from '../../../spec/base/printable.ts';
import { plainPunctuation } from '../../../spec/base/punctuation.ts';
import { POINT, STROKES, shapesOf } from './font.ts';

export interface ExpectedDigit {
  /** Undefined when any digit will do. */
  readonly shapes: readonly number[] | undefined;
  readonly point: boolean;
  /** The point was written as a colon, which many boards wire as an icon. */
  readonly colon: boolean;
}

/** Reads text such as "12.34", in which `.` and `:` light the point before them and `?` is any digit. */
export function parseExpectedText(text: string): ExpectedDigit[] {
  const plain = plainPunctuation(text).trim();
  return (plain.match(/[^.:][.:]?|[.:]/gu) ?? []).map((word) => {
    const point = /[.:]$/.test(word);
    const character = (point ? word.slice(0, -1) : word) || ' ';
    const shapes = character === '?' ? undefined : shapesOf(character);
    if (shapes?.length === 0) {
      throw new InputError(`seven segments cannot show "${printable(character)}". Write ? for a digit of any shape.`);
    }
    return { shapes, point, colon: word.endsWith(':') };
  });
}

/**
 * Whether the digits show this text, with any number of dark digits around it. Unknown digits after the text are
 * ignored, as a module often has fewer digits than its chip.
 */
export function showsText(digits: readonly Digit[], text: string): boolean {
  const expected = parseExpectedText(text);
  const isDark = ({ lit, unknown }: Digit): boolean => (lit | unknown) === 0;
  if (expected.length === 0) return digits.every(isDark);
  return digits.some(
    (_, start) =>
      digits.slice(0, start).every(isDark) &&
      expected.every((wanted, at) => matches(digits[start + at], wanted)) &&
      digits.slice(start + expected.length).every(({ lit }) => lit === 0),
  );
}

function matches(digit: Digit | undefined, { shapes, point }: ExpectedDigit): boolean {
  if (digit === undefined) return false;
  const hasPoint = (digit.lit & POINT) !== 0;
  if (shapes === undefined) return hasPoint || !point;
  return digit.unknown === 0 && hasPoint === point && shapes.includes(digit.lit & STROKES);
}

/** Whether the digits would show this text for some value of their unknown segments. */
export function mayShowText(digits: readonly Digit[], text: string): boolean {
  const expected = parseExpectedText(text);
  const mayBeDark = ({ lit }: Digit): boolean => lit === 0;
  return digits.some(
    (_, start) =>
      digits.slice(0, start).every(mayBeDark) &&
      expected.every((wanted, at) => mayMatch(digits[start + at], wanted)) &&
      digits.slice(start + expected.length).every(mayBeDark),
  );
}

function mayMatch(digit: Digit | undefined, { shapes, point }: ExpectedDigit): boolean {
  if (digit === undefined) return false;
  if (shapes === undefined) return !point || ((digit.lit | digit.unknown) & POINT) !== 0;
  return shapes.some((shape) => ((shape | (point ? POINT : 0)) & ~digit.unknown) === digit.lit);
}
