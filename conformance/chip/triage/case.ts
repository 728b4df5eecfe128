import type { ChipState } from '../../../model/chip-state.ts';
import type { Stream } from '../../../spec/bus/stream.ts';
import type { Mismatch } from '../scoreboard/mismatch.ts';
import type { StreamRunner } from '../stream-runner.ts';
import { type Controls, writeIn } from './controls.ts';

/** A counterexample whose rule is being looked for. */
export interface Case {
  readonly examiner: StreamRunner;
  readonly stream: Stream;
  readonly mismatch: Mismatch;
  readonly state: ChipState;
  /** Absent when experiments would prove nothing, or cannot be run. */
  readonly controls: Controls | undefined;
}

/** Whether it has a write whose data could not be made any simpler than a command's first byte. */
export function carriesCommandLikeData({ examiner, stream }: Case): boolean {
  return stream.some((request) => writeIn(examiner, request)?.data.some((byte) => isCommandLike(examiner, byte)));
}

/** Small values are left out: shrinking ends in them whatever the fault. */
export function isCommandLike({ target: { legalFrames: repertoire } }: StreamRunner, byte: number): boolean {
  const heads = [
    ...repertoire.settingFrames.map(({ bytes }) => bytes),
    ...repertoire.writeHeads,
    repertoire.keyRead?.bytes,
  ];
  return byte > 0x07 && heads.some((head) => head?.[0] === byte);
}
