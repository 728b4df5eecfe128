import type fc from 'fast-check';
import { Dice } from '../../spec/base/dice.ts';
import type { Stream } from '../../spec/bus/stream.ts';
import { illegalKinds } from '../illegal/kinds.ts';
import { StreamBuilder } from '../stream-builder.ts';
import type { Target } from '../target.ts';
import { legalMenu, type Menu } from './menu.ts';
import { drawScript, playScript } from './script.ts';
import { StreamArbitrary } from './stream-arbitrary.ts';

export interface IllegalStream {
  /** Such as `cut-byte`, `overrun`, or the name of one of the spec's irregular commands. */
  readonly kind: string;
  /** The driver rule that it breaks, or else the chip's rule or point that it puts to the test. */
  readonly breaks: string;
  readonly stream: Stream;
}

export function streamsFrom(target: Target, menu: Menu, longest: number): fc.Arbitrary<Stream> {
  return new StreamArbitrary({
    draw: (dice) => drawScript(menu, dice, longest),
    play: (script) => playScript(target, menu, script),
  });
}

/** For each illegal kind: legal streams that end in it, and then a look. */
export function illegalStreamsByKind(target: Target, longest: number): fc.Arbitrary<IllegalStream>[] {
  const menu = legalMenu(target);
  return illegalKinds(target).map(({ name, breaks, send }) => {
    const arbitrary = new StreamArbitrary({
      draw: (dice) => drawScript(menu, dice, longest),
      play(script) {
        const builder = new StreamBuilder(target);
        for (const request of playScript(target, menu, script)) builder.send(request);
        send(builder, new Dice(script.at(-1)?.seed ?? 0));
        return builder.look().requests;
      },
    });
    return arbitrary.map((stream) => ({ kind: name, breaks, stream }));
  });
}
