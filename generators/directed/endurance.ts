import type { Frame } from '../../model/frame.ts';
import { MANY_WRITES } from '../../model/ram-writer.ts';
import { counting, prepared, reveal } from '../patterns.ts';
import { StreamBuilder } from '../stream-builder.ts';
import type { GroupStreams, Level } from './group.ts';

/** A look follows every write up to this many. */
const WATCHED_WRITES: Readonly<Record<Level, number>> = { quick: MANY_WRITES + 30, standard: 4200, thorough: 33_000 };
/** A chip with few cells shows few writes to a look, so it is watched less far. */
const MOST_LOOKS: Readonly<Record<Level, number>> = { quick: 50, standard: 512, thorough: 9000 };
/** After that, looks follow only the writes near these counts, at which a hidden counter is likely to wrap. */
const MILESTONES: Readonly<Record<Level, readonly number[]>> = {
  quick: [256, 512],
  standard: [2500, 3000, 4000, 4096, 5000, 6000, 8000, 8192, 10_000, 16_384],
  thorough: [50_000, 65_536, 100_000, 131_072],
};
const COMMAND_MILESTONES = [100, 256, 1000, 1024];

/** One session with no power cycle, in which every frame changes something that is seen. */
export const longSession: GroupStreams = (target, level) => {
  const { chip, goals } = target;
  const order = chip.brightnessCodes;
  const builder = new StreamBuilder(target).setUp();
  // A write lost in a cell with no LED would not be seen, so none goes there.
  const shown = (builder.state.layout ?? chip.wired).flatMap((bits, cell) => (bits === 0 ? [] : [cell]));
  let step = 0;
  // For a while each write has a frame of its own, in case a hidden counter counts frames.
  const isSingly = (): boolean => builder.state.writes > 5000 && builder.state.writes < 10_000;
  const fillUntil = (writes: number, after: () => void): void => {
    for (let fills = Math.ceil((writes - builder.state.writes) / shown.length); fills > 0; fills--) {
      const pattern = counting(step++);
      if (shown.length === chip.ramBytes && !isSingly()) builder.fill(pattern);
      else for (const cell of shown) builder.write(cell, [pattern(cell)]);
      after();
    }
  };
  fillUntil(Math.min(WATCHED_WRITES[level], MOST_LOOKS[level] * shown.length), () => {
    builder.reach(goals.litAt(order[step % order.length] as number));
    builder.look();
  });
  for (const milestone of MILESTONES[level]) {
    fillUntil(milestone - 1 - chip.ramBytes, () => {});
    fillUntil(milestone + 2, () => builder.look());
  }
  return [builder.requests];
};

/** Each kind of setting command a thousand times over, watched wherever a hidden counter is likely to wrap. */
export const manyCommands: GroupStreams = (target) =>
  target.legalFrames.undoableCommands.flatMap((usable) => {
    const { chip } = target;
    const builder = prepared(target);
    const staysLit = usable.filter((frame) => builder.plannerState.try(frame).after.isLit);
    const frames = staysLit.length > 1 ? staysLit : usable;
    const form = chip.commandOf(usable[0]?.bytes ?? [])?.form;
    let [counted, sent, turn] = [0, 0, 0];
    // The count includes the commands of this kind that set up and light the display.
    const count = (): number => {
      for (const request of builder.requests.slice(counted)) {
        const bytes = request.kind === 'bus' ? request.tokens.filter((token) => typeof token === 'number') : [];
        if (chip.commandOf(bytes)?.form === form) sent++;
      }
      counted = builder.requests.length;
      return Math.max(sent, turn);
    };
    if (frames.length === 0) return [];
    for (const milestone of COMMAND_MILESTONES) {
      while (count() <= milestone) {
        builder.set(frames[turn++ % frames.length] as Frame);
        if (count() >= milestone - 1) reveal(builder);
        if (count() > milestone) builder.fill(counting(turn));
      }
    }
    return [builder.look().requests];
  });
