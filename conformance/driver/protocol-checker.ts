import type { DisplayPicture, DriverRecord } from '../../reports/record/driver-record.ts';
import type { Token } from '../../spec/bus/stream.ts';
import type { ChipSpec } from '../../spec/chip-spec.ts';
import type { BusFrame } from '../monitor/bus-frame.ts';
import { createDecoder, type Decoder } from '../monitor/decoder.ts';
import { TokenFramer } from '../monitor/token-framer.ts';
import { SLOW_EDGES } from './protocol/causes/cause-rules.ts';
import { driverRecord, type RunDetails } from './protocol/driver-record.ts';
import type { Violation } from './protocol/finding-log.ts';
import { FrameChecker, type FrameCheckerOptions } from './protocol/frame-checker.ts';
import type { RuleEvidence } from './protocol/rule-results.ts';

export type { FrameCheckerOptions, RunDetails, Violation };

/**
 * Judges a driver from its traffic as it comes, in constant memory. Feed it pin levels, bus tokens or whole frames;
 * call `end` when the traffic is over, and `record` at any time.
 */
export class ProtocolChecker {
  /** A capture's changes go straight to it. */
  readonly decoder: Decoder;
  private readonly startedAt = new Date().toISOString();
  private readonly evidence = new Map<string, RuleEvidence>();
  private readonly frames: FrameChecker;
  private readonly framer: TokenFramer;
  private readonly resolutionNs: number | null;

  constructor(spec: ChipSpec, options: FrameCheckerOptions, makeDecoder = createDecoder) {
    this.resolutionNs = options.resolutionNs;
    this.frames = new FrameChecker(spec, options, makeDecoder);
    this.decoder = this.frames.decoder;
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

  /** Unknown levels may hide frames before the first one seen. */
  get startIsHidden(): boolean {
    return this.frames.startIsHidden;
  }

  /**
   * Takes the bus after each change, as a sum of the constants in bus/portable/levels.ts. The first call gives the
   * starting levels. `CHIP_EDGE` and `SYNTHESISED` describe this one change.
   */
  step(timeNs: number, levels: number): void {
    this.decoder.step(timeNs, levels);
  }

  /** Takes traffic that has no timing and no ACKs. `line` is its place in a stream file. */
  token(token: Token, timeNs: number, line?: number): void {
    this.frames.book.keys.readsAreMadeUp = true;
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
  report(fault: Violation, timeNs: number): void {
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
    const { resolutionNs, startedAt, evidence } = this;
    const { edges } = this.decoder;
    const { frames } = this;
    frames.settle(run.source.durationNs);
    const { risesTooLate } = this;
    const record = driverRecord(frames, { resolutionNs, startedAt, edges, evidence, risesTooLate }, run);
    return { ...record, frames: frames.book.marked(record.frames) };
  }

  /** Late rises have changed what the chip took. That is only a warning against the driver, but it is no pass. */
  get risesTooLate(): boolean {
    return this.frames.book.log.has(SLOW_EDGES);
  }
}
