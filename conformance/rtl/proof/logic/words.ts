import { type Aig, type Bit, constant, FALSE, not, TRUE, type Word } from './aig.ts';

export function wordOf(value: number, width: number): Bit[] {
  return Array.from({ length: width }, (_, at) => constant((value >> at) & 1));
}

/** The number that a word of constants holds. */
export function numberOf(word: Word): number {
  return word.reduce((value, bit, at) => value + bit * 2 ** at, 0);
}

export function widthFor(largest: number): number {
  return 32 - Math.clz32(largest);
}

export function equals(aig: Aig, word: Word, value: number): Bit {
  if (value >= 2 ** word.length) return FALSE;
  return aig.all(...word.map((bit, at) => ((value >> at) & 1 ? bit : not(bit))));
}

export function atLeast(aig: Aig, word: Word, value: number): Bit {
  if (value <= 0 || value >= 2 ** word.length) return constant(value <= 0);
  return word.reduce((soFar, bit, at) => ((value >> at) & 1 ? aig.and(bit, soFar) : aig.or(bit, soFar)), TRUE);
}

/** One bit wider than the wider of the two. */
export function sum(aig: Aig, one: Word, other: Word): Bit[] {
  const bits: Bit[] = [];
  let carry = FALSE;
  for (let at = 0; at < Math.max(one.length, other.length); at++) {
    const [a, b] = [one[at] ?? FALSE, other[at] ?? FALSE];
    const differ = aig.xor(a, b);
    bits.push(aig.xor(differ, carry));
    carry = aig.mux(differ, carry, a);
  }
  return [...bits, carry];
}

/** Any function of a short word, built from its truth table. */
export function lookUp(aig: Aig, word: Word, holds: (value: number) => boolean): Bit {
  const below = (width: number, base: number): Bit =>
    width === 0
      ? constant(holds(base))
      : aig.mux(word[width - 1] as Bit, below(width - 1, base + 2 ** (width - 1)), below(width - 1, base));
  return below(word.length, 0);
}
