import fc from 'fast-check';

type Draw<T> = (random: fc.Random, bias: number | undefined) => T;

/** An arbitrary made of two functions: one draws a value, and the other lists the values that are smaller than one. */
export class CustomArbitrary<T> extends fc.Arbitrary<T> {
  private readonly draw: Draw<T>;
  private readonly smaller: (value: T) => IterableIterator<T>;

  constructor(draw: Draw<T>, smaller: (value: T) => IterableIterator<T>) {
    super();
    this.draw = draw;
    this.smaller = smaller;
  }

  generate(random: fc.Random, bias: number | undefined): fc.Value<T> {
    return new fc.Value(this.draw(random, bias), undefined);
  }

  canShrinkWithoutContext(_value: unknown): _value is T {
    return false;
  }

  shrink(value: T): fc.Stream<fc.Value<T>> {
    return fc.stream(this.smaller(value)).map((each) => new fc.Value(each, undefined));
  }
}
