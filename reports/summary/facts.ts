import type { Wording } from '../wording/wording.ts';

export type FactField = keyof Wording['field'];

/** Labelled values, which each format lays out in its own way, in the order given. */
export type Facts = Partial<Record<FactField, string | number | false | null | undefined>>;

export function presentFacts(facts: Facts): [field: FactField, value: string][] {
  const present = Object.entries(facts).filter(([, value]) => value || value === 0);
  return present.map(([field, value]) => [field as FactField, String(value)]);
}

/** Facts as aligned lines of plain text. */
export function factLines(facts: Facts, words: Wording): string[] {
  const list = presentFacts(facts);
  // A Chinese character takes two columns.
  const columns = (text: string): number => text.length + (text.match(/\p{Script=Han}/gu)?.length ?? 0);
  const width = Math.max(0, ...list.map(([field]) => columns(words.field[field]))) + 2;
  return list.flatMap(([field, value]) =>
    value.split('\n').map((line, at) => {
      const label = at === 0 ? words.field[field] : '';
      return label + ' '.repeat(width - columns(label)) + line;
    }),
  );
}
