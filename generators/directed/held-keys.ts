import type { Key } from '../../model/chip.ts';
import { counting, prepared, range } from '../patterns.ts';
import type { Move, StreamBuilder } from '../stream-builder.ts';
import type { Target } from '../target.ts';
import type { GroupStreams, Level } from './group.ts';

/** Drivers poll from a main loop or from a timer tick. */
const FAST_POLL_US = 1000;
export const POLL_US = 4000;
const HOLD_POLL_US = 5000;
const HOLD_US: Readonly<Record<Level, number>> = { quick: 0, standard: 3_100_000, thorough: 61_000_000 };
/** The presses overflow an eight-bit counter where keys are slow to settle, and a ten-bit one elsewhere. */
const PRESSES = { fewest: 300, most: 1100 };
const PRESSES_US = 120_000_000;

/** This and `refresh` are what a driver does on each turn of its main loop. */
export const poll: Move = (builder) => builder.reach(builder.target.goals.readable) && builder.pollKeys();

/** Many drivers send a digit and the brightness again on every turn, whether or not they have changed. */
export const refresh: Move = (builder, turn) => {
  const { chip, goals, legalFrames } = builder.target;
  const cell = turn % chip.ramBytes;
  builder.write(cell, [counting(turn)(cell)]);
  const restating = legalFrames.settingFrames.findLast((frame) => {
    const { harmless, after } = builder.plannerState.try(frame);
    return harmless && after === builder.plannerState && goals.lit.holds(after);
  });
  if (restating) builder.frame(restating.bytes);
};

/** Changes the keys, keeps the bus busy until they must have been seen, and reads them. */
export function settleBusily(
  builder: StreamBuilder,
  keys: readonly Key[],
  periodUs: number,
  tasks: readonly Move[],
): StreamBuilder {
  const settleUs = builder.target.chip.settleUs;
  builder.hold(keys);
  for (const turn of range(Math.ceil(settleUs / periodUs))) {
    for (const task of tasks) task(builder, turn);
    builder.wait(Math.min(periodUs, settleUs - turn * periodUs));
  }
  return builder.readKeys();
}

export function mustScanWhenBusy({ chip }: Target): boolean {
  return chip.triggersOn('key-busy').length === 0;
}

/** A chip that restarts its key scan at each frame works on a quiet bus, and never for a real driver. */
export const busyKeys: GroupStreams = (target) => {
  if (!target.readsKeys || !mustScanWhenBusy(target)) return [];
  const { keys } = target.legalFrames;
  const builder = prepared(target).settleKeys();
  const loops: [number, Move[]][] = [
    [FAST_POLL_US, [poll]],
    [FAST_POLL_US, [refresh]],
    [POLL_US, [refresh, poll]],
  ];
  for (const [turn, [periodUs, tasks]] of loops.entries()) {
    settleBusily(builder, [keys[(turn * 7 + 2) % keys.length] as Key], periodUs, tasks).look();
    settleBusily(builder, [], periodUs, tasks);
  }
  // The keys share pins that a layout can give to the display.
  builder.hold(keys.slice(-1));
  target.chip.layouts.forEach((_, view) => {
    if (builder.reach(target.goals.setting(target.chip.layoutBy, view).and(target.goals.lit))) builder.readKeys();
  });
  return [builder.requests];
};

/** A key that repeats by itself, or times out, is missing from some of these reads. */
export const longHold: GroupStreams = (target, level) => {
  if (!target.readsKeys) return [];
  const builder = prepared(target).hold(target.legalFrames.keys.slice(0, 1)).settleKeys();
  for (const turn of range(HOLD_US[level] / HOLD_POLL_US)) {
    builder.wait(HOLD_POLL_US).readKeys();
    if (turn % 4 === 0) refresh(builder, turn / 4);
  }
  return [builder.look().hold([]).readKeys().requests];
};

export const manyPresses: GroupStreams = (target) => {
  if (!target.readsKeys) return [];
  const { keys } = target.legalFrames;
  const pressUs = 2 * (target.chip.settleUs || 1);
  const presses = Math.max(PRESSES.fewest, Math.min(PRESSES.most, Math.floor(PRESSES_US / pressUs)));
  const builder = prepared(target);
  for (const press of range(presses)) {
    // Most presses go to one key, in case each key has a counter of its own.
    const key = keys[press % 10 === 9 ? Math.floor(press / 10) % keys.length : 0] as Key;
    builder.hold([key]).readKeys().hold([]).readKeys();
  }
  return [builder.look().requests];
};
