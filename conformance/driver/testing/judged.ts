import type { DriverRecord } from '../../../reports/record/driver-record.ts';
import { hex } from '../../../spec/bus/format.ts';
import { loadSpec } from '../../node/load-spec.ts';
import { trace } from '../trace/trace.ts';
import type { TraceOptions } from '../trace/trace-options.ts';
import { BusHost, type Pace } from './bus-host.ts';
import { vcdOf } from './capture-files.ts';

export function hostFor(chip: string, pace: Partial<Pace> = {}): BusHost {
  return new BusHost(loadSpec(chip)['x-bus'], pace);
}

export function linesOf(chip: string): string[] {
  return ['CLK', 'DIO', 'STB'].slice(0, loadSpec(chip)['x-bus'].wires);
}

/** Judges the content of a file, or a host's waveform saved as a VCD. */
export function judged(chip: string, input: string | Buffer | BusHost, options?: TraceOptions): Promise<DriverRecord> {
  const content = input instanceof BusHost ? vcdOf(input, linesOf(chip)) : input;
  async function* bytes(): AsyncGenerator<string | Buffer> {
    yield content;
  }
  return trace(loadSpec(chip), bytes(), options);
}

export function framesOf({ frames }: DriverRecord): string[] {
  return frames.map(({ bytes }) => bytes.map((byte) => hex(byte)).join(' '));
}

export function rulesOf({ findings }: DriverRecord, wanted = 'error'): string[] {
  return findings.flatMap(({ rule, severity }) => (severity === wanted ? [rule] : [])).sort();
}
