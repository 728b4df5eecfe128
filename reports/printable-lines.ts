import { printable } from '../spec/base/printable.ts';

/** Escapes control characters as `printable` does, but keeps line breaks and tabs. */
export function printableLines(text: string): string {
  return text.replaceAll('\r\n', '\n').replace(/[^\n\t]+/g, (run) => printable(run));
}

/** Joins the lines of a message, for a place that holds one line. Chinese needs no space after its punctuation. */
export function asOneLine(text: string): string {
  return text.replace(/(?<=[。：])\r?\n/g, '').replace(/\r?\n/g, ' ');
}
