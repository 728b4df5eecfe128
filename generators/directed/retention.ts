import type { Stream } from '../../spec/bus/stream.ts';
import { complement, counting, prepared, reveal } from '../patterns.ts';
import { type Pattern, StreamBuilder } from '../stream-builder.ts';
import type { Target } from '../target.ts';
import type { GroupStreams, Level } from './group.ts';

/** Each time is just over a round figure, since a timeout is likely to be one. */
const IDLE_US: Readonly<Record<Level, number>> = { quick: 0, standard: 10_100_000, thorough: 130_000_000 };
const DARK_US: Readonly<Record<Level, number>> = { quick: 0, standard: 5_100_000, thorough: 130_000_000 };

/** With no traffic, a lit display must keep its picture and a dark one must keep its RAM. */
export const idle: GroupStreams = (target, level) => {
  const builder = prepared(target).wait(IDLE_US[level]).look().fill(counting(1)).look();
  if (!builder.reach(target.goals.dark.and(target.goals.writable))) return [builder.requests];
  return [reveal(builder.fill(counting(2)).wait(IDLE_US[level] / 5)).requests];
};

/** A RAM bit may leak towards 0 or towards 1, so this repeats `idle` on the inverted picture, with a key held. */
export const idleComplement: GroupStreams = (target, level) => {
  // Drivers write the same picture again and again, which must change nothing.
  const pattern = complement(counting(0));
  const builder = new StreamBuilder(target).setUp().fill(pattern).fill(pattern);
  if (target.readsKeys) builder.hold(target.legalFrames.keys.slice(1, 2));
  builder.look().wait(IDLE_US[level]);
  if (target.releasesKeysToLook) builder.readKeys();
  builder.look();
  if (target.readsKeys) builder.readKeys();
  // A write with no command before it shows whether the addressing mode has lasted too.
  return [builder.flipAll().look().requests];
};

export const idleDark: GroupStreams = (target, level) => leftDark(target, complement(counting(2)), DARK_US[level]);

export const idleDarkComplement: GroupStreams = (target, level) => leftDark(target, counting(2), DARK_US[level]);

/** On a chip that may lose its RAM when switched off, the stream instead never switches the display on. */
function leftDark(target: Target, pattern: Pattern, us: number): Stream[] {
  const { dark, writable } = target.goals;
  const switchedOff = prepared(target).look();
  const builder = switchedOff.reach(dark.and(writable)) ? switchedOff : new StreamBuilder(target);
  if (!builder.reach(dark.and(writable))) return [];
  return [reveal(builder.fill(pattern).wait(us)).requests];
}
