// These groups screen for many faults at once, in the time that `quick` has left. A look costs as much as a hundred
// frames, so each look here follows many stimuli.

import type { Key } from '../../model/chip.ts';
import { SHORTEST_IDLE_US } from '../../model/reference-model.ts';
import { counting, flipped, prepared, range } from '../patterns.ts';
import type { Goal } from '../plan/goal.ts';
import { StreamBuilder } from '../stream-builder.ts';
import type { GroupStreams } from './group.ts';
import { mustScanWhenBusy, POLL_US, poll, refresh, settleBusily } from './held-keys.ts';
import { litSettings } from './keys.ts';
import { zigzagsOver } from './ram.ts';
import { otherView, sweepBrightness } from './settings.ts';

/** Each of these passes a count at which a hidden counter is likely to wrap. */
const READS = 66;
const HAMMER_WRITES = 33;
const COMMANDS = 1025;
const WATCHED_FRAMES = 305;
const WRITE_MILESTONES = [1000, 1024, 2048, 4096];

/** Commands in the states where a design forgets to handle them: with a key down, in the dark, and at the extremes. */
export const awkwardStates: GroupStreams = (target) => {
  const builder = prepared(target);
  const settleUs = target.readsKeys ? target.chip.settleUs : 0;
  // Where keys are slow to settle, the wait for them already tests that the RAM is retained.
  if (settleUs < SHORTEST_IDLE_US) builder.wait(SHORTEST_IDLE_US);
  builder.look();
  if (target.readsKeys) keysInEverySetting(builder);
  commandsInTheDark(builder);
  addressingAtTheExtremes(builder);
  const order = target.chip.brightnessCodes;
  sweepBrightness(builder, [order[0] ?? 0, order.at(-1) ?? 0]);
  throughTheSmallestLayout(builder);
  return [builder.requests];
};

function keysInEverySetting(builder: StreamBuilder): void {
  const { chip, goals, legalFrames } = builder.target;
  const key = [legalFrames.keys[1 % legalFrames.keys.length] as Key];
  if (mustScanWhenBusy(builder.target)) settleBusily(builder, key, POLL_US, [refresh, poll]);
  else builder.hold(key).readKeys();
  const usual = builder.plannerState;
  for (const frame of litSettings(builder)) if (builder.plannerState.try(frame).keepsRam) builder.set(frame).readKeys();
  for (const setting of [chip.layoutBy, chip.brightnessBy].filter((each) => each >= 0)) {
    builder.reach(goals.setting(setting, usual.valueOf(setting) ?? 0).and(goals.lit));
  }
  for (const _ of range(READS)) builder.readKeys();
  builder.look();
  const chords = chip.rules.of.chord ? legalFrames.chords() : [];
  const most = Math.max(...chords.map(({ length }) => length));
  for (const keys of chords.filter(({ length }) => length === most)) builder.hold(keys).readKeys();
}

/** Sends every command that does not switch the display, none of which may light it. */
function commandsInTheDark(builder: StreamBuilder): void {
  const { chip, goals, legalFrames, readsKeys } = builder.target;
  if (!builder.reach(goals.dark)) return;
  for (const frames of legalFrames.settingCommands) {
    for (const frame of [frames.at(-1), frames[0], frames.at(-1)])
      if (frame && !chip.switchesDisplay(frame.bytes)) builder.frameIfHarmless(frame.bytes);
  }
  for (const cell of range(chip.ramBytes))
    builder.frameIfHarmless(legalFrames.writeFrame(cell, [flipped(builder, cell)]));
  if (readsKeys && legalFrames.keyRead && builder.plannerState.try(legalFrames.keyRead).harmless) builder.pollKeys();
  if (builder.ramIsKnown) builder.wait(SHORTEST_IDLE_US);
  builder.look().setUp();
  if (!builder.ramIsKnown) builder.fill(counting(1));
}

