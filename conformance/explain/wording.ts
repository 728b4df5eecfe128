import { cloneMessages } from '../../reports/record/spec-messages.ts';
import { columns } from '../../spec/base/columns.ts';
import { formatToken } from '../../spec/bus/format.ts';
import type { ChipSpec, Point } from '../../spec/chip-spec.ts';

const REACH_WORDS: Readonly<Record<string, string>> = {
  everything: 'everything, until a power cycle',
  ram: 'the RAM',
  settings: 'every setting',
  written: 'what the frame sets',
  read: 'the bytes read',
  shown: 'what is shown',
  acks: 'the ACKs',
};

/** A titled table, or nothing when it has no rows. */
export function section(title: string, rows: readonly string[][]): string[] {
  return rows.length > 0 ? ['', title, ...columns(rows, '  ')] : [];
}

export function heading(spec: ChipSpec): string[] {
  const provisional = spec['x-provisional'];
  return [
    `${spec.title}: ${spec.description}`,
    ...(provisional ? [`PROVISIONAL. ${provisional}`] : []),
    ...cloneMessages(spec).map(({ text }) => text),
  ];
}

export function reachText({ reach, triggers }: Point): string {
  const names = new Set(triggers.flatMap((trigger) => trigger.reach ?? reach));
  if (names.has('everything')) return REACH_WORDS.everything as string;
  return Array.from(names, (name) => REACH_WORDS[name] ?? name).join(', ') || 'nothing';
}

/** Such as "0x40, 0xC0 to 0xCD". */
export function byteRanges(bytes: Iterable<number>): string {
  const all = new Set(bytes);
  const sorted = [...all].sort((first, second) => first - second);
  const ends = sorted.filter((byte) => !all.has(byte + 1));
  return sorted
    .filter((byte) => !all.has(byte - 1))
    .map((start, at) => [...new Set([start, ends[at] as number])].map(formatToken).join(' to '))
    .join(', ');
}
