import type { BusFormat, BusFrame } from '../../bus/bus-frame.ts';
import { createDecoder } from '../../bus/decoder.ts';
import type { Capture, ChangeSink, Level } from '../../capture/capture.ts';

const CHANGES_KEPT = 3000;

interface Track {
  readonly times: number[];
  readonly levels: Level[];
}

/** The first changes of some channels, held in memory so that they can be decoded in many ways. */
export class Excerpt {
  private readonly tracks = new Map<number, Track>();
  private fullTracks = 0;
  private readonly sampleNs: number;

  private constructor(capture: Capture, channels: readonly number[]) {
    this.sampleNs = capture.timeBase.resolutionNs ?? 1;
    for (const channel of channels) this.tracks.set(channel, { times: [], levels: [] });
  }

  /** Reads on until the file ends, or until `isEnough` says so when one more channel has filled up. */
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
    const decoder = createDecoder(format, listener, this.sampleNs);
    const tracks = channels.map(
      (channel): Track => this.tracks.get(channel) ?? { times: [-Number.MAX_VALUE], levels: [1] },
    );
    const horizonNs = Math.min(...tracks.map(({ times }) => times[CHANGES_KEPT - 1] ?? Number.MAX_VALUE));
    const next = tracks.map(() => 0);
    const timeOf = (line: number): number => tracks[line]?.times[next[line] as number] ?? Number.POSITIVE_INFINITY;
    let lastNs = 0;
    for (;;) {
      let line = timeOf(1) < timeOf(0) ? 1 : 0;
      if (timeOf(2) < timeOf(line)) line = 2;
      if (timeOf(line) > horizonNs) break;
      lastNs = timeOf(line);
      decoder.change(lastNs, line, tracks[line]?.levels[(next[line] as number)++] as Level);
    }
    decoder.end(lastNs);
    return frames;
  }

  private add(timeNs: number, channel: number, level: Level): void {
    const { times, levels } = this.tracks.get(channel) as Track;
    if (times.length === CHANGES_KEPT || levels.at(-1) === level) return;
    levels.push(level);
    if (times.push(timeNs) === CHANGES_KEPT) this.fullTracks++;
  }
}
