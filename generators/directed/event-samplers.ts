import type { PointEvent } from '../../model/points.ts';
import type { Dice } from '../../spec/base/dice.ts';
import { cutByte, longestCut } from '../illegal/cut-byte.ts';
import { flipped, range } from '../patterns.ts';
import type { StreamBuilder } from '../stream-builder.ts';

/**
 * Sends one example of an event, to probe the points that it triggers. Signatures depend on these streams, so they are
 * drawn with `Dice`, in this order: what fast-check draws from a seed may change with its version.
 */
export const EVENT_SAMPLERS: Partial<Record<PointEvent, (builder: StreamBuilder, dice: Dice) => unknown>> = {
  'cut-byte'(builder, dice) {
    const { chip } = builder.target;
    const whole = legalBytes(builder, dice);
    const at = dice.below(whole.length);
    builder.frame([...whole.slice(0, at), cutByte(chip, whole[at] as number, 1 + dice.below(longestCut(chip)))]);
  },
  'stray-clocks'(builder, dice) {
    const { chip } = builder.target;
    const isCut = builder.target.can('bits') && dice.oneIn(2);
    const cut = isCut ? [cutByte(chip, dice.below(256), 1 + dice.below(longestCut(chip)))] : [];
    builder.bus([...legalBytes(builder, dice), ...cut]);
  },
  'empty-frame': (builder) => builder.frame([]),
  'repeated-start': (builder, dice) => builder.frame([...legalWrite(builder, dice), '[', ...legalWrite(builder, dice)]),
  overrun(builder, dice) {
    const { chip, goals, legalFrames } = builder.target;
    const cells = 1 + dice.below(Math.min(3, chip.ramBytes));
    builder.reach(goals.burstable);
    builder.frame(legalFrames.writeFrame(chip.ramBytes - cells, anyBytes(dice, cells + 4 + dice.below(3))));
  },
  'fixed-burst'(builder, dice) {
    const { chip, goals, legalFrames } = builder.target;
    builder.reach(goals.fixed ?? goals.anything);
    builder.frame(legalFrames.writeFrame(dice.below(chip.ramBytes), anyBytes(dice, 2 + dice.below(3))));
  },
  'extra-bytes': (builder, dice) =>
    builder.frame([...legalSetting(builder, dice), ...anyBytes(dice, 1 + dice.below(2))]),
  'extra-read': (builder, dice) =>
    builder.readKeys((builder.target.legalFrames.keyRead?.reads ?? 0) + 1 + dice.below(2)),
  incomplete(builder, dice) {
    const { bytes } = dice.pick(builder.target.legalFrames.settingFrames.filter((frame) => frame.bytes.length > 1));
    builder.frame(bytes.slice(0, 1 + dice.below(bytes.length - 1)));
  },
};

function anyBytes(dice: Dice, count: number): number[] {
  return range(count).map(() => dice.below(256));
}

/** This and the two functions below send what makes a frame legal, and return the frame's bytes unsent. */
function legalBytes(builder: StreamBuilder, dice: Dice): readonly number[] {
  return dice.oneIn(2) ? legalWrite(builder, dice) : legalSetting(builder, dice);
}

function legalSetting(builder: StreamBuilder, dice: Dice): readonly number[] {
  const { goals, legalFrames } = builder.target;
  const frame = dice.pick(dice.pick(legalFrames.settingCommands));
  builder.reach(goals.harmless(frame));
  return frame.bytes;
}

function legalWrite(builder: StreamBuilder, dice: Dice): number[] {
  const { chip, goals, legalFrames, bursts } = builder.target;
  const address = dice.below(chip.ramBytes);
  builder.reach(goals.burstable);
  const length = 1 + dice.below(bursts ? Math.min(3, chip.ramBytes - address) : 1);
  const data = range(length, address).map((cell) => flipped(builder, cell) ^ (dice.below(128) << 1));
  return legalFrames.writeFrame(address, data);
}
