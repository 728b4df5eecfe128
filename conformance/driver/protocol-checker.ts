import type { Message } from '../../reports/messages/message.ts';
import { type DriverRecordDraft, finishRecord } from '../../reports/record/draft.ts';
import type { DisplayPicture, DriverRecord, Place } from '../../reports/record/driver-record.ts';
import type { Token } from '../../spec/bus/stream.ts';
import type { ChipSpec } from '../../spec/chip-spec.ts';
import { type BusFrame, type FrameListener, isSetUpGlitch, type Sender } from '../monitor/bus-frame.ts';
import { createMonitor, type Monitor } from '../monitor/monitor.ts';
import { TokenFramer } from '../monitor/token-framer.ts';
import { waveformSince } from '../monitor/waveform.ts';
import { DisplayLog } from './display/display-log.ts';
import { presetWiring, type WiringMap } from './display/wiring-map.ts';
import type { FrameEffect } from './protocol/cached-frame.ts';
import { CachedModel } from './protocol/cached-model.ts';
import { SLOW_EDGES } from './protocol/causes/cause-rules.ts';
import type { TimeAccuracy } from './protocol/causes/diagnosis.ts';
import { type ChipStart, modelAt } from './protocol/chip-start.ts';
import { driverRecord, type RunDetails } from './protocol/driver-record.ts';
import type { Violation } from './protocol/finding-log.ts';
import { FrameList } from './protocol/frame-list.ts';
import type { ParsedFrame } from './protocol/frame-parser.ts';
import { frameText } from './protocol/frame-text.ts';
import { UNKNOWN_LEVEL } from './protocol/frame-violations.ts';
import { hiddenStart } from './protocol/hidden-start.ts';
import { OpenPointLog } from './protocol/open-point-log.ts';
import type { RuleEvidence } from './protocol/rule-results.ts';
import { TimingChecker } from './protocol/timing-checker.ts';
import { ViolationTriage } from './protocol/violation-triage.ts';

export type { RunDetails, Violation };

export type FrameWatcher = (checker: ProtocolChecker, frame: BusFrame, place: Place, parsed: ParsedFrame) => void;

export interface ProtocolCheckerOptions extends TimeAccuracy {
  /** Default: `power-on`. */
  readonly start?: ChipStart | undefined;
  /** When the chip was powered. Without it, `timing.power-on` is untested. */
  readonly powerOnNs?: number | undefined;
  readonly wiring?: WiringMap | undefined;
  /** Leaves the record's lists of frames and pictures empty, for a caller that shows neither. */
  readonly brief?: boolean | undefined;
  /** A second listener, which is also told of the checker. */
  readonly watch?: FrameWatcher | undefined;
  /** Called after each frame that is more than a glitch, once the display has been updated. */
  readonly onFrame?: ((frame: BusFrame, place: Place, parsed: ParsedFrame) => void) | undefined;
}

/**
 * Checks a driver's traffic against the chip's rules as it arrives, in constant memory.
 *
 * The bus monitor turns pin levels (`step`) or stream tokens (`token`) into frames. `frame` runs each one through the
 * reference model and the checkers. `record` gives the result, and may be called at any time.
 */
export class ProtocolChecker implements FrameListener {
  /** A capture reader feeds this directly, which is faster than calling `step`. */
  readonly monitor: Monitor;
  /** Unknown levels may hide frames before the first one seen. */
  startIsHidden = false;
  private readonly framer: TokenFramer;
  private readonly chip: CachedModel;
  private readonly timing: TimingChecker;
  private readonly triage: ViolationTriage;
  private readonly display: DisplayLog;
  private readonly openPoints: OpenPointLog;
  private readonly list: FrameList;
  private readonly options: ProtocolCheckerOptions;
  private readonly counts = { ours: 0, understood: 0, foreign: 0, partial: 0, cut: 0, withAcks: 0 };
  private readonly simulationEvidence = new Map<string, RuleEvidence>();
  private readonly startedAt = new Date().toISOString();
  private hasBegun = false;
  private hasEdges = false;
  /** The previous frame ended in a START, with no STOP before it. */
  private restarted = false;

  constructor(spec: ChipSpec, options: ProtocolCheckerOptions, makeMonitor = createMonitor) {
    const { resolutionNs, start = 'power-on', wiring = presetWiring(spec), brief } = options;
    this.options = options;
    this.monitor = makeMonitor(spec['x-bus'], this, resolutionNs ?? 1);
    this.framer = new TokenFramer(spec['x-bus'], (frame) => this.frame(frame));
    this.chip = new CachedModel(modelAt(spec, start));
    const { chip } = this.chip.model;
    this.timing = new TimingChecker(spec, resolutionNs, options.powerOnNs, this.monitor.stopwatch);
    this.display = new DisplayLog(chip, wiring, this.chip.displayState().view, this.chip.ram);
    this.triage = new ViolationTriage(this.chip, this.timing, this.monitor.recent, { ...options, start, wiring });
    this.openPoints = new OpenPointLog(chip);
    this.list = new FrameList(!brief);
  }

  /** What the display shows after the frames that have ended so far. */
  get picture(): DisplayPicture {
    return this.display.picture;
  }

  /** The frame that last changed the picture. */
  get lastChange(): Place | undefined {
    return this.display.lastChange;
  }

  /** How many frames so far had a whole byte and were for this chip. */
  get chipFrames(): number {
    return this.counts.ours;
  }

  /** Where the findings that are decided so far point. */
  get findingPlaces(): readonly Place[] {
    return [...this.triage.log.places, ...this.timing.places];
  }

