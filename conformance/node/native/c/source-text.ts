import type { FileKind } from '../../../../spec/base/file-kinds.ts';
import { readBytes } from '../../read-text.ts';

const SOURCE_FILE: FileKind = {
  mostBytes: 16 * 2 ** 20,
  label: (path) => path,
  tooLarge: (path) => `cannot read ${path}: it is over 16 MiB, which is too large for a source file`,
};

/** A character for each byte, so that any encoding passes through unchanged. */
export function readSource(path: string): string {
  return Buffer.from(readBytes(path, SOURCE_FILE)).toString('latin1');
}

const COMMENT_OR_LITERAL =
  /\/\/(?:\\\r?\n|[^\n])*|\/\*[\s\S]*?\*\/|R"(\w*)\([\s\S]*?\)\1"|"(?:\\[\s\S]|[^"\\\n])*"|(?<![\da-fA-F])'(?:\\.|[^'\\\n])+'/g;

const blanked = (text: string): string => text.replace(/[^\n]/g, ' ');

/** The text with spaces for its comments. Every other character keeps its place. */
export function withoutComments(text: string): string {
  return text.replace(COMMENT_OR_LITERAL, (found) => (found.startsWith('/') ? blanked(found) : found));
}

/** The same, with spaces for its strings and character constants too. */
export function bareCode(text: string): string {
  return text.replace(COMMENT_OR_LITERAL, blanked);
}

export const isSketch = (path: string): boolean => /\.(ino|pde)$/i.test(path);
export const isC = (path: string): boolean => /\.c$/i.test(path);
export const isCompiled = (path: string): boolean => /\.(c|cc|cpp|cxx|c\+\+)$/i.test(path);
export const isHeader = (path: string): boolean => /\.(h|hh|hpp|hxx)$/i.test(path);
export const isStandardHeader = (name: string): boolean => /^(std\w+|string|math|ctype|time|assert)\.h$/i.test(name);

/** Whether the code seems to hold the body of a function, or of a member such as `Display::show`. */
export function definesFunction(code: string, name: string): boolean {
  return new RegExp(String.raw`\b${name}\s*\([^;{}]*\)[\w\s]*\{`).test(code);
}

/** A line marker that the preprocessor understands, for any path. */
export function lineMarker(line: number, path: string): string {
  return `#line ${line} "${Buffer.from(path).toString('latin1').replace(/["\\]/g, '\\$&')}"`;
}
