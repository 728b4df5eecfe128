import { say } from '../../reports/messages/message.ts';
import { prepared, reveal } from '../patterns.ts';
import type { StreamBuilder } from '../stream-builder.ts';
import type { Target } from '../target.ts';
import type { Group } from './group.ts';

type Move = (builder: StreamBuilder, turn: number) => unknown;

/** Every sequence of three kinds of command, with nothing between them that their legality does not need. */
export const shortSequences: Group = {
  title: say('stimulus.short-sequences'),
  from: 'thorough',
  streams(target) {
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
  },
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
  if (legalFrames.writeForm.shortestBody === 0) {
    moves.push(
      (builder, turn) => builder.reach(goals.writable) && builder.frame(legalFrames.writeFrame(cellAt(turn), [])),
    );
  }
  const { keyRead } = legalFrames;
  if (target.readsKeys && keyRead)
    moves.push((builder) => builder.reach(goals.harmless(keyRead)) && builder.pollKeys());
  return moves;
}
