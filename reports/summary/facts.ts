import type { Wording } from '../wording/wording.ts';

export type FactField = keyof Wording['field'];

/** A labelled value, which each format lays out in its own way. */
export interface Fact {
  readonly field: FactField;
  readonly value: string;
}

/** The values that are present, in the order given. */
export function facts(values: Partial<Record<FactField, string | number | false | null | undefined>>): Fact[] {
  return Object.entries(values).flatMap(([field, value]) =>
    value || value === 0 ? [{ field: field as FactField, value: String(value) }] : [],
  );
}

/** Facts as aligned lines of plain text. */
export function factLines(list: readonly Fact[], words: Wording): string[] {
  // A Chinese character takes two columns.
  const columns = (text: string): number => text.length + (text.match(/\p{Script=Han}/gu)?.length ?? 0);
  const width = Math.max(0, ...list.map(({ field }) => columns(words.field[field]))) + 2;
  return list.flatMap(({ field, value }) =>
    value.split('\n').map((line, at) => {
      const label = at === 0 ? words.field[field] : '';
      return label + ' '.repeat(width - columns(label)) + line;
    }),
  );
}
