import type { DisplayPicture, DriverRecord } from '../../reports/record/driver-record.ts';
import type { Token } from '../../spec/bus/stream.ts';
import type { ChipSpec } from '../../spec/chip-spec.ts';
import type { BusDecoder, BusFrame } from './bus/bus-frame.ts';
import { createDecoder } from './bus/decoder.ts';
import { CLK, DIO, STB, SYNTHESISED } from './bus/lines.ts';
import { TokenFramer } from './bus/token-framer.ts';
import { driverRecord, type RunDetails } from './judge/driver-record.ts';
import type { Fault } from './judge/finding-log.ts';
import { FrameJudge, type FrameJudgeOptions } from './judge/frame-judge.ts';
import type { Evidence } from './judge/rule-results.ts';

export type { Fault, FrameJudgeOptions as JudgeOptions, RunDetails };

/** How many lines a set of bits holds. */
const LINES_IN = [0, 1, 1, 2, 1, 2, 2, 3];

/**
 * Judges a driver from its traffic as it comes, in constant memory. Feed it pin levels, bus tokens or whole frames;
 * call `end` when the traffic is over, and `record` at any time.
 */
export class DriverJudge {
  private levels = -1;
  private edges = 0;
  private readonly startedAt = new Date().toISOString();
  private readonly evidence = new Map<string, Evidence>();
  private readonly frames: FrameJudge;
  private readonly decoder: BusDecoder;
  private readonly framer: TokenFramer;
  private readonly resolutionNs: number | null;

  constructor(spec: ChipSpec, options: FrameJudgeOptions) {
    this.resolutionNs = options.resolutionNs;
    this.frames = new FrameJudge(spec, options);
    this.decoder = createDecoder(spec['x-bus'], this.frames, this.frames.timing, options.resolutionNs ?? 1);
    this.framer = new TokenFramer(spec['x-bus'], (frame) => this.frame(frame));
  }

  /** What the display shows after the frames that have ended so far. */
  get picture(): DisplayPicture {
    return this.frames.display.picture;
  }

  /** How many frames so far had a whole byte and were for this chip. */
  get chipFrames(): number {
    return this.frames.counts.ours;
  }

  /**
   * Takes the bus after each change, as a sum of the constants in bus/lines.ts. The first call gives the starting
   * levels. `CHIP_EDGE` and `SYNTHESISED` describe this one change.
   */
  step(timeNs: number, levels: number): void {
    if (this.levels >= 0) this.edges += LINES_IN[(levels ^ this.levels) & (CLK | DIO | STB)] as number;
    this.levels = levels;
    if (levels & SYNTHESISED) this.frames.timing.synthesisedEdge(timeNs);
    this.decoder.step(timeNs, levels);
  }

  /** Takes traffic that has no timing and no ACKs. `line` is its place in a stream file. */
  token(token: Token, timeNs: number, line?: number): void {
    this.framer.take(token, timeNs, line);
  }

  /** Takes a whole frame that has no timing. */
  frame(frame: BusFrame): void {
    this.frames.frame(frame);
  }

  /** The chip loses power and gets it back. */
  power(timeNs: number): void {
    this.framer.close(timeNs, 'cut');
    this.frames.power({ timeNs });
  }

  /** Adds a fault that the traffic does not show. One inside a frame is tied to that frame when it ends. */
  report(fault: Fault, timeNs: number): void {
    this.frames.report(fault, timeNs);
  }

  /** Says how often `bus.contention` or `bus.early-sample` could have been seen. A `reason` leaves it untested. */
  observed(rule: string, times: number, reason?: string): void {
    this.evidence.set(rule, { observed: times, reason });
  }

  /** Judges the frame that is still open, if there is one. */
  end(timeNs: number): void {
    this.decoder.end(timeNs);
    this.framer.close(timeNs, 'abandoned');
  }

  record(run: RunDetails): DriverRecord {
    const { resolutionNs, startedAt, edges, evidence } = this;
    return driverRecord(this.frames, { resolutionNs, startedAt, edges, evidence }, run);
  }
}
