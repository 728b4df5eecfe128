import { type ParseError, type ParseOptions, parse, printParseErrorCode } from 'jsonc-parser';
import { InputError } from './input-error.ts';
import { plainJsonPunctuation, punctuationHint } from './punctuation.ts';

const LINE_END = /\r\n|\r|\n/;

/**
 * Parses JSON as people type it: with comments, trailing commas, and curly or full-width punctuation. A mistake is an
 * `InputError` with its line and column. `name` names the file, and `what` is what it should be, such as "a record".
 */
export function parseJson(typed: string, name: string, what: string): unknown {
  try {
    return JSON.parse(typed);
  } catch {
    // The lenient parser is many times slower, so it sees only what the strict one refuses.
  }
  const text = plainJsonPunctuation(typed);
  if (/^\s*[^\s[{/]/.test(text)) throw new InputError(`${name} is not ${what}: it is not a JSON object`);
  const { value, mistake } = parseLeniently(text, name, what, parse);
  if (!mistake) return value;
  const { line, column } = positionIn(text, mistake.offset);
  const problem = mistake.cutShort ? 'the file is cut short' : mistake.problem;
  throw new InputError(`${name}, line ${line}, column ${column}: ${problem}${hintForLine(typed, line)}`);
}

interface SyntaxMistake {
  readonly offset: number;
  /** Such as "comma expected". */
  readonly problem: string;
  /** Whether the text ends before its brackets are closed. */
  readonly cutShort: boolean;
}

/** Runs jsonc-parser's `parse` or `parseTree`, and gives what it made of the text with the first mistake in it. */
export function parseLeniently<T>(
  text: string,
  name: string,
  what: string,
  parser: (text: string, errors: ParseError[], options: ParseOptions) => T,
): { value: T; mistake?: SyntaxMistake } {
  if (text.trim() === '') throw new InputError(`${name} is empty, so it is not ${what}`);
  const errors: ParseError[] = [];
  let value: T;
  try {
    value = parser(text, errors, { allowTrailingComma: true });
  } catch {
    throw new InputError(`${name} is not ${what}: it is nested too deeply`);
  }
  if (!errors[0]) return { value };
  const { error, offset, length } = errors[0];
  const words = printParseErrorCode(error).replace(/\B[A-Z]/g, ' $&');
  const cutShort = offset + length >= text.trimEnd().length && !/[\]}]/.test(text.charAt(offset));
  return { value, mistake: { offset, problem: words.toLowerCase(), cutShort } };
}

/** Lines and columns count from 1. */
export function positionIn(text: string, offset: number): { line: number; column: number } {
  const lines = text.slice(0, offset).split(LINE_END);
  return { line: lines.length, column: (lines.at(-1) ?? '').length + 1 };
}

export function hintForLine(text: string, line: number): string {
  return punctuationHint(text.split(LINE_END, line).at(-1) ?? '');
}

/** Refuses a stored file of any format but the one that this release reads. */
export function requireFormat(found: unknown, known: number, place: string): void {
  if (found === known) return;
  if (typeof found === 'number' && found > known) {
    throw new InputError(`${place} is in format ${found}, and this segcheck reads format ${known}. Update segcheck.`);
  }
  throw new InputError(`${place} needs "format": ${known}`);
}
