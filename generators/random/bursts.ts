import fc from 'fast-check';
import { CustomArbitrary } from './custom-arbitrary.ts';

/** Bytes for consecutive RAM cells. */
export interface Burst {
  readonly address: number;
  readonly data: readonly number[];
}

export const BYTES = fc.nat(0xff);

/** Bursts of `shortest` to `longest` bytes that end inside a RAM of `cells` bytes. */
export function bursts(cells: number, shortest: number, longest: number, bytes = BYTES): fc.Arbitrary<Burst> {
  const draw = (random: fc.Random, bias: number | undefined): Burst => {
    const address = random.nextInt(0, cells - Math.max(1, shortest));
    const length = random.nextInt(shortest, Math.min(longest, cells - address));
    const data = new Array<number>(length);
    for (let at = 0; at < length; at++) data[at] = bytes.generate(random, bias).value;
    return { address, data };
  };
  return new CustomArbitrary(draw, (burst) => smallerBursts(burst, Math.min(1, shortest)));
}

/**
 * A burst shrinks by its value alone, so that a whole fill can become one cell, and a byte from a short list can become
 * any smaller byte. fast-check's own combinators shrink only within the range that a value was drawn from.
 */
function* smallerBursts({ address, data }: Burst, shortest: number): IterableIterator<Burst> {
  for (let length = shortest; length < data.length; length++) {
    yield { address, data: data.slice(0, length) };
    // A burst that loses its first bytes starts later, so that the rest land where they did.
    if (length > 0) yield { address: address + data.length - length, data: data.slice(-length) };
  }
  for (let lower = 0; lower < address; lower++) yield { address: lower, data };
  for (const [at, byte] of data.entries()) {
    for (const { value } of BYTES.shrink(byte, undefined)) yield { address, data: data.with(at, value) };
  }
}
