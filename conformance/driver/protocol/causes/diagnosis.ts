import type { ChipSpec } from '../../../../spec/chip-spec.ts';
import type { BusFrame } from '../../../monitor/bus-frame.ts';
import type { Waveform } from '../../../monitor/waveform.ts';
import type { Violation } from '../finding-log.ts';

/** How far the times of some traffic can be trusted. */
export interface TimeAccuracy {
  /** How far a measured time may be from the truth: 0 in a simulation, null when times only count ticks. */
  readonly resolutionNs: number | null;
  /** The edges come from a simulation, which reports late rises itself, so they need not be inferred. */
  readonly simulated?: boolean | undefined;
}

/** A frame that may be damaged, with the edges around it. */
export interface SuspectTraffic extends TimeAccuracy {
  readonly spec: ChipSpec;
  /** Absent where the traffic has only frames with at most one clock. */
  readonly frame: BusFrame | undefined;
  /** It runs from the start of the previous frame to the end of the next. */
  readonly waveform: Waveform;
}

export interface SignalDiagnosis {
  readonly violation: Violation;
  readonly timeNs: number;
  /** Frames that begin before this time are pieces of the same damage. */
  readonly untilNs: number;
  /** The spikes are all high, so they may be runt pulses: clock pulses that a slow rise has nearly swallowed. */
  readonly mayBeRunts?: boolean;
}

/** The host ended the frame inside a byte. A frame that the end of the capture cuts off does not count. */
export function isCutShort({ cut, ending }: BusFrame): boolean {
  return cut !== undefined && (ending === 'closed' || ending === 'restart');
}
