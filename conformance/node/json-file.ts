import { createReadStream } from 'node:fs';
import { type ParseError, parse, printParseErrorCode } from 'jsonc-parser';
import { InputError } from '../../spec/base/input-error.ts';
import { plainJsonPunctuation, punctuationHint } from '../../spec/base/punctuation.ts';
import { decodeText } from '../../spec/base/text-encoding.ts';
import { fileProblem } from './file-problem.ts';
import { collectCapped } from './read-capped.ts';

/** Near the longest string that Node can hold. It also ends the reading of a device that was named by mistake. */
const MOST_MEGABYTES = 500;

/** A text file's content, in any encoding that `decodeText` knows. `-` is standard input. */
export async function readTextFile(path: string): Promise<string> {
  try {
    const stream = createReadStream(path, { highWaterMark: 1 << 20, ...(path === '-' && { fd: 0 }) });
    const bytes = await collectCapped(stream, MOST_MEGABYTES * 1e6);
    if (bytes === undefined) throw new Error(`it is over ${MOST_MEGABYTES} MB`);
    return decodeText(bytes);
  } catch (error) {
    throw new InputError(`cannot read ${path}: ${fileProblem(error)}`);
  }
}

/** Reads JSON, with comments, trailing commas and curly or full-width punctuation allowed. `what` is what the file should be: "a record". */
export async function readJsonFile(path: string, what: string): Promise<unknown> {
  return parseJson(await readTextFile(path), path, what);
}

export function parseJson(text: string, path: string, what: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return parseLeniently(text, path, what);
  }
}

function parseLeniently(typed: string, path: string, what: string): unknown {
  const text = plainJsonPunctuation(typed);
  if (text.trim() === '') throw new InputError(`${path} is empty, so it is not ${what}`);
  if (!/^\s*[[{/]/.test(text)) throw new InputError(`${path} is not ${what}: it is not a JSON object`);
  const errors: ParseError[] = [];
  let value: unknown;
  try {
    value = parse(text, errors, { allowTrailingComma: true });
  } catch {
    throw new InputError(`${path} is not ${what}: it is nested too deeply`);
  }
  const [first] = errors;
  if (!first) return value;
  const lines = text.slice(0, first.offset).split('\n');
  const cutShort = first.offset + first.length >= text.trimEnd().length && !/[\]}]/.test(text.charAt(first.offset));
  const problem = cutShort
    ? 'the file is cut short'
    : printParseErrorCode(first.error)
        .replace(/\B[A-Z]/g, ' $&')
        .toLowerCase();
  const hint = punctuationHint(typed.split('\n', lines.length).at(-1) ?? '');
  throw new InputError(`${path}, line ${lines.length}, column ${(lines.at(-1) ?? '').length + 1}: ${problem}${hint}`);
}

export function isObject(value: unknown): value is Readonly<Record<string, unknown>> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

/** Refuses a stored file of any format but the one that this release reads. */
export function requireFormat(found: unknown, known: number, place: string): void {
  if (found === known) return;
  if (typeof found === 'number' && found > known) {
    throw new InputError(`${place} is in format ${found}, and this segcheck reads format ${known}. Update segcheck.`);
  }
  throw new InputError(`${place} needs "format": ${known}`);
}
