import type { DriverRecord } from '../../../reports/record/driver-record.ts';
import { hex } from '../../../spec/bus/format.ts';
import { sourceOfBytes } from '../../capture/in-memory.ts';
import { loadSpec } from '../../node/load-spec.ts';
import { traceSource } from '../trace/trace.ts';
import type { TraceOptions } from '../trace/trace-options.ts';
import { vcdOf } from './capture-files.ts';
import { type Pace, TimedHost } from './timed-host.ts';

export function hostFor(chip: string, pace: Partial<Pace> = {}): TimedHost {
  return new TimedHost(loadSpec(chip)['x-bus'], pace);
}

export function linesOf(chip: string): string[] {
  return ['CLK', 'DIO', 'STB'].slice(0, loadSpec(chip)['x-bus'].wires);
}

/** Judges the content of a file, or a host's waveform saved as a VCD. */
export async function judged(
  chip: string,
  input: string | Uint8Array | TimedHost,
  options: TraceOptions = {},
): Promise<DriverRecord> {
  const content = input instanceof TimedHost ? vcdOf(input, linesOf(chip)) : input;
  const bytes = typeof content === 'string' ? new TextEncoder().encode(content) : content;
  return traceSource(loadSpec(chip), await sourceOfBytes('standard input', bytes), options);
}

export function framesOf({ frames }: DriverRecord): string[] {
  return frames.map(({ bytes }) => bytes.map((byte) => hex(byte)).join(' '));
}

export function rulesOf({ findings }: DriverRecord, wanted = 'error'): string[] {
  return findings.flatMap(({ rule, severity }) => (severity === wanted ? [rule] : [])).sort();
}
