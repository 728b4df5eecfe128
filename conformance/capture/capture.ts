import { type Message, say } from '../../reports/messages/message.ts';
import type { ChangeSink } from './changes.ts';

export interface Channel {
  readonly name: string;
  /** The full paths by which a simulator knows the channel. One wire can have several. */
  readonly paths?: readonly string[];
  /** The channel is one bit of a wider signal. */
  readonly inVector?: boolean;
}

export interface TimeBase {
  /** How far a measured width may be from the truth. Null when times only count samples or ticks. */
  readonly resolutionNs: number | null;
  /** Tells the user where the resolution came from, or why there is none. */
  readonly remark?: Message;
  /** The times are not counts, so a sample rate would not make them real. */
  readonly unitUnknown?: boolean;
}

/** The caveat about a capture's times that goes into its record. */
export function timeBaseCaveat({ resolutionNs, remark, unitUnknown }: TimeBase): Message | undefined {
  return remark && resolutionNs === null && !unitUnknown ? say('capture.timing-skipped', { reason: remark }) : remark;
}

export interface ReadSummary {
  readonly endNs: number;
  /** Says where the file broke off, if it did. */
  readonly truncation?: Message | undefined;
}

/** An opened capture file. It can be read any number of times. */
export interface Capture {
  readonly format: string;
  readonly channels: readonly Channel[];
  readonly timeBase: TimeBase;
  /** Further caveats about how the file was read. */
  readonly remarks?: readonly Message[];
  /** Streams the changes of the wanted channels, which are given by their index in `channels`. */
  read(wanted: readonly number[], sink: ChangeSink): Promise<ReadSummary>;
}

/** The time base of a file that counts samples. Without a real rate, a sample stands for one nanosecond. */
export function sampledAt(rateHz: number | undefined): TimeBase & { readonly sampleNs: number } {
  // Tools that do not know the rate write 1 Hz.
  if (rateHz !== undefined && rateHz > 1) return { resolutionNs: 1e9 / rateHz, sampleNs: 1e9 / rateHz };
  return { resolutionNs: null, sampleNs: 1, remark: say(rateHz ? 'capture.unreal-rate' : 'capture.no-rate') };
}
