import type { ChangeSink } from './changes.ts';

export interface Channel {
  readonly name: string;
  /** The full paths by which a simulator knows it. One wire can have several. */
  readonly paths?: readonly string[];
  /** It is one bit of a wider signal. */
  readonly inVector?: boolean;
}

export interface TimeBase {
  /** How far a measured width may be from the truth. Null when times only count samples or ticks. */
  readonly resolutionNs: number | null;
  /** What a reader should know about where that figure came from. */
  readonly remark?: string;
  /** The times are not counts, so a sample rate would not make them real. */
  readonly unitUnknown?: boolean;
}

/** What a record says of its capture's times. */
export function timeBaseCaveat({ resolutionNs, remark, unitUnknown }: TimeBase): string | undefined {
  return resolutionNs === null && !unitUnknown
    ? `${remark} Timing is skipped; give --sample-rate to check it.`
    : remark;
}

export interface ReadSummary {
  readonly endNs: number;
  /** Says where the file broke off, if it did. */
  readonly truncation?: string | undefined;
}

/** An opened capture file. It can be read any number of times. */
export interface Capture {
  readonly format: string;
  readonly channels: readonly Channel[];
  readonly timeBase: TimeBase;
  /** What else a reader should know of how the file was taken. */
  readonly remarks?: readonly string[];
  /** Streams the changes of the wanted channels, which are given by their index in `channels`. */
  read(wanted: readonly number[], sink: ChangeSink): Promise<ReadSummary>;
}

/** The time base of a file that counts samples. Without a real rate, a sample stands for one nanosecond. */
export function sampledAt(rateHz: number | undefined): TimeBase & { readonly sampleNs: number } {
  // Tools that do not know the rate write 1 Hz.
  if (rateHz !== undefined && rateHz > 1) return { resolutionNs: 1e9 / rateHz, sampleNs: 1e9 / rateHz };
  const remark = `The file states ${rateHz ? 'a sample rate of 1 Hz, which cannot be real' : 'no sample rate'}.`;
  return { resolutionNs: null, sampleNs: 1, remark };
}
