import { printable } from '../spec/base/printable.ts';

/** As `printable`, but line breaks stay. */
export function printableLines(text: string): string {
  return text
    .split(/\r?\n/)
    .map((line) => printable(line))
    .join('\n');
}
