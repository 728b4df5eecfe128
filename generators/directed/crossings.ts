import type { Frame } from '../../model/frame.ts';
import { say } from '../../reports/messages/message.ts';
import { counting, flipped, prepared, range, reveal } from '../patterns.ts';
import type { Goal } from '../plan/goal.ts';
import type { StreamBuilder } from '../stream-builder.ts';
import type { Target } from '../target.ts';
import type { Group } from './group.ts';

/** Sends one kind of command, if it is legal in the present state. `turn` varies what it carries. */
type Move = (builder: StreamBuilder, turn: number) => void;

/** Sends each kind of command under each value of each setting, to show that it acts there and disturbs nothing. */
export const crossings: Group = {
  title: say('stimulus.settings-by-commands'),
  from: 'standard',
  streams(target) {
    const { goals, legalFrames } = target;
    const { deadEnds } = legalFrames;
    const states = statesOf(target);
    const moves = [...legalFrames.undoableCommands.filter(({ length }) => length > 0).map(change), write];
    if (target.readsKeys) moves.push(readKeys);
    const builder = prepared(target);
    if (target.readsKeys) builder.hold(legalFrames.keys.slice(-1));
    let turn = 0;
    for (const { state, elsewhere } of states) {
      for (const move of moves) {
        if (!enter(builder, state)) continue;
        move(builder, turn++);
        reveal(builder);
      }
      // Only a burst shows the addressing mode, so a lost change shows only if fixed mode was taken in another state.
      if (!goals.fixed || !enter(builder, elsewhere) || !builder.reach(goals.fixed)) continue;
      if (enter(builder, state)) reveal(builder.flipAll());
      builder.reach(goals.burstable);
    }
    // Nothing can follow a dead end, so each state needs a stream of its own.
    const lastSteps = (deadEnds.length > 0 ? states : []).flatMap(({ state }, at) => {
      const own = prepared(target);
      if (!enter(own, state) || !goals.lit.holds(own.plannerState)) return [];
      return [own.set(deadEnds[(at * 7) % deadEnds.length] as Frame).look().requests];
    });
    return [builder.requests, ...lastSteps];
  },
};

/** Each value of each setting, and another value of the same setting. */
function statesOf({ chip, goals }: Target): { state: Goal; elsewhere: Goal }[] {
  return [...chip.settings.unknown].flatMap((values, setting) =>
    range(32 - Math.clz32(values)).map((value) => ({
      state: goals.setting(setting, value),
      elsewhere: goals.setting(setting, value === 0 ? 1 : value - 1),
    })),
  );
}

/** Reaches the state with a known RAM, and lit if it can. Gives false when only a dead end leads there. */
function enter(builder: StreamBuilder, state: Goal): boolean {
  const { target } = builder;
  const goal = [state.and(target.goals.lit), state].find((each) =>
    each.routeFrom(builder.plannerState)?.every((frame) => !target.legalFrames.isDeadEnd(frame)),
  );
  if (!goal) return false;
  builder.reach(goal);
  if (!builder.ramIsKnown && target.goals.writable.holds(builder.plannerState)) builder.fill(counting(0));
  return builder.reach(goal);
}

/** Prefers a frame that changes a setting, since a chip could ignore any other unnoticed. */
function change(frames: readonly Frame[]): Move {
  return (builder, turn) => {
    const { plannerState } = builder;
    const changing = frames.filter((frame) => plannerState.try(frame).after !== plannerState);
    const choices = changing.length > 0 ? changing : frames;
    builder.set(choices[turn % choices.length] as Frame);
  };
}

/** Even where the sheet leaves the cell open, a write must not light the display or change its brightness. */
const write: Move = (builder) => {
  const { goals, legalFrames } = builder.target;
  const { plannerState } = builder;
  if (goals.burstable.holds(plannerState)) builder.flipAll();
  else if (goals.writable.holds(plannerState)) builder.fillSingly((each) => flipped(builder, each));
  else builder.frameIfHarmless(legalFrames.writeFrame(0, [flipped(builder, 0)]));
};

const readKeys: Move = (builder) => {
  const { goals, legalFrames } = builder.target;
  const { keyRead } = legalFrames;
  if (!keyRead || !builder.plannerState.try(keyRead).harmless) return;
  // The answers of a lit chip are tested with the keys, and waiting for them is slow.
  if (!builder.plannerState.isLit && goals.readable.holds(builder.plannerState)) builder.settleKeys();
  builder.pollKeys();
};