  /** Late rises have changed what the chip received. That is only a warning, but the run cannot pass. */
  get risesTooLate(): boolean {
    return this.triage.log.has(SLOW_EDGES);
  }

  /**
   * Takes the bus after each change, as a sum of the constants in monitor/portable/levels.ts. The first call gives the
   * starting levels. `CHIP_EDGE` and `SYNTHESISED` describe this one change.
   */
  step(timeNs: number, levels: number): void {
    this.monitor.step(timeNs, levels);
  }

  /** Takes traffic that has no timing and no ACKs. `line` is its place in a stream file. */
  token(token: Token, timeNs: number, line?: number): void {
    this.triage.noteUnrecordedReads();
    this.framer.take(token, timeNs, line);
  }

  senderAfter(firstByte: number): Sender {
    return this.chip.parser.senderAfter(firstByte);
  }

  frame(frame: BusFrame): void {
    const { restarted, triage, timing } = this;
    const isGlitch = isSetUpGlitch(frame);
    const hasBytes = frame.bytes.length > 0;
    this.restarted = frame.ending === 'restart' && !isGlitch;
    if (isGlitch || (!hasBytes && frame.ending === 'cut')) {
      if (isGlitch) triage.noteEmptyFrame();
      this.monitor.stopwatch.discard();
      return;
    }
    if (!this.hasBegun) this.checkLeadIn(frame);
    triage.settle(frame);
    const place = this.list.placeOf(frame);
    const effect = this.chip.apply(frame, restarted);
    const { parsed, shown } = effect;
    this.openPoints.dependOn(parsed.points, place, parsed.other);
    let faults = this.checkFunction(frame, effect, place);
    if (hasBytes) this.counts[parsed.kind]++;
    if (shown && hasBytes) faults = timing.commit(frame, place, faults);
    else this.monitor.stopwatch.discard();
    this.list.add(frame, parsed.meaning, triage.hold(frame, parsed, place, faults));
    this.options.onFrame?.(frame, place, parsed);
    this.options.watch?.(this, frame, place, parsed);
  }

  /** The chip loses power and gets it back. */
  power(timeNs: number): void {
    this.framer.close(timeNs, 'cut');
    this.triage.power({ timeNs });
    this.openPoints.power();
    this.display.update(this.chip.power().view, this.chip.ram, { timeNs });
  }

  /** Adds a violation that the traffic does not show. One inside a frame is tied to that frame when it ends. */
  report(violation: Violation, timeNs: number): void {
    this.triage.report(violation, timeNs);
  }

  /** Says how often `bus.contention` or `bus.early-sample` could have been seen. A `reason` leaves it untested. */
  observed(rule: string, times: number, reason?: Message): void {
    this.simulationEvidence.set(rule, { observed: times, reason });
  }

  /** Ends the traffic, and checks the frame that is still open, if there is one. */
  end(timeNs: number): void {
    this.monitor.end(timeNs);
    this.framer.close(timeNs, 'abandoned');
  }

  record(run: RunDetails): DriverRecord {
    return finishRecord(this.draft(run));
  }

  /** The record before `finishRecord`, for a caller that adds sentences of its own. */
  draft(run: RunDetails): DriverRecordDraft {
    const { triage, timing, display, openPoints, list, counts, simulationEvidence, startedAt, hasEdges } = this;
    triage.settle();
    const parts = { model: this.chip.model, triage, timing, display, openPoints, list };
    const facts = { counts, simulationEvidence, startedAt, hasEdges, edges: this.monitor.edges };
    return driverRecord({ ...this.options, ...parts, ...facts }, run);
  }

  /** Runs the checks of a frame that is addressed to this chip, and returns the functional rules that it breaks. */
  private checkFunction(frame: BusFrame, { parsed, shown, fade }: FrameEffect, place: Place): readonly string[] {
    if (shown === undefined) return parsed.faults;
    const { triage, counts, openPoints } = this;
    const { command } = parsed;
    const hasBytes = frame.bytes.length > 0;
    const address = command?.form.body === 'data' ? (command.fields.address ?? 0) : undefined;
    const changed = this.display.afterFrame(shown.view, this.chip.ram, place, address);
    openPoints.dependOn(shown.points, place);
    openPoints.afterCommand(command, shown.view.on === true, place);
    if (frame.acks !== '') counts.withAcks++;
    if (hasBytes && !parsed.faults.includes('command.undefined')) counts.understood++;
    if (frame.ending === 'cut') counts.cut++;
    if (frame.ending === 'obscured') triage.log.add(UNKNOWN_LEVEL, place, hasBytes ? frameText(frame) : undefined);
    if (fade && changed) triage.log.add(fade, place, frameText(frame));
    return triage.check(frame, parsed, shown, place);
  }

  /** Looks at the edges before the first frame, where unknown levels may hide an earlier one. */
  private checkLeadIn(first: BusFrame): void {
    const waveform = waveformSince(this.monitor.recent, Number.NEGATIVE_INFINITY);
    this.hasBegun = true;
    this.hasEdges = waveform.length > 0;
    this.triage.noteCaptureStart(waveform[0]?.timeNs ?? first.startNs);
    const hidden = hiddenStart(waveform, first, this.chip.model.chip.spec['x-bus']);
    this.startIsHidden = hidden !== undefined;
    if (hidden === undefined || hidden.fromOutset) return;
    const { frame } = hidden;
    const { parsed, shown } = this.chip.apply(frame, false);
    this.checkFunction(frame, { parsed, shown }, this.list.placeOf(frame));
  }
}
