import type { Capture, ReadSummary } from '../../capture/capture.ts';
import { type LogicLevel, UNKNOWN } from '../../capture/changes.ts';
import { labelsOf } from './channels/names.ts';

export interface Signal {
  /** What `--pins` takes for it. */
  readonly label: string;
  readonly name: string;
  /** Changes between low and high. */
  edges: number;
  /** Infinite when it has no two edges. */
  shortestPulseNs: number;
  /** The last level that was known. */
  level: LogicLevel;
  lastEdgeNs: number;
}

/** Counts the edges of every channel. */
export async function surveySignals(capture: Capture): Promise<ReadSummary & { readonly signals: readonly Signal[] }> {
  const labels = labelsOf(capture.channels);
  const signals = capture.channels.map(
    ({ name }, at): Signal => ({
      label: labels[at] as string,
      name,
      edges: 0,
      shortestPulseNs: Number.POSITIVE_INFINITY,
      level: UNKNOWN,
      lastEdgeNs: Number.NEGATIVE_INFINITY,
    }),
  );
  const change = (timeNs: number, channel: number, level: LogicLevel): void => {
    const signal = signals[channel] as Signal;
    if (level === UNKNOWN || level === signal.level) return;
    if (signal.level !== UNKNOWN) {
      signal.edges++;
      signal.shortestPulseNs = Math.min(signal.shortestPulseNs, timeNs - signal.lastEdgeNs);
      signal.lastEdgeNs = timeNs;
    }
    signal.level = level;
  };
  return { ...(await capture.read([...signals.keys()], { change })), signals };
}
