import { InputError } from '../../spec/base/input-error.ts';
import { printable } from '../../spec/base/printable.ts';
import { didYouMean } from '../../spec/base/suggest.ts';

const MOST_LISTED = 8;

/** The item of that name. Failing that, an error that starts with `problem` and helps to find the right name. */
export function pickNamed<T>(
  items: readonly T[],
  nameOf: (item: T) => string,
  name: string,
  problem: string,
  suggest: (typed: string, known: readonly string[]) => string = didYouMean,
): T {
  const found = items.find((item) => nameOf(item) === name);
  if (found !== undefined) return found;
  const names = items.map(nameOf);
  const listed = names.slice(0, MOST_LISTED).join(', ') || 'none';
  const more = names.length > MOST_LISTED ? ` and ${names.length - MOST_LISTED} more` : '';
  throw new InputError(`${problem} "${printable(name, 60)}".${suggest(name, names) || ` It has ${listed}${more}.`}`);
}
