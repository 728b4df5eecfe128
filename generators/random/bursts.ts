import fc from 'fast-check';

/** Bytes for consecutive RAM cells. */
export interface Burst {
  readonly address: number;
  readonly data: readonly number[];
}

export const BYTES = fc.nat(0xff);

/** Bursts of `shortest` to `longest` bytes that end inside a RAM of `cells` bytes. */
export function bursts(cells: number, shortest: number, longest: number, bytes = BYTES): fc.Arbitrary<Burst> {
  return new BurstArbitrary(cells, shortest, longest, bytes);
}

/**
 * A burst shrinks by its value alone, so that a whole fill can become one cell, and a byte from a short list can become
 * any smaller byte. fast-check's own combinators shrink only within the range that a value was drawn from.
 */
class BurstArbitrary extends fc.Arbitrary<Burst> {
  private readonly cells: number;
  private readonly shortest: number;
  private readonly longest: number;
  private readonly bytes: fc.Arbitrary<number>;

  constructor(cells: number, shortest: number, longest: number, bytes: fc.Arbitrary<number>) {
    super();
    this.cells = cells;
    this.shortest = shortest;
    this.longest = longest;
    this.bytes = bytes;
  }

  generate(random: fc.Random, bias: number | undefined): fc.Value<Burst> {
    const address = random.nextInt(0, this.cells - Math.max(1, this.shortest));
    const length = random.nextInt(this.shortest, Math.min(this.longest, this.cells - address));
    const data: number[] = [];
    while (data.length < length) data.push(this.bytes.generate(random, bias).value);
    return new fc.Value({ address, data }, undefined);
  }

  canShrinkWithoutContext(_value: unknown): _value is Burst {
    return false;
  }

  shrink(burst: Burst): fc.Stream<fc.Value<Burst>> {
    return fc.stream(smallerBursts(burst, Math.min(1, this.shortest))).map((each) => new fc.Value(each, undefined));
  }
}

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
