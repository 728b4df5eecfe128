import { type ChangeSink, type Level, UNKNOWN } from '../capture/capture.ts';
import { CLK, CONTROL_UNKNOWN, DIO, DIO_UNKNOWN, STB } from './lines.ts';

export interface LevelSink {
  step(timeNs: number, levels: number): void;
}

/** Joins the changes that share a time into one set of bus levels. */
export class Sampler implements ChangeSink {
  private timeNs = Number.NEGATIVE_INFINITY;
  private high = DIO;
  private unknown: number;
  private sent = -1;
  private readonly lineOf: Uint8Array;
  private readonly sink: LevelSink;
  private readonly signal: AbortSignal | undefined;

  /** `channels` are those of CLK, DIO and, on a three-wire bus, STB. */
  constructor(channels: readonly number[], sink: LevelSink, signal?: AbortSignal) {
    this.signal = signal;
    this.lineOf = new Uint8Array(Math.max(...channels) + 1);
    for (const [line, channel] of channels.entries()) this.lineOf[channel] = 1 << line;
    this.unknown = (1 << channels.length) - 1;
    this.sink = sink;
  }

  change(timeNs: number, channel: number, level: Level): void {
    if (timeNs !== this.timeNs) this.flush();
    this.timeNs = timeNs;
    const line = this.lineOf[channel] as number;
    if (level === UNKNOWN) this.unknown |= line;
    else {
      this.unknown &= ~line;
      this.high = level ? this.high | line : this.high & ~line;
    }
  }

  satisfied(): boolean {
    return this.signal?.aborted ?? false;
  }

  flush(): void {
    const { unknown } = this;
    const levels = this.high | (unknown & DIO ? DIO_UNKNOWN : 0) | (unknown & (CLK | STB) ? CONTROL_UNKNOWN : 0);
    if (levels === this.sent || this.timeNs === Number.NEGATIVE_INFINITY) return;
    this.sent = levels;
    this.sink.step(this.timeNs, levels);
  }
}
