import { MANY_WRITES } from '../../model/ram-writer.ts';
import { counting, prepare } from '../patterns.ts';
import { StreamBuilder } from '../stream-builder.ts';
import type { Group, Level } from './group.ts';

/** Every write up to this many is looked at. */
const WATCHED_WRITES: Readonly<Record<Level, number>> = { quick: MANY_WRITES + 30, standard: 4200, thorough: 33_000 };
/** Further on, only the writes near a count at which a hidden counter is likely to wrap. */
const MILESTONES: Readonly<Record<Level, readonly number[]>> = {
  quick: [256, 512],
  standard: [5000, 8192, 10_000, 16_384],
  thorough: [50_000, 65_536, 100_000, 131_072],
};
const IDLE_US: Readonly<Record<Level, number>> = { quick: 0, standard: 6_000_000, thorough: 130_000_000 };

/** One session with no power cycle, in which every frame changes something that is seen. */
export const longSession: Group = {
  name: 'long session',
  from: 'quick',
  streams(target, level) {
    const { chip, goals } = target;
    const { order } = chip.spec['x-brightness'];
    const builder = new StreamBuilder(target).setUp();
    // A write lost in a cell with no LED would not be seen, so none goes there.
    const shown = (builder.state.layout ?? chip.wired).flatMap((bits, cell) => (bits === 0 ? [] : [cell]));
    let step = 0;
    const fillUntil = (writes: number, after: () => void): void => {
      for (let fills = Math.ceil((writes - builder.state.writes) / shown.length); fills > 0; fills--) {
        const pattern = counting(step++);
        if (shown.length === chip.ramBytes) builder.fill(pattern);
        else for (const cell of shown) builder.writeSingly(cell, [pattern(cell)]);
        after();
      }
    };
    fillUntil(WATCHED_WRITES[level], () => {
      builder.reach(goals.setting(chip.brightnessBy, order[step % order.length] as number).and(goals.lit));
      builder.look();
    });
    for (const milestone of MILESTONES[level]) {
      fillUntil(milestone - 1 - chip.ramBytes, () => {});
      fillUntil(milestone + 2, () => builder.look());
    }
    return [builder.requests];
  },
};

/** A display that nobody talks to stays as it is. */
export const idle: Group = {
  name: 'idle',
  from: 'standard',
  streams: (target, level) => [
    prepare(new StreamBuilder(target)).wait(IDLE_US[level]).look().fill(counting(1)).look().requests,
  ],
};
