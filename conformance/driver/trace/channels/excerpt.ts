import type { Capture } from '../../../capture/capture.ts';
import { type ChangeSink, type Changes, deliver, type LogicLevel } from '../../../capture/changes.ts';
import type { BusFormat, BusFrame } from '../../../monitor/bus-frame.ts';
import { fastMonitors } from '../../../monitor/wasm/fast-monitor.ts';

const CHANGES_KEPT = 3000;

interface Track {
  readonly times: number[];
  readonly levels: LogicLevel[];
}

const ALWAYS_HIGH: Track = { times: [-Number.MAX_VALUE], levels: [1] };
const ABSENT: Track = { times: [], levels: [] };

/** The first changes of some channels, held in memory so that they can be decoded in many ways. */
export class Excerpt {
  private readonly tracks = new Map<number, Track>();
  private readonly makeMonitor = fastMonitors();
  private fullTracks = 0;
  private readonly sampleNs: number;

  private constructor(capture: Capture, channels: readonly number[]) {
    this.sampleNs = capture.timeBase.resolutionNs ?? 1;
    for (const channel of channels) this.tracks.set(channel, { times: [], levels: [] });
  }

  /** Reads until the file ends or every channel has `CHANGES_KEPT`. Each time one fills up, `isEnough` may stop it early. */
  static async of(
    capture: Capture,
    channels: readonly number[],
    isEnough: (excerpt: Excerpt) => boolean,
  ): Promise<Excerpt> {
    const excerpt = new Excerpt(capture, channels);
    let askedAt = 0;
    const sink: ChangeSink = {
      change: (timeNs, index, level) => excerpt.add(timeNs, channels[index] as number, level),
      satisfied() {
        if (excerpt.fullTracks === askedAt) return false;
        askedAt = excerpt.fullTracks;
        return askedAt === channels.length || isEnough(excerpt);
      },
    };
    await capture.read(channels, sink);
    return excerpt;
  }

  edgesOf(channel: number): number {
    return Math.max(0, (this.tracks.get(channel)?.times.length ?? 0) - 1);
  }

  /** The frames on these channels, given as CLK, DIO and STB. A channel of -1 stays high. */
  decode(format: BusFormat, channels: readonly number[]): BusFrame[] {
    const frames: BusFrame[] = [];
    const listener = { senderAfter: () => 'host' as const, frame: (frame: BusFrame) => frames.push(frame) };
    const tracks = [0, 1, 2].map((line) => {
      const channel = channels[line];
      return channel === undefined ? ABSENT : (this.tracks.get(channel) ?? ALWAYS_HIGH);
    });
    const changes = merged(tracks);
    const monitor = this.makeMonitor(format, listener, this.sampleNs);
    deliver(changes, monitor);
    monitor.end(changes.timesNs.at(-1) ?? 0);
    return frames;
  }

  private add(timeNs: number, channel: number, level: LogicLevel): void {
    const { times, levels } = this.tracks.get(channel) as Track;
    if (times.length === CHANGES_KEPT || levels.at(-1) === level) return;
    levels.push(level);
    if (times.push(timeNs) === CHANGES_KEPT) this.fullTracks++;
  }
}

/** The changes of three lines in the order of time, up to the end of the first track that is full. */
function merged(tracks: readonly Track[]): Changes {
  const horizonNs = Math.min(...tracks.map(({ times }) => times[CHANGES_KEPT - 1] ?? Number.MAX_VALUE));
  const next = new Int32Array(tracks.length);
  const dueNs = Float64Array.from(tracks, ({ times }) => times[0] ?? Number.POSITIVE_INFINITY);
  const timesNs = new Float64Array(tracks.reduce((total, { times }) => total + times.length, 0));
  const codes = new Int32Array(timesNs.length);
  let count = 0;
  for (; ; count++) {
    let line = (dueNs[1] as number) < (dueNs[0] as number) ? 1 : 0;
    if ((dueNs[2] as number) < (dueNs[line] as number)) line = 2;
    if ((dueNs[line] as number) > horizonNs) break;
    const { times, levels } = tracks[line] as Track;
    const at = (next[line] as number)++;
    timesNs[count] = dueNs[line] as number;
    codes[count] = 4 * line + (levels[at] as LogicLevel);
    dueNs[line] = at + 1 < times.length ? (times[at + 1] as number) : Number.POSITIVE_INFINITY;
  }
  return { timesNs: timesNs.subarray(0, count), codes: codes.subarray(0, count) };
}
