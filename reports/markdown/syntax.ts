import { printable } from '../../spec/base/printable.ts';
import { printableLines } from '../printable-lines.ts';

type Row = readonly (string | number)[];

const ENTITIES: Readonly<Record<string, string>> = { '&': '&amp;', '<': '&lt;', '>': '&gt;' };
const ZERO_WIDTH_SPACE = '&#8203;';

/** Text that GitHub and GitLab show as it is, on one line: no markup, link, mention or reference comes of it. */
export function plain(text: string): string {
  return (
    printable(text)
      .trim()
      .replace(/[\\`*_[\]|~$#!{]|:(?=\/\/)|(?<=www)\.|^[-+=:/]|(?<=^\d+)[.)]/gi, '\\$&')
      .replace(/[&<>]/g, (character) => ENTITIES[character] ?? character)
      // GitHub looks for mentions and references after it removes the escapes, so only a zero-width space stops them.
      .replace(/@|\\[#!](?=\d)/g, `$&${ZERO_WIDTH_SPACE}`)
  );
}

/** A fence longer than any run of backticks inside cannot be closed from inside. */
export function codeBlock(lines: readonly string[]): string {
  const text = printableLines(lines.join('\n'));
  const longest = (text.match(/`+/g) ?? []).reduce((most, run) => Math.max(most, run.length), 2);
  const fence = '`'.repeat(longest + 1);
  return `${fence}text\n${text}\n${fence}`;
}

export function table(heads: readonly string[], rows: readonly Row[]): string {
  const line = (cells: Row): string => `| ${cells.map((cell) => plain(String(cell))).join(' | ')} |`;
  return rows.length === 0 ? '' : [line(heads), `|${' --- |'.repeat(heads.length)}`, ...rows.map(line)].join('\n');
}

export function bullets(items: readonly string[]): string {
  return items.map((item) => `- ${plain(item)}`).join('\n');
}
