import type { Level } from '../../../../generators/directed/group.ts';
import type { Stream } from '../../../../spec/bus/stream.ts';
import type { DeviceInfo } from '../../../dut/dut.ts';
import type { PlayedStream } from '../../stimulus/stimulus.ts';

/** A stream, and what the golden sample answered. A level is the mean of all the plays. */
export interface SavedAnswers extends PlayedStream {
  /** The title of its directed group, the point that it probes, or "random streams". */
  readonly from: string;
  readonly plays: number;
  /** The requests that the golden sample answered in more than one way, which set no standard. */
  readonly varies: readonly number[];
}

/** All that a comparison needs of a golden sample. It holds the streams themselves, because generators change. */
export interface SavedGolden {
  readonly chip: string;
  /** ISO 8601. */
  readonly savedAt: string;
  readonly device: DeviceInfo;
  readonly level: Level;
  readonly seed: number;
  readonly suite: string;
  readonly answers: readonly SavedAnswers[];
  /** The directed streams that the level had no time for. No rule that they test can pass. */
  readonly skipped: readonly { readonly from: string; readonly stream: Stream }[];
}

/** A saved golden sample as it was read from a file. */
export interface GoldenFile extends SavedGolden {
  readonly path: string;
  readonly checksum: string;
}
