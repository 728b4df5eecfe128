import { printable } from '../spec/base/printable.ts';

/** Escapes control characters as `printable` does, but keeps line breaks and tabs. */
export function printableLines(text: string): string {
  return text.replaceAll('\r\n', '\n').replace(/[^\n\t]+/g, (run) => printable(run));
}
