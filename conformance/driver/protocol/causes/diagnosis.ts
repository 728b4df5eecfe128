import type { ChipSpec } from '../../../../spec/chip-spec.ts';
import type { BusFrame } from '../../../monitor/bus-frame.ts';
import type { Waveform } from '../../../monitor/waveform.ts';
import type { Violation } from '../finding-log.ts';

/** A frame that may be damaged, in the traffic round it. */
export interface Scene {
  readonly spec: ChipSpec;
  /** Absent where the traffic has only frames with at most one clock. */
  readonly frame: BusFrame | undefined;
  /** From the frame before it to the end of the frame after it. */
  readonly waveform: Waveform;
  /** The time between two samples; 0 in a simulation, null when times only count ticks. */
  readonly resolutionNs: number | null;
}

export interface SignalDiagnosis {
  readonly fault: Violation;
  readonly timeNs: number;
  /** Frames that begin before this time are pieces of the same damage. */
  readonly untilNs: number;
  /** Its spikes are all high, as are pulses that a slow rise has all but swallowed. */
  readonly mayBeRunts?: boolean;
}

/** It ends inside a byte, and not because the traffic could be followed no further. */
export function isCutShort({ cut, ending }: BusFrame): boolean {
  return cut !== undefined && (ending === 'closed' || ending === 'restart');
}
