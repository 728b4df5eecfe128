import { InputError } from '../../../spec/base/input-error.ts';
import type { Capture, ReadSummary } from '../../capture/capture.ts';
import { type LogicLevel, UNKNOWN } from '../../capture/changes.ts';
import { openCapture } from '../../capture/open.ts';
import type { Source } from '../../capture/source.ts';
import { labelsOf } from './channels/names.ts';

export interface Signal {
  /** The name by which `--pins` picks this channel. */
  readonly label: string;
  readonly name: string;
  /** Changes between low and high. */
  edges: number;
  /** It is infinite for a channel with fewer than two edges. */
  shortestPulseNs: number;
  /** The last level that was known. */
  level: LogicLevel;
  lastEdgeNs: number;
}

export interface SignalSurvey extends Required<Pick<Capture, 'format' | 'timeBase' | 'remarks'>>, ReadSummary {
  readonly name: string;
  readonly signals: readonly Signal[];
}

/** Counts the edges of every channel of a capture. `rateHz` is the sample rate, where the user gave one. */
export async function surveySignals(source: Source, rateHz?: number): Promise<SignalSurvey> {
  const capture = await openCapture(source, rateHz);
  if (capture === 'stream') throw new InputError(`${source.name} is a stream file, which has bytes but no channels.`);
  if (capture === 'log') throw new InputError(`${source.name} holds decoded bytes, and has no channels.`);
  const { format, timeBase, remarks = [] } = capture;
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
  return {
    name: source.name,
    format,
    timeBase,
    remarks,
    ...(await capture.read([...signals.keys()], { change })),
    signals,
  };
}
