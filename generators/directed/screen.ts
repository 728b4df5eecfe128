// What `quick` adds to its one-aim streams. A look costs as much as a hundred frames, so each look here follows many
// stimuli. The groups stand in the order of the kinds of fault that they find for each bench second.
import type { Key } from '../../model/chip.ts';
import { SHORTEST_IDLE_US } from '../../model/reference-model.ts';
import { counting, flipped, prepare, range } from '../patterns.ts';
import { StreamBuilder } from '../stream-builder.ts';
import type { Group } from './group.ts';
import { mustScanWhenBusy, POLL_US, poll, refresh, settleBusily } from './held-keys.ts';
import { litSettings } from './keys.ts';
import { zigzagsOver } from './ram.ts';
import { isDeadEnd, sweepBrightness } from './settings.ts';

/** Each of these passes a count at which a hidden counter is likely to wrap. */
const READS = 66;
const BLOWS = 33;
const COMMANDS = 1025;
const WATCHED_FRAMES = 305;
const WRITE_MILESTONES = [1000, 1024, 2048, 4096];

/** Commands in the states where a design forgets to handle them: with a key down, in the dark, and at the extremes. */
const awkwardStates: Group = {
  name: 'commands in awkward states',
  from: 'quick',
  fillsRoom: true,
  streams(target) {
    const builder = prepare(new StreamBuilder(target));
    const settleUs = target.readsKeys ? (target.chip.spec['x-keys']?.settleUs ?? 0) : 0;
    // Where keys are slow, waiting for them has shown retention already.
    if (settleUs < SHORTEST_IDLE_US) builder.wait(SHORTEST_IDLE_US);
    builder.look();
    if (target.readsKeys) keysInEverySetting(builder);
    commandsInTheDark(builder);
    addressingAtTheExtremes(builder);
    const { order } = target.chip.spec['x-brightness'];
    sweepBrightness(builder, [order[0] ?? 0, order.at(-1) ?? 0]);
    throughTheSmallestLayout(builder);
    return [builder.requests];
  },
};

function keysInEverySetting(builder: StreamBuilder): void {
  const { chip, goals, legalFrames: repertoire } = builder.target;
  const key = [repertoire.keys[1 % repertoire.keys.length] as Key];
  if (mustScanWhenBusy(builder.target)) settleBusily(builder, key, POLL_US, [refresh, poll]);
  else builder.hold(key).readKeys();
  const usual = builder.plannerState;
  for (const frame of litSettings(builder)) if (builder.plannerState.try(frame).keepsRam) builder.set(frame).readKeys();
  for (const setting of [chip.layoutBy, chip.brightnessBy].filter((each) => each >= 0)) {
    builder.reach(goals.setting(setting, usual.valueOf(setting) ?? 0).and(goals.lit));
  }
  for (const _ of range(READS)) builder.readKeys();
  builder.look();
  const chords = chip.rules.of.chord ? repertoire.chords() : [];
  const most = Math.max(...chords.map(({ length }) => length));
  for (const keys of chords.filter(({ length }) => length === most)) builder.hold(keys).readKeys();
}

/** Only the switch may light the display. */
function commandsInTheDark(builder: StreamBuilder): void {
  const { chip, goals, legalFrames: repertoire, readsKeys } = builder.target;
  if (!builder.reach(goals.dark)) return;
  const switchesLight = (bytes: readonly number[]): boolean =>
    !!chip
      .commandOf(bytes)
      ?.effects.some(({ assignments }) =>
        assignments.some((set) => chip.litWhen.some((on) => on.setting === set.setting)),
      );
  const harmless = (bytes: readonly number[]): void => {
    if (builder.plannerState.try({ bytes }).harmless) builder.frame(bytes);
  };
  for (const frames of repertoire.settingCommands) {
    for (const frame of [frames.at(-1), frames[0], frames.at(-1)])
      if (frame && !switchesLight(frame.bytes)) harmless(frame.bytes);
  }
  for (const cell of range(chip.ramBytes)) harmless(repertoire.writeFrame(cell, [flipped(builder, cell)]));
  if (readsKeys && repertoire.keyRead && builder.plannerState.try(repertoire.keyRead).harmless) builder.pollKeys();
  if (builder.ramIsKnown) builder.wait(SHORTEST_IDLE_US);
  builder.look();
  builder.setUp();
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
    builder.write(cell, [flipped(builder, cell), flipped(builder, cell + 1)]);
  }
  builder.light();
}

