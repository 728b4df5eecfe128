import { InputError } from '../../../spec/base/input-error.ts';
import { printable } from '../../../spec/base/printable.ts';
import { type ChipSpec, keysOf } from '../../../spec/chip-spec.ts';
import { formsOf } from '../../../spec/encoding.ts';

/** Gives the chip's own names for these keys. Letter case and the order of a key's two pins do not matter. */
export function findKeys(names: readonly string[], known: readonly string[]): string[] {
  const pinsOf = (name: string): string => name.toUpperCase().split('+').sort().join('+');
  return names.map((name) => {
    const key = known.find((candidate) => pinsOf(candidate) === pinsOf(name));
    if (key !== undefined) return key;
    if (known.length === 0) throw new InputError('this chip has no keys');
    throw new InputError(`there is no key "${printable(name, 30)}". They run from ${known[0]} to ${known.at(-1)}.`);
  });
}

/** Gives the keys that are still held after a release. A release that names no key lets go of all. */
export function withoutKeys(held: readonly string[], released: readonly string[]): string[] {
  return held.filter((key) => released.length > 0 && !released.includes(key));
}

/** Tells for each clock of a whole key read whether the chip may pull the line low there, whatever is pressed. */
export function keyBitsThatGoLow(spec: ChipSpec): boolean[] {
  const keys = spec['x-keys'];
  const bytes = formsOf(spec).find((form) => form.legal && form.body === 'keys')?.longestBody ?? 0;
  const alwaysHigh =
    keys?.format === 'code' ? keysOf(spec).reduce((bits, { value }) => bits & value, keys.released ?? 0) : 0;
  const mirror = spec['x-bus'].order === 'msb' ? 7 : 0;
  return Array.from({ length: 8 * bytes }, (_, clock) => ((alwaysHigh >> ((clock & 7) ^ mirror)) & 1) === 0);
}
