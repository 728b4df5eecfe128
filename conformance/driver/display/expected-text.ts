import type { Digit } from '../../../reports/text/digits.ts';
import { InputError } from '../../../spec/base/input-error.ts';
import { printable } from '../../../spec/base/printable.ts';
import { POINT, STROKES, shapesOf } from './font.ts';

interface ExpectedDigit {
  /** Undefined when any digit will do. */
  readonly shapes: readonly number[] | undefined;
  readonly point: boolean;
}

/** Reads text such as "12.34", in which `.` and `:` light the point before them and `?` is any digit. */
export function parseExpectedText(text: string): ExpectedDigit[] {
  return (text.trim().match(/[^.:][.:]?|[.:]/gu) ?? []).map((word) => {
    const point = /[.:]$/.test(word);
    const character = (point ? word.slice(0, -1) : word) || ' ';
    const shapes = character === '?' ? undefined : shapesOf(character);
    if (shapes?.length === 0) {
      throw new InputError(`seven segments cannot show "${printable(character)}". Write ? for a digit of any shape.`);
    }
    return { shapes, point };
  });
}

/**
 * Whether the digits show this text, with any number of dark digits round it. Unknown digits after the text are
 * let pass, as a module often has fewer digits than its chip.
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
