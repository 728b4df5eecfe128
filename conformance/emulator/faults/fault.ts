import type { Alteration } from '../alter.ts';
import type { Core } from '../cores/core.ts';

/** Where a fault can be seen: which LEDs are lit, their duty or current, a key byte, or an ACK. */
export type Symptom = 'lit' | 'level' | 'key' | 'ack';

export interface FaultInfo {
  readonly name: string;
  readonly description: string;
  readonly shows: Symptom;
  /** A stream, as text, whose outcome the chip's sheet settles and which this fault gets wrong. */
  readonly witness: string;
}

export interface Fault<C extends Core = Core> extends FaultInfo, Alteration<C> {}