/** To the smallest layout and back, each time with fixed addressing left only after the change. */
function throughTheSmallestLayout(builder: StreamBuilder): void {
  const { chip, goals, legalFrames: repertoire } = builder.target;
  const [widest = 0] = repertoire.views;
  const smallest = chip.layouts.findIndex((each, at) => each && at !== widest);
  for (const view of smallest < 0 ? [] : [smallest, widest]) {
    if (goals.fixed) builder.reach(goals.fixed);
    builder.reach(goals.setting(chip.layoutBy, view));
    if (goals.fixed || !builder.ramIsKnown) builder.fill(counting(view + 2));
    builder.light().look();
  }
}

/** Thousands of writes and commands, seen only where a counter would wrap, or for the harm that lasts. */
const hiddenCounters: Group = {
  name: 'hidden counters',
  from: 'quick',
  fillsRoom: true,
  streams(target) {
    const { chip, goals, legalFrames: repertoire } = target;
    const builder = prepare(new StreamBuilder(target));
    for (const parity of [0, 1]) {
      const cells = range(chip.ramBytes).filter((cell) => Math.floor(cell / chip.bytesPerGrid) % 2 === parity);
      for (const cell of cells) for (const _ of range(BLOWS)) builder.write(cell, [flipped(builder, cell)]);
      builder.look();
    }
    const most = target.bursts ? Math.max(...WRITE_MILESTONES) : 0;
    for (let step = 0; step < 256 || builder.state.writes <= most; step++) {
      const before = builder.state.writes;
      const { writes } = builder.fill(counting(step)).state;
      if (writes === before) break;
      if (WRITE_MILESTONES.some((milestone) => before < milestone && milestone <= writes)) builder.look();
    }
    const { order } = chip.spec['x-brightness'];
    const codes = [repertoire.middleCode, order.at(-1) ?? 0];
    for (const turn of range(COMMANDS)) {
      builder.reach(goals.setting(chip.brightnessBy, codes[turn % 2] ?? 0).and(goals.lit));
    }
    return [builder.look().requests];
  },
};

/** A look gives one level for all that is lit. One LED on each grid in turn shows a dim grid, and the lightest load. */
const eachGridAlone: Group = {
  name: 'each grid alone',
  from: 'quick',
  fillsRoom: true,
  streams(target) {
    const { chip, goals } = target;
    const builder = prepare(new StreamBuilder(target));
    builder.reach(goals.setting(chip.brightnessBy, chip.spec['x-brightness'].order.at(-1) ?? 0).and(goals.lit));
    const grids = range(chip.grids).filter((grid) => builder.state.layout?.[grid * chip.bytesPerGrid]);
    for (const grid of grids) builder.fill((cell) => Number(cell === grid * chip.bytesPerGrid)).look();
    return [builder.requests];
  },
};

/** Sleep from the last of the settings, where the one-aim streams start from the usual ones. */
const sleepFromElsewhere: Group = {
  name: 'sleep from other settings',
  from: 'quick',
  fillsRoom: true,
  streams(target) {
    const { chip, goals, legalFrames: repertoire } = target;
    const sleep = repertoire.settingFrames.find((frame) => isDeadEnd(target, frame));
    const builder = prepare(new StreamBuilder(target), chip.layouts.length - 1);
    builder.reach(goals.setting(chip.brightnessBy, chip.spec['x-brightness'].order.at(-1) ?? 0).and(goals.lit));
    return sleep ? [builder.set(sleep).look().requests] : [];
  },
};

/** Each look shows a new order of addresses, a new step in brightness, and values that no cell has yet shown. */
const everyFrameWatched: Group = {
  name: 'every frame watched',
  from: 'quick',
  fillsRoom: true,
  streams(target) {
    const { chip, goals } = target;
    const { order } = chip.spec['x-brightness'];
    const builder = new StreamBuilder(target).setUp();
    const layout = builder.state.layout ?? chip.wired;
    const widest = Math.max(...layout);
    const routes = zigzagsOver(layout.flatMap((bits, cell) => (bits === 0 ? [] : [cell])));
    const codes = zigzagsOver(order).flat();
    for (let turn = 0, values = 0; values < 256 || builder.requests.length - turn < WATCHED_FRAMES; turn++) {
      for (const cell of routes[turn % routes.length] ?? []) {
        builder.write(cell, [layout[cell] === widest ? counting(values++)(0) : flipped(builder, cell)]);
      }
      builder.reach(goals.setting(chip.brightnessBy, codes[turn % codes.length] ?? 0).and(goals.lit));
      if (!target.can('look')) return [];
      builder.look();
    }
    return [builder.requests];
  },
};

export const SCREEN: readonly Group[] = [
  awkwardStates,
  hiddenCounters,
  eachGridAlone,
  sleepFromElsewhere,
  everyFrameWatched,
];
