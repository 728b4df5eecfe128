import type { Message } from '../../reports/messages/message.ts';
import type { Stream } from '../../spec/bus/stream.ts';
import type { Target } from '../target.ts';

export const LEVELS = ['quick', 'standard', 'thorough'] as const;
export type Level = (typeof LEVELS)[number];

/** Makes a group's streams, or none where the chip or the device lacks what the group tests. */
export type GroupStreams = (target: Target, level: Level) => Stream[];

/** A group is a set of directed streams that test one thing. They depend on no seed. */
export interface Group {
  readonly title: Message;
  /** The lowest level that runs the group. */
  readonly from: Level;
  /** The group uses the time that the others leave, and is cut to fit. The cut depends on the chip, never on the device. */
  readonly fillsRoom?: boolean;
  /** The group is short enough to repeat, so a step in brightness that is barely too small can be told from jitter. */
  readonly weighsCloseCalls?: boolean;
  /** The group only writes and looks, so an LED that fails here would fail everywhere. */
  readonly mapsLeds?: boolean;
  readonly streams: GroupStreams;
}
