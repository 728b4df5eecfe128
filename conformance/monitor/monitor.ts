import type { ChangeSink } from '../capture/changes.ts';
import type { BusFormat, FrameListener } from './bus-frame.ts';
import { BusMonitor } from './portable/bus-monitor.ts';
import type { EdgeRing } from './portable/edge-ring.ts';
import { FrameBits } from './portable/frame-bits.ts';
import { Stopwatch } from './portable/stopwatch.ts';
import { unpacking } from './unpack.ts';

export type IntervalTimer = Pick<Stopwatch, 'figures' | 'measure' | 'commit' | 'discard'>;
export type RecentEdges = Readonly<Pick<EdgeRing, 'timesNs' | 'levels' | 'next'>>;

/**
 * Decodes a bus into frames, and measures the intervals between its edges. Give it either the levels of the whole bus
 * through `step`, or single changes, in which CLK, DIO and STB have the indices 0, 1 and 2.
 */
export interface Monitor extends ChangeSink {
  readonly stopwatch: IntervalTimer;
  readonly recent: RecentEdges;
  readonly edges: number;
  /** Takes the levels (see portable/levels.ts) after each change. The first call gives the starting levels. */
  step(timeNs: number, levels: number): void;
  end(timeNs: number): void;
}

/** `sampleNs` is the time between two samples. */
export function createMonitor(
  { wires, order, ack }: BusFormat,
  listener: FrameListener,
  sampleNs: number,
  stopwatch = new Stopwatch(),
): Monitor {
  const bits = new FrameBits(order === 'msb', ack);
  return new BusMonitor(wires, bits, unpacking({ listener, packed: bits.packed }), sampleNs, stopwatch);
}
