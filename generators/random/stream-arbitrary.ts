import fc from 'fast-check';
import { Dice } from '../../spec/base/dice.ts';
import type { Stream } from '../../spec/bus/stream.ts';
import type { Intent } from './script.ts';

/** How one family of streams is drawn and played. */
export interface ScriptSource {
  draw(dice: Dice): Intent[];
  play(script: readonly Intent[]): Stream;
}

/** Shrinks by deleting intents, so that every smaller stream is still of the family. */
export class StreamArbitrary extends fc.Arbitrary<Stream> {
  private readonly source: ScriptSource;

  constructor(source: ScriptSource) {
    super();
    this.source = source;
  }

  generate(random: fc.Random): fc.Value<Stream> {
    return this.played(this.source.draw(new Dice(random.nextInt(0, 2 ** 31 - 1))));
  }

  canShrinkWithoutContext(_value: unknown): _value is Stream {
    return false;
  }

  shrink(_stream: Stream, script: unknown): fc.Stream<fc.Value<Stream>> {
    return fc.stream(deletions(Array.isArray(script) ? script : [])).map((smaller) => this.played(smaller));
  }

  private played(script: readonly Intent[]): fc.Value<Stream> {
    return new fc.Value(this.source.play(script), script);
  }
}

function* deletions(script: readonly Intent[]): IterableIterator<Intent[]> {
  for (let size = script.length; size > 0; size >>= 1) {
    for (let at = 0; at < script.length; at += size) yield script.toSpliced(at, size);
  }
}