/** Leaves fixed addressing under each extreme of each setting. Each burst has its own cells, so one look shows all. */
function addressingAtTheExtremes(builder: StreamBuilder): void {
  const { chip, goals } = builder.target;
  const { fixed } = goals;
  const highest = (setting: number): number => 31 - Math.clz32(chip.settings.unknown[setting] as number);
  const extremes = [chip.brightnessBy, ...chip.litWhen.map(({ setting }) => setting)].flatMap((setting) => [
    [goals.setting(setting, highest(setting)), goals.setting(setting, 0)],
    [goals.setting(setting, 0), goals.setting(setting, highest(setting))],
  ]);
  for (const [turn, [before, after]] of extremes.entries()) {
    if (!fixed || !before || !after || !builder.reach(before) || !builder.reach(fixed.and(before))) continue;
    const cell = (2 * turn) % (chip.ramBytes - 1);
    builder.reach(fixed.and(after));
    builder.flip(cell, 2);
  }
  builder.light();
}

/** Goes to the smallest layout and back. Each change of layout is made under fixed addressing, which must outlast it. */
function throughTheSmallestLayout(builder: StreamBuilder): void {
  const { chip, goals, legalFrames } = builder.target;
  const [widest = 0] = legalFrames.views;
  const smallest = otherView(builder.target);
  for (const view of smallest < 0 ? [] : [smallest, widest]) {
    if (goals.fixed) builder.reach(goals.fixed);
    builder.reach(goals.setting(chip.layoutBy, view));
    if (goals.fixed || !builder.ramIsKnown) builder.fill(counting(view + 2));
    builder.light().look();
  }
}

/** Sends thousands of writes and commands, and looks only where a counter would wrap and at the end. */
export const hiddenCounters: GroupStreams = (target) => {
  const { chip, goals, legalFrames } = target;
  const builder = prepared(target);
  for (const parity of [0, 1]) {
    const cells = range(chip.ramBytes).filter((cell) => Math.floor(cell / chip.bytesPerGrid) % 2 === parity);
    for (const cell of cells) for (const _ of range(HAMMER_WRITES)) builder.flip(cell);
    builder.look();
  }
  const most = target.bursts ? Math.max(...WRITE_MILESTONES) : 0;
  for (let step = 0; step < 256 || builder.state.writes <= most; step++) {
    const before = builder.state.writes;
    const { writes } = builder.fill(counting(step)).state;
    if (writes === before) break;
    if (WRITE_MILESTONES.some((milestone) => before < milestone && milestone <= writes)) builder.look();
  }
  const levels = [goals.litAt(legalFrames.middleCode), goals.brightest];
  for (const turn of range(COMMANDS)) builder.reach(levels[turn % 2] as Goal);
  return [builder.look().requests];
};

/** A look gives one level for all that is lit. One LED on each grid in turn shows a dim grid, and the lightest load. */
export const eachGridAlone: GroupStreams = (target) => {
  const { chip, goals } = target;
  const builder = prepared(target);
  builder.reach(goals.brightest);
  const grids = range(chip.grids).filter((grid) => builder.state.layout?.[grid * chip.bytesPerGrid]);
  for (const grid of grids) builder.fill((cell) => Number(cell === grid * chip.bytesPerGrid)).look();
  return [builder.requests];
};

/** Enters sleep from the last layout at full brightness, since the other groups enter it from the usual settings. */
export const sleepFromElsewhere: GroupStreams = (target) => {
  const { chip, goals, legalFrames } = target;
  const [sleep] = legalFrames.deadEnds;
  const builder = prepared(target, chip.layouts.length - 1);
  builder.reach(goals.brightest);
  return sleep ? [builder.set(sleep).look().requests] : [];
};

/** Each look shows a new order of addresses, a new step in brightness, and values that no cell has yet shown. */
export const everyFrameWatched: GroupStreams = (target) => {
  if (!target.can('look')) return [];
  const { chip, goals } = target;
  const builder = new StreamBuilder(target).setUp();
  const layout = builder.state.layout ?? chip.wired;
  const widest = Math.max(...layout);
  const routes = zigzagsOver(layout.flatMap((bits, cell) => (bits === 0 ? [] : [cell])));
  const codes = zigzagsOver(chip.brightnessCodes).flat();
  for (let turn = 0, values = 0; values < 256 || builder.requests.length - turn < WATCHED_FRAMES; turn++) {
    for (const cell of routes[turn % routes.length] ?? []) {
      builder.write(cell, [layout[cell] === widest ? counting(values++)(0) : flipped(builder, cell)]);
    }
    builder.reach(goals.litAt(codes[turn % codes.length] ?? 0));
    builder.look();
  }
  return [builder.requests];
};
