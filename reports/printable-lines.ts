import { printable } from '../spec/base/printable.ts';

/** As `printable`, but line breaks and tabs stay. */
export function printableLines(text: string): string {
  return text.replaceAll('\r\n', '\n').replace(/[^\n\t]+/g, (run) => printable(run));
}
