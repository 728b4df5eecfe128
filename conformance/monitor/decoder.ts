// The former names of what monitor.ts exports, kept until their last user has moved.
import type { BusFormat, FrameListener } from './bus-frame.ts';
import { createMonitor, type IntervalTimer, type Monitor } from './monitor.ts';

export type { RecentEdges } from './monitor.ts';
export type Watch = IntervalTimer & { readonly tallies: Float64Array };
export type Decoder = Monitor & { readonly watch: Watch };

export function withFormerNames(make: typeof createMonitor) {
  return (format: BusFormat, listener: FrameListener, sampleNs: number): Decoder => {
    const monitor = make(format, listener, sampleNs);
    return Object.assign(monitor, { watch: Object.assign(monitor.stopwatch, { tallies: monitor.stopwatch.figures }) });
  };
}

export const createDecoder = withFormerNames(createMonitor);
