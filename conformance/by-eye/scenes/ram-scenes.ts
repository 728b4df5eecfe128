import { range } from '../../../generators/patterns.ts';
import { say } from '../../../reports/messages/message.ts';
import type { Scene, Stage } from './scene.ts';

/** Each cell ends as the last byte of a burst of another length, sent long after the data command. */
export const BURST_LENGTHS: Scene = {
  topic: 'burst-lengths',
  title: say('by-eye.after-burst-lengths'),
  claims: ({ sitting: { chip } }) => chip.rules.of.autoIncrement,
  write({ sitting, builder, picture, old }) {
    const { target, chip } = sitting;
    if (!target.bursts) return false;
    if (target.goals.fixed) builder.reach(target.goals.fixed);
    builder.reach(target.goals.burstable);
    builder.write(0, [old(0)]);
    for (const frame of target.legalFrames.settingFrames) {
      const leavesAll = builder.plannerState.try(frame).after === builder.plannerState;
      const setsAddressing = chip.assignmentsOf(frame.bytes).some(({ setting }) => setting === chip.fixedBy);
      if (leavesAll && !setsAddressing && builder.plannerState.try(frame).keepsRam)
        builder.frameIfHarmless(frame.bytes);
    }
    for (let length = Math.min(chip.ramBytes, target.longestWrite); length > 0; length--) {
      builder.write(0, range(length).map(picture));
    }
    return true;
  },
};

/** Each cell ends as a later byte of a burst that starts one grid before it. */
export const BURST_STARTS: Scene = {
  topic: 'burst-starts',
  title: say('by-eye.after-burst-starts'),
  claims: ({ sitting: { chip } }) => chip.rules.of.autoIncrement,
  isSpare: true,
  write({ sitting: { target, chip }, builder, picture, old }) {
    if (target.longestWrite <= chip.bytesPerGrid) return false;
    for (const start of range(chip.ramBytes - chip.bytesPerGrid).reverse()) {
      const end = start + chip.bytesPerGrid;
      builder.write(start, [...range(chip.bytesPerGrid, start).map(old), picture(end)]);
    }
    return builder.write(0, range(chip.bytesPerGrid).map(picture));
  },
};

/** From the last cell down, so that a write which spills upwards is not painted over. */
export const SINGLE_WRITES: Scene = {
  topic: 'single-writes',
  title: say('by-eye.after-single-writes'),
  claims: ({ sitting: { chip } }) => chip.rules.of.fixedAddress | chip.rules.of.isolation,
  write({ sitting: { target, chip }, builder, picture, old }) {
    if (target.goals.fixed) builder.reach(target.goals.fixed);
    for (const cell of range(chip.ramBytes).reverse()) {
      for (const byte of [0x00, 0xff, old(cell), picture(cell), picture(cell)]) builder.write(cell, [byte]);
    }
    return true;
  },
};

/** Half of the grids hold the picture while the others take every value. `half` is 0 or 1. */
export function everyValue(half: number): Scene {
  return {
    topic: `every-value-${half + 1}`,
    title: say('by-eye.after-every-value'),
    claims: ({ sitting: { chip } }) => chip.rules.of.dataNotCommand | chip.rules.of.isolation,
    isSlow: half === 1,
    write(stage) {
      const { builder, picture } = stage;
      builder.fillSingly(picture);
      for (const run of busyRuns(stage, half)) {
        const start = run[0] as number;
        for (const value of range(256)) builder.write(start, new Array<number>(run.length).fill(value));
        // An odd number of writes in a row, so that a bit which flips at each does not flip back.
        for (const value of range(31)) builder.write(start, [value % 2 === 0 ? 0xff : 0x00]);
        builder.write(start, run.map(picture));
      }
      return true;
    },
  };
}

/** Grids are busy in pairs, so that each has a busy neighbour on one side and a quiet one on the other. */
function busyRuns({ sitting: { chip } }: Stage, half: number): number[][] {
  const pairOf = (cell: number): number => (Math.floor(cell / chip.bytesPerGrid) + 1) >> 1;
  const pairs = range(pairOf(chip.ramBytes - 1) + 1).filter((pair) => pair % 2 === half);
  return pairs.map((pair) => range(chip.ramBytes).filter((cell) => pairOf(cell) === pair));
}

/** Just over a round figure, since a timeout is likely to be one. */
const IDLE_US = 10_100_000;

export const IDLE: Scene = {
  topic: 'idle',
  title: say('by-eye.after-idle', { seconds: Math.floor(IDLE_US / 1e6) }),
  isSlow: true,
  write: ({ builder, picture }) => builder.fillSingly(picture).wait(IDLE_US),
};
