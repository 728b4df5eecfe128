import { InputError } from '../../../spec/base/input-error.ts';
import { printable } from '../../../spec/base/printable.ts';

/** The chip's own names for these keys. Letter case and the order of a key's two pins do not matter. */
export function findKeys(names: readonly string[], known: readonly string[]): string[] {
  const pinsOf = (name: string): string => name.toUpperCase().split('+').sort().join('+');
  return names.map((name) => {
    const key = known.find((candidate) => pinsOf(candidate) === pinsOf(name));
    if (key !== undefined) return key;
    if (known.length === 0) throw new InputError('this chip has no keys');
    throw new InputError(`there is no key "${printable(name, 30)}". They run from ${known[0]} to ${known.at(-1)}.`);
  });
}
