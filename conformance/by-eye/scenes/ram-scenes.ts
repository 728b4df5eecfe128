import { range } from '../../../generators/patterns.ts';
import { say } from '../../../reports/messages/message.ts';
import type { Place } from '../module/display-module.ts';
import { type Scene, type Stage, withPlaces } from './scene.ts';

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

/** The two halves together write at least this many bytes, for faults of wear. */
const FEWEST_WRITES = 2048;
const FEWEST_IN_A_ROW = 32;

/** Half of the grids take every value, while the others must stay dark. `half` is 0 or 1. */
export function everyValue(half: number): Scene {
  return {
    topic: `every-value-${half + 1}`,
    title: say('by-eye.after-every-value'),
    claims: ({ sitting: { chip } }) => chip.rules.of.dataNotCommand | chip.rules.of.isolation,
    isSlow: half === 1,
    lightsTheRest: half === 1,
    write(stage) {
      const { sitting, builder, paint } = stage;
      const { ramBytes, bytesPerGrid } = sitting.chip;
      const runs = busyRuns(stage, half);
      const isQuiet = (place: Place): boolean =>
        place.every((led) => !led || !runs.flat().includes(led.grid * bytesPerGrid));
      const picture = withPlaces(stage, 'dark', isQuiet);
      // An odd number, so that a bit which flips at each of them does not flip back.
      const inARow = Math.max(FEWEST_IN_A_ROW, Math.ceil(FEWEST_WRITES / ramBytes) - 256) | 1;
      paint(picture);
      for (const run of runs) {
        const start = run[0] as number;
        for (const value of range(256))
          builder.write(
            start,
            run.map((_, at) => (at % 2 === 0 ? value : 0xff - value)),
          );
        for (const turn of range(inARow))
          builder.write(
            start,
            run.map(() => (turn % 2 === 0 ? 0xff : 0x00)),
          );
        for (const turn of range(FEWEST_IN_A_ROW)) builder.write(start, [turn]);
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

/** The data backgrounds of a memory test. */
const BACKGROUNDS = [0xaa, 0xa5, 0xc3, 0xcc, 0xf0, 0x99];

/** Each cell goes from the complement of a background to the background, so that every bit changes at once. */
export const COMPLEMENTS: Scene = {
  topic: 'complements',
  title: say('by-eye.after-complements'),
  isSpare: true,
  countsBars: true,
  write({ builder, cells }) {
    for (const [at, cell] of cells.entries()) {
      const value = BACKGROUNDS[at % BACKGROUNDS.length] as number;
      builder.write(cell, [0xff - value]).write(cell, [value]);
    }
    return true;
  },
};

/** Just over a round figure, since a timeout is likely to be one. */
export const IDLE_US = 10_100_000;

export const IDLE: Scene = {
  topic: 'idle',
  title: say('by-eye.after-idle', { seconds: Math.floor(IDLE_US / 1e6) }),
  isSlow: true,
  write: (stage) => stage.paint(withPlaces(stage, 'dark', (_, at) => at < stage.places.length - 1)).wait(IDLE_US),
};
