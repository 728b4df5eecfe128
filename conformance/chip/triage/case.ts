import type { ChipState } from '../../../model/chip-state.ts';
import type { Stream } from '../../../spec/bus/stream.ts';
import type { Examiner } from '../examiner.ts';
import type { Mismatch } from '../judge/mismatch.ts';
import { type Controls, writeIn } from './controls.ts';

/** A counterexample whose rule is being looked for. */
export interface Case {
  readonly examiner: Examiner;
  readonly stream: Stream;
  readonly mismatch: Mismatch;
  readonly state: ChipState;
  /** Absent when experiments would prove nothing, or cannot be run. */
  readonly controls: Controls | undefined;
}

/** Whether the last frame is a write whose data could not be made any simpler than a whole command's first byte. */
export function endsInCommandLikeData({ examiner, stream }: Case): boolean {
  const last = stream.findLast(({ kind }) => kind === 'bus');
  const data = (last && writeIn(examiner, last)?.data) ?? [];
  const heads = examiner.target.repertoire.settingFrames;
  return data.some((byte) => byte > 0x07 && heads.some(({ bytes }) => bytes[0] === byte));
}
