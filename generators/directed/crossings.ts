import type { Frame } from '../../model/frame.ts';
import type { Token } from '../../spec/bus/stream.ts';
import { counting, flipped, prepare, range, reveal } from '../patterns.ts';
import type { Goal } from '../plan/goal.ts';
import { StreamBuilder } from '../stream-builder.ts';
import type { Target } from '../target.ts';
import type { Group } from './group.ts';
import { isDeadEnd } from './settings.ts';

/** Sends one kind of command, if it may be sent as things stand. `turn` varies what it carries. */
type Move = (builder: StreamBuilder, turn: number) => void;

/** Each kind of command under each value of each setting: that it acts there, and that it disturbs nothing. */
export const crossings: Group = {
  name: 'settings by commands',
  from: 'standard',
  streams(target) {
    const { goals, legalFrames: repertoire } = target;
    const states = statesOf(target);
    const commands = repertoire.settingCommands.map((frames) => frames.filter((frame) => !isDeadEnd(target, frame)));
    const moves = [...commands.filter(({ length }) => length > 0).map(change), write];
    if (target.readsKeys) moves.push(readKeys);
    const builder = prepare(new StreamBuilder(target));
    if (target.readsKeys) builder.hold(repertoire.keys.slice(-1));
    let turn = 0;
    for (const { state, elsewhere } of states) {
      for (const move of moves) {
        if (!enter(builder, state)) continue;
        move(builder, turn++);
        reveal(builder);
      }
      // Only a burst shows the addressing mode, so a lost change shows only if fixed mode was taken in another state.
      if (!goals.fixed || !enter(builder, elsewhere) || !builder.reach(goals.fixed)) continue;
      if (enter(builder, state)) reveal(builder.fill((cell) => flipped(builder, cell)));
      builder.reach(goals.burstable);
    }
    // Nothing can follow a dead end, so each state needs a stream of its own.
    const deadEnds = repertoire.settingFrames.filter((frame) => isDeadEnd(target, frame));
    const lastSteps = (deadEnds.length > 0 ? states : []).flatMap(({ state }, at) => {
      const own = prepare(new StreamBuilder(target));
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

/** Gets there with a known RAM, and lit where that can be. False when there is no way there and back. */
function enter(builder: StreamBuilder, state: Goal): boolean {
  const { target } = builder;
  const goal = [state.and(target.goals.lit), state].find((each) =>
    each.routeFrom(builder.plannerState)?.every((frame) => !isDeadEnd(target, frame)),
  );
  if (!goal) return false;
  builder.reach(goal);
  if (!builder.ramIsKnown && target.goals.writable.holds(builder.plannerState)) builder.fill(counting(0));
  return builder.reach(goal);
}

/** A frame that changes nothing would not show that it was ignored. */
function change(frames: readonly Frame[]): Move {
  return (builder, turn) => {
    const { plannerState: situation } = builder;
    const changing = frames.filter((frame) => situation.try(frame).after !== situation);
    const choices = changing.length > 0 ? changing : frames;
    builder.set(choices[turn % choices.length] as Frame);
  };
}

/** Even where the sheet leaves the cell open, a write must not light the display or change its brightness. */
const write: Move = (builder) => {
  const { goals, legalFrames: repertoire } = builder.target;
  const { plannerState: situation } = builder;
  const bytes = repertoire.writeFrame(0, [flipped(builder, 0)]);
  if (goals.burstable.holds(situation)) builder.fill((each) => flipped(builder, each));
  else if (goals.writable.holds(situation)) builder.fillSingly((each) => flipped(builder, each));
  else if (situation.try({ bytes }).harmless) builder.frame(bytes);
};

const readKeys: Move = (builder) => {
  const { goals, legalFrames: repertoire } = builder.target;
  const { keyRead } = repertoire;
  if (!keyRead || !builder.plannerState.try(keyRead).harmless) return;
  // The answers of a lit chip are tested with the keys, and waiting for them is dear.
  if (!builder.plannerState.isLit && goals.readable.holds(builder.plannerState)) builder.settleKeys();
  builder.frame([...keyRead.bytes, ...new Array<Token>(keyRead.reads).fill('r')]);
};
