import type { HostWaveform } from './capture-files.ts';
import type { HostEdge, TimedHost } from './timed-host.ts';

/** The time of a line's nth rising edge, from 1. */
export function riseOf({ edges }: HostWaveform, line: number, nth: number): number {
  const rises = edges.filter(([, levels], at) => at > 0 && levels & ~(edges[at - 1] as HostEdge)[1] & line);
  return (rises[nth - 1] as HostEdge)[0];
}

/** Turns one line over for a moment, between two edges of the host's. */
export function spike(host: TimedHost, line: number, atNs: number, widthNs: number): TimedHost {
  const before = host.edges.findLastIndex(([timeNs]) => timeNs <= atNs);
  const [, levels] = host.edges[before] as HostEdge;
  host.edges.splice(before + 1, 0, [atNs, levels ^ line], [atNs + widthNs, levels]);
  return host;
}
