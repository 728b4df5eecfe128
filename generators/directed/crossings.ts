import type { Frame } from '../../model/frame.ts';
import { counting, flipped, prepared, range, reveal } from '../patterns.ts';
import type { Goal } from '../plan/goal.ts';
import type { Move, StreamBuilder } from '../stream-builder.ts';
import type { Target } from '../target.ts';
import type { GroupStreams } from './group.ts';

/** Sends each kind of command under each value of each setting, to show that it acts there and disturbs nothing. */
export const crossings: GroupStreams = (target) => {
  const { chip, goals, legalFrames } = target;
  const { deadEnds } = legalFrames;
  // Each value of each setting is paired with another value of the same setting.
  const states = [...chip.settings.unknown].flatMap((values, setting) =>
    range(32 - Math.clz32(values)).map((value) => ({
      state: goals.setting(setting, value),
      elsewhere: goals.setting(setting, value === 0 ? 1 : value - 1),
    })),
  );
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
};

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

/** Every sequence of three kinds of command, with nothing between them that their legality does not need. */
export const shortSequences: GroupStreams = (target) => {
  const moves = movesOf(target);
  return moves.map((first) => {
    const builder = prepared(target);
    if (target.readsKeys) builder.hold(target.legalFrames.keys.slice(-1)).settleKeys();
    let turn = 0;
    for (const second of moves) {
      for (const third of moves) {
        for (const move of [first, second, third]) move(builder, turn++);
        reveal(builder);
      }
    }
    return builder.requests;
  });
};

/** Each setting command at its lowest, a middle and its highest value; each form of write; and a key read. */
function movesOf(target: Target): Move[] {
  const { chip, goals, legalFrames } = target;
  const settings = legalFrames.undoableCommands.flatMap((frames) =>
    [...new Set([frames[0], frames[(frames.length >> 1) | 1], frames.at(-1)])].filter((frame) => frame !== undefined),
  );
  const cellAt = (turn: number): number => turn % (chip.ramBytes - 1);
  const moves: Move[] = [
    ...settings.map((frame) => (builder: StreamBuilder) => builder.set(frame)),
    (builder, turn) => builder.flip(cellAt(turn)),
    (builder, turn) => builder.flip(cellAt(turn), 2),
  ];
  const addressOnly: Move = (builder, turn) =>
    builder.reach(goals.writable) && builder.frame(legalFrames.writeFrame(cellAt(turn), []));
  if (legalFrames.writeForm.shortestBody === 0) moves.push(addressOnly);
  const { keyRead } = legalFrames;
  if (target.readsKeys && keyRead)
    moves.push((builder) => builder.reach(goals.harmless(keyRead)) && builder.pollKeys());
  return moves;
}
