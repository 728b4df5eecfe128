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
  const firstUsed = digits.findIndex(({ lit, unknown }) => (lit | unknown) !== 0);
  if (expected.length === 0) return firstUsed < 0;
  return startsOf(digits, expected, matches).some((start) => firstUsed < 0 || start <= firstUsed);
}

/** Whether the digits would show this text for some value of their unknown segments. */
export function mayShowText(digits: readonly Digit[], text: string): boolean {
  return startsOf(digits, parseExpectedText(text), mayMatch).length > 0;
}

/** The positions at which the text fits, with no digit lit before or after it. */
function startsOf(digits: readonly Digit[], expected: readonly ExpectedDigit[], fits: typeof matches): number[] {
  const fitsAt = (start: number): boolean =>
    start + expected.length <= digits.length &&
    digits.every((digit, at) => {
      const wanted = expected[at - start];
      return wanted ? fits(digit, wanted) : digit.lit === 0;
    });
  return [...digits.keys()].filter(fitsAt);
}

function matches(digit: Digit, { shapes, point }: ExpectedDigit): boolean {
  const hasPoint = (digit.lit & POINT) !== 0;
  if (shapes === undefined) return hasPoint || !point;
  return digit.unknown === 0 && hasPoint === point && shapes.includes(digit.lit & STROKES);
}

function mayMatch(digit: Digit, { shapes, point }: ExpectedDigit): boolean {
  if (shapes === undefined) return !point || ((digit.lit | digit.unknown) & POINT) !== 0;
  return shapes.some((shape) => ((shape | (point ? POINT : 0)) & ~digit.unknown) === digit.lit);
}
