import { hex } from '../../../spec/bus/format.ts';
import { parseStream } from '../../../spec/bus/parse.ts';
import type { Look, Reply } from '../../../spec/bus/reply.ts';
import { type ChipOptions, createChip, IdealFixture } from '../index.ts';

/** An emulated chip on the ideal fixture, driven by stream text. */
export function emulated(id: string, options: ChipOptions = {}) {
  const emulator = new IdealFixture(createChip(id, options));
  const play = (text: string): Reply[] => parseStream(text).map((request) => emulator.answer(request));
  return {
    chip: emulator.chip,
    play,
    /** The words that the bus gave back, as the DUT protocol writes them. */
    words: (text: string): string =>
      play(text)
        .flatMap((reply) => (reply.kind === 'bus' ? reply.words : []))
        .map((word) => (typeof word === 'number' ? hex(word) : word))
        .join(' '),
    look: (text = ''): Look => {
      play(text);
      return emulator.chip.look();
    },
  };
}

/** The same, with RAM that starts clear. */
export function cleared(id: string, readings: ChipOptions['readings'] = {}) {
  return emulated(id, { powerOnRam: [0], readings });
}
