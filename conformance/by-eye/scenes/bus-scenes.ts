import { cutByte, longestCut } from '../../../generators/illegal/cut-byte.ts';
import { range } from '../../../generators/patterns.ts';
import type { Key } from '../../../model/chip.ts';
import { say } from '../../../reports/messages/message.ts';
import type { Token } from '../../../spec/bus/stream.ts';
import type { Scene, Stage } from './scene.ts';

/** This is longer than the 35 ms after which an SMBus device gives a frame up. */
const PAUSE_US = 40_000;

function offFrame({ sitting, builder }: Stage): readonly number[] {
  return sitting.target.goals.dark.routeFrom(builder.plannerState)?.[0]?.bytes ?? [];
}

/** Each cell is written by a frame that ends in a cut byte, and is then offered more of them. */
export const CUT_BYTES: Scene = {
  topic: 'cut-bytes',
  title: say('by-eye.after-cut-bytes'),
  write(stage) {
    const { sitting, builder, picture, cells } = stage;
    const { chip, target } = sitting;
    if (!target.can('bits') || chip.rules.of.cutByte === 0) return false;
    const lengths = range(longestCut(chip), 1);
    const off = offFrame(stage);
    builder.reach(target.goals.burstable);
    for (const [at, cell] of cells.toReversed().entries()) {
      const bits = lengths.at(-1 - (at % lengths.length)) as number;
      builder.frame([...target.legalFrames.writeFrame(cell, [picture(cell)]), cutByte(chip, 0xff, bits)]);
    }
    for (const bits of lengths) {
      const cell = cells[bits % cells.length] as number;
      builder.frame([...target.legalFrames.writeFrame(cell, []), cutByte(chip, ~picture(cell) & 0xff, bits)]);
      builder.frame([...off.slice(0, -1), cutByte(chip, off.at(-1) ?? 0, bits)]);
    }
    return true;
  },
};

/** Whatever else the sheet says that the chip must ignore or bear, each followed by a write of one cell. */
export const STRAY_TRAFFIC: Scene = {
  topic: 'stray-traffic',
  title: say('by-eye.after-stray-traffic'),
  write(stage) {
    const { sitting, builder, picture, old, cells } = stage;
    const { chip, target } = sitting;
    const { of } = chip.rules;
    const write = (cell: number): number[] => target.legalFrames.writeFrame(cell, [picture(cell)]);
    const [first = 0, ...others] = cells;
    const strays: Token[][] = [
      ...(of.emptyFrame ? [['[', ']'] as Token[]] : []),
      ...(of.deselected && target.can('bits') ? [[cutByte(chip, 0xff, 3)]] : []),
    ];
    builder.reach(target.goals.burstable);
    for (const [at, cell] of others.toReversed().entries()) {
      if (strays.length > 0) builder.bus(strays[at % strays.length] as Token[]);
      const bytes = write(cell);
      if (of.repeatedStart) builder.frame([...target.legalFrames.writeFrame(first, [old(first)]), '[', ...bytes]);
      else if (!of.pause) builder.frame(bytes);
      else {
        builder.bus(['[', ...bytes.slice(0, -1)]).wait(PAUSE_US);
        builder.bus([...bytes.slice(-1), ']']);
      }
    }
    builder.frame(write(first));
    if (of.deselected) builder.bus([...offFrame(stage), ...target.legalFrames.writeFrame(first, [old(first)])]);
    for (const bytes of ignoredFrames(stage, target.legalFrames.writeFrame(first, [old(first)]))) builder.frame(bytes);
    // The chip's own next frame must be answered again.
    return builder.frame(write(cells.at(-1) as number));
  },
};

/** Frames for other addresses, and for cells that the chip does not have. */
function ignoredFrames({ sitting: { chip, target } }: Stage, write: readonly number[]): Token[][] {
  const { of } = chip.rules;
  const isSettled = (head: readonly number[]): boolean => chip.commandOf(head)?.triggers.length === 0;
  const foreign = range(of.foreignAddress ? 256 : 0)
    .filter((address) => chip.commandOf([address])?.form.foreign && isSettled([address]))
    .flatMap((address): Token[][] =>
      address & 1 ? [[address, 'r']] : [write.slice(1), write].map((payload) => [address, ...payload]),
    );
  const pastEnd = chip.forms
    .filter((form) => of.pastEndDropped && !form.legal && form.body === 'data')
    .flatMap((form) => target.legalFrames.headsOf(form).filter(isSettled))
    .map((head) => [...head, 0xff]);
  return [...foreign, ...pastEnd];
}

/**
 * Writes between key reads, with this key held if the module has one. The person lets go before looking, because on
 * some modules a key joins two outputs.
 */
export function keyReads(key: Key | undefined): Scene {
  return {
    topic: 'key-reads',
    title: say('by-eye.after-key-reads'),
    heldKey: key,
    write({ builder, old, picture, cells }) {
      if (key) builder.hold([key]).settleKeys();
      // Each cell sees an odd number of reads, so that a bit which flips at each does not flip back.
      for (const cell of cells)
        builder
          .write(cell, [old(cell)])
          .pollKeys()
          .write(cell, [picture(cell)])
          .pollKeys();
      return key ? builder.hold([]) : true;
    },
  };
}
