import { type ChangeSink, type Level, UNKNOWN } from '../capture/capture.ts';
import { CLK, CONTROL_UNKNOWN, DIO, DIO_UNKNOWN, STB } from './lines.ts';

const BATCH = 4096;

export interface LevelSink {
  step(timeNs: number, levels: number): void;
}

/**
 * Joins the changes that share a time into one set of bus levels. It hands them on in batches, which keeps the
 * reader's loop and the decoder's apart, and each small enough to compile quickly.
 */
export class Sampler implements ChangeSink {
  private readonly times = new Float64Array(BATCH);
  /** The lines that are high, and above them those that are unknown. */
  private readonly states = new Uint8Array(BATCH);
  private count = 0;
  private timeNs = Number.NaN;
  private state: number;
  private sent = -1;
  private readonly lineOf: Uint8Array;
  private readonly sink: LevelSink;
  private readonly signal: AbortSignal | undefined;

  /** `channels` are those of CLK, DIO and, on a three-wire bus, STB. */
  constructor(channels: readonly number[], sink: LevelSink, signal?: AbortSignal) {
    this.lineOf = new Uint8Array(Math.max(...channels) + 1);
    for (const [line, channel] of channels.entries()) this.lineOf[channel] = 1 << line;
    this.state = DIO | (((1 << channels.length) - 1) << 3);
    this.sink = sink;
    this.signal = signal;
  }

  change(timeNs: number, channel: number, level: Level): void {
    if (timeNs !== this.timeNs) {
      if (this.count === BATCH) this.flush();
      this.times[this.count++] = timeNs;
      this.timeNs = timeNs;
    }
    const line = this.lineOf[channel] as number;
    this.state = level === UNKNOWN ? this.state | (line << 3) : (this.state & ~(line | (line << 3))) | (line * level);
    this.states[this.count - 1] = this.state;
  }

  satisfied(): boolean {
    return this.signal?.aborted ?? false;
  }

  /** Call it after the last change. */
  flush(): void {
    const { times, states, sink, count } = this;
    this.count = 0;
    for (let at = 0; at < count; at++) {
      const state = states[at] as number;
      const levels = state < 8 ? state : withUnknowns(state & 7, state >> 3);
      if (levels === this.sent) continue;
      this.sent = levels;
      sink.step(times[at] as number, levels);
    }
  }
}

function withUnknowns(high: number, unknown: number): number {
  return high | (unknown & DIO ? DIO_UNKNOWN : 0) | (unknown & (CLK | STB) ? CONTROL_UNKNOWN : 0);
}
