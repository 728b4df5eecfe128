/**
 * A template has three kinds of slot:
 * - `{name}` is the value. The items of a list are joined by the language's comma.
 * - `{names+ and }` is a list, joined by what follows the plus.
 * - `{count|byte|bytes}` is the first word when the value is 1 or a list of one item, and else the second.
 */
const SLOT = /\{(\w+)(?:\+([^}]*)|\|([^|}]*)\|([^}]*))?\}/g;

/** The names of a template's slots, for the compiler. */
export type SlotsOf<Template extends string> = Template extends `${string}{${infer Slot}}${infer Rest}`
  ?
      | (Slot extends `${infer Name}|${string}` ? Name : Slot extends `${infer Name}+${string}` ? Name : Slot)
      | SlotsOf<Rest>
  : never;

/** Fills a template's slots. `show` turns one value, or one item of a list, into text. */
export function fillTemplate<Item>(
  template: string,
  values: Readonly<Record<string, Item | readonly Item[]>>,
  comma: string,
  show: (item: Item) => string,
): string {
  return template.replace(SLOT, (_, name: string, joint: string = comma, one?: string, many?: string) => {
    const value = values[name];
    if (many !== undefined) return (Array.isArray(value) ? value.length : value) === 1 ? (one as string) : many;
    return Array.isArray(value) ? value.map(show).join(joint) : show(value as Item);
  });
}
