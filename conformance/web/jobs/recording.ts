import type { Message } from '../../../reports/messages/message.ts';
import type { DisplayPicture, Place } from '../../../reports/record/driver-record.ts';
import type { Capture } from '../../capture/capture.ts';
import type { ParsedFrame } from '../../driver/protocol/frame-parser.ts';
import type { ProtocolChecker } from '../../driver/protocol-checker.ts';
import type { BusFrame } from '../../monitor/bus-frame.ts';

/** These keep a tab within about half a gigabyte. The verdict covers the whole file all the same. */
const MOST_FRAMES = 500_000;
const MOST_EDGES = 20_000_000;

export interface RecordedFrame extends Pick<BusFrame, 'bytes' | 'acks'> {
  /** Its extent on the timeline. */
  readonly start: number;
  readonly end: number;
  readonly timeNs: number;
  readonly meaning: Message;
  readonly faults: readonly string[];
  /** The display after it. Frames that change nothing share one object. */
  readonly picture: DisplayPicture;
}

/** The changes of one line. A level is 0, 1, or 2 for unknown. */
export interface RecordedLine {
  readonly name: string;
  readonly times: Float64Array;
  readonly levels: Uint8Array;
}

/** Everything that the timeline draws. A file with no edges has no `lines`, and its timeline counts frames. */
export interface Recording {
  readonly frames: readonly RecordedFrame[];
  readonly lines: readonly RecordedLine[];
  readonly start: number;
  readonly end: number;
  /** It holds only the start of the file. */
  readonly isCut: boolean;
}

/** Keeps every frame with its picture, where a record keeps only the ends of a long history. */
export class Recorder {
  private frames: RecordedFrame[] = [];
  private checker: ProtocolChecker | undefined;

  take(checker: ProtocolChecker, frame: BusFrame, place: Place, { meaning, faults }: ParsedFrame): void {
    // A file is played again when its start turns out to be the chip's power-on.
    if (checker !== this.checker) [this.checker, this.frames] = [checker, []];
    if (place.frame === undefined || this.frames.length === MOST_FRAMES) return;
    const { startNs, endNs, bytes, acks, line } = frame;
    // Only a stream file can change the picture between two frames, by a power cycle.
    const before = checker.lastChange === place || line !== undefined ? undefined : this.frames.at(-1)?.picture;
    const picture = before ?? checker.picture;
    this.frames.push({ start: startNs, end: endNs, timeNs: startNs, bytes, acks, meaning, faults, picture });
  }

  /** For a file that has bytes but no edges. */
  withoutEdges(): Recording {
    const frames = this.frames.map((frame, at) => ({ ...frame, start: at + 0.05, end: at + 0.95 }));
    return { frames, lines: [], start: 0, end: Math.max(1, frames.length), isCut: frames.length === MOST_FRAMES };
  }

  /** Reads the capture again for the edges of these channels, which are named by their lines. */
  async withEdges(capture: Capture, channels: ReadonlyMap<string, number>): Promise<Recording> {
    const { frames } = this;
    const times = Array.from(channels, (): number[] => []);
    const levels = Array.from(channels, (): number[] => []);
    let [edges, lastNs] = [0, 0];
    const { endNs } = await capture.read([...channels.values()], {
      change(timeNs, line, level) {
        if (levels[line]?.at(-1) === level) return;
        times[line]?.push(timeNs);
        levels[line]?.push(level);
        edges++;
        lastNs = timeNs;
      },
      satisfied: () => edges >= MOST_EDGES,
    });
    const lines = [...channels.keys()].map((name, at) => ({
      name,
      times: Float64Array.from(times[at] ?? []),
      levels: Uint8Array.from(levels[at] ?? []),
    }));
    const start = Math.min(endNs, ...lines.map((line) => line.times[0] ?? endNs));
    const ends = [
      endNs,
      ...(edges >= MOST_EDGES ? [lastNs] : []),
      ...frames.slice(MOST_FRAMES - 1).map(({ end }) => end),
    ];
    return { frames, lines, start, end: Math.max(start + 1, Math.min(...ends)), isCut: ends.length > 1 };
  }
}
