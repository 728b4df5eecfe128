import type { BusFormat, BusFrame } from './bus-frame.ts';
import { createMonitor, type RecentEdges } from './monitor.ts';
import { RING_LENGTH } from './portable/edge-ring.ts';

/** The levels of the bus (see portable/levels.ts) from a moment on. */
export interface Edge {
  readonly timeNs: number;
  readonly levels: number;
}

/** A stretch of traffic. The first entry gives the starting levels. */
export type Waveform = readonly Edge[];

/** The time that one line stays at one level, between two of its edges. */
export interface Phase {
  readonly line: number;
  readonly high: boolean;
  readonly startNs: number;
  readonly widthNs: number;
}

/** Gives the steps from `fromNs` on and the one before them, as far as the ring still holds them. */
export function waveformSince({ timesNs, levels, next }: RecentEdges, fromNs: number): Waveform {
  const edges: Edge[] = [];
  for (let back = 1; back <= RING_LENGTH; back++) {
    const at = (next - back) & (RING_LENGTH - 1);
    const timeNs = timesNs[at] as number;
    if (Number.isNaN(timeNs)) break;
    edges.push({ timeNs, levels: levels[at] as number });
    if (timeNs < fromNs) break;
  }
  return edges.reverse();
}

export function phasesOf(waveform: Waveform, line: number): Phase[] {
  const phases: Phase[] = [];
  let before = (waveform[0]?.levels ?? 0) & line;
  let startNs: number | undefined;
  for (const { timeNs, levels } of waveform) {
    if ((levels & line) === before) continue;
    if (startNs !== undefined) phases.push({ line, high: before !== 0, startNs, widthNs: timeNs - startNs });
    before = levels & line;
    startNs = timeNs;
  }
  return phases;
}

/** Gives the same traffic with these phases at the other level. The phases must be in the order of time. */
export function inverted(waveform: Waveform, phases: readonly Phase[]): Waveform {
  let first = 0;
  return waveform.map(({ timeNs, levels }) => {
    let flipped = 0;
    for (let at = first; at < phases.length; at++) {
      const { line, startNs, widthNs } = phases[at] as Phase;
      if (startNs > timeNs) break;
      if (timeNs - startNs < widthNs) flipped |= line;
      else if (at === first) first++;
    }
    return { timeNs, levels: levels ^ flipped };
  });
}

/** Every frame of the traffic, those with no whole byte included. */
export function framesIn(waveform: Waveform, format: BusFormat): BusFrame[] {
  const frames: BusFrame[] = [];
  const monitor = createMonitor(format, { senderAfter: () => 'host', frame: (frame) => frames.push(frame) }, 0);
  for (const { timeNs, levels } of waveform) monitor.step(timeNs, levels);
  monitor.end(waveform.at(-1)?.timeNs ?? 0);
  return frames;
}

/** The value that this share of the values does not exceed; NaN for none. */
export function quantile(values: readonly number[], share: number): number {
  return Float64Array.from(values).sort()[Math.ceil(share * values.length) - 1] ?? Number.NaN;
}
