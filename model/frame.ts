import type { HostRule } from '../spec/chip-spec.ts';
import type { Command } from './command.ts';
import type { RuleSet } from './rule-set.ts';

/** What a host did between the start and the end of one frame. */
export interface Frame {
  /** The whole bytes that the host sent. */
  readonly bytes: readonly number[];
  /** How many bytes it then read. */
  readonly reads?: number;
  /** The clocks of an unfinished last byte. */
  readonly cutBits?: number;
  /** A repeated START began the frame. */
  readonly restarted?: boolean;
  /** The host stopped for a while in the middle of it. */
  readonly paused?: boolean;
  /** The frame is not whole bytes, then reads, then at most one cut byte. No sheet describes such a frame. */
  readonly malformed?: boolean;
}

/** What a byte read must be: `value` in the bits of `mask`, and none of `except`. */
export interface ExpectedByte {
  readonly value: number;
  readonly mask: number;
  readonly except?: readonly number[];
  readonly rules: RuleSet;
}

export const ANY_BYTE: ExpectedByte = { value: 0, mask: 0, rules: 0 };

/** What a frame did with the bytes after its head. */
export interface BodyJournal {
  /** The frame set the address counter. */
  addressed: boolean;
  /** The cell that each byte went to, in order; -1 for none. */
  readonly cells: number[];
  /** Some bytes were taken as commands or went to the address counter, so another frame of this head and length may differ. */
  reread: boolean;
}

export interface FrameOutcome {
  /** Undefined when the frame has no whole head that the spec knows. */
  command: Command | undefined;
  /** For each byte that the host sent on a bus with ACK slots: is one due? Null when that is not known. */
  acks: (boolean | null)[];
  /** The rules that those slots test. */
  ackRules: RuleSet;
  reads: readonly ExpectedByte[];
  /** The driver rules that the frame breaks. */
  faults: readonly HostRule[];
  /** The expected and open points that it depends on. */
  points: readonly string[];
  /** The required rules that it puts to the test. */
  rules: RuleSet;
}
