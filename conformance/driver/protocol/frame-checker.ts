import type { ReferenceModel } from '../../../model/reference-model.ts';
import type { DisplayPicture, LeanedPoint, Place } from '../../../reports/record/driver-record.ts';
import type { ChipSpec } from '../../../spec/chip-spec.ts';
import { type BusFrame, type FrameListener, isSetUpGlitch, type Sender } from '../../monitor/bus-frame.ts';
import type { createDecoder, Decoder, Watch } from '../../monitor/decoder.ts';
import { POWER_ON } from '../../monitor/portable/intervals.ts';
import { waveformSince } from '../../monitor/waveform.ts';
import { DisplayLog } from '../display/display-log.ts';
import { viewOf } from '../display/view.ts';
import { presetWiring, type WiringMap } from '../display/wiring-map.ts';
import type { CachedPicture } from './cached-frame.ts';
import { CAUSES, SLOW_EDGES, STRAY_STOP } from './causes/cause-rules.ts';
import { type ChipStart, modelAt, switchOn } from './chip-start.ts';
import { type DriverRule, driverRulesOf } from './driver-rules.ts';
import { FaultBook } from './fault-book.ts';
import type { FindingLog, Violation, ViolationGroup } from './finding-log.ts';
import { FollowedChip } from './followed-chip.ts';
import { UNKNOWN_LEVEL } from './frame-faults.ts';
import { FrameList } from './frame-list.ts';
import type { FrameReading } from './frame-reader.ts';
import { frameText } from './frame-text.ts';
import { hiddenStart } from './hidden-start.ts';
import type { RuleEvidence } from './rule-results.ts';
import { TimingLedger } from './timing-ledger.ts';
import { IMPOSSIBLE_KEY } from './watches/key-watch.ts';
import { PowerOnWatch } from './watches/power-on-watch.ts';

export interface FrameCheckerOptions {
  /** How far a measured time may be from the truth: 0 in a simulation, null when there is no real time base. */
  readonly resolutionNs: number | null;
  /** The edges come from a simulated host, so what is wrong with them is not guessed at. */
  readonly simulated?: boolean | undefined;
  /** Default: `power-on`. */
  readonly start?: ChipStart | undefined;
  /** When the chip was powered. Without it, `timing.power-on` is untested. */
  readonly powerOnNs?: number | undefined;
  readonly wiring?: WiringMap | undefined;
  /** Leaves the record's lists of frames and pictures empty, for a caller that shows neither. */
  readonly brief?: boolean | undefined;
  /** Called after each frame that is more than a glitch, when the display has taken it in. */
  readonly onFrame?: ((frame: BusFrame, place: Place, reading: FrameReading) => void) | undefined;
}

/** Judges whole frames, one after the other, and keeps what the record needs of them. */
export class FrameChecker implements FrameListener {
  /** It hands its frames to this judge. */
  readonly decoder: Decoder;
  readonly rules: readonly DriverRule[];
  readonly book: FaultBook;
  readonly list: FrameList;
  readonly brief: boolean;
  readonly timing: TimingLedger;
  readonly display: DisplayLog;
  /** `understood` are those of `ours` whose first byte the datasheet gives a meaning. */
  readonly counts = { ours: 0, understood: 0, foreign: 0, partial: 0, cut: 0, withAcks: 0 };
  /** The last frame that changed the picture or, failing that, the last one for this chip. */
  lastChange: Place | undefined;
  everOn: boolean;
  /** Unknown levels may hide frames before the first one seen. */
  startIsHidden = false;
  /** The points whose first reading the ACKs rule out, with the reading that was followed instead. */
  readonly otherReadings = new Map<string, string>();
  private hasBegun = false;
  /** The frames are decoded from edges. */
  private fromWire = false;
  private endNs = 0;
  private changed = false;
  private restarted = false;
  /** Faults reported from outside since the last frame, with their groups where they opened one. */
  private reported = new Map<string, { readonly timeNs: number; readonly group: ViolationGroup | undefined }>();
  private readonly leanedOn = new Map<string, { count: number; readonly first: Place }>();
  private readonly powerOn: PowerOnWatch;
  private readonly chip: FollowedChip;
  private readonly watch: Watch;
  private readonly options: FrameCheckerOptions;

  constructor(spec: ChipSpec, options: FrameCheckerOptions, makeDecoder: typeof createDecoder) {
    this.decoder = makeDecoder(spec['x-bus'], this, options.resolutionNs ?? 1);
    this.watch = this.decoder.watch;
    this.options = options;
    this.brief = options.brief ?? false;
    this.list = new FrameList(!this.brief);
    this.chip = new FollowedChip(modelAt(spec, options.start ?? 'power-on'));
    this.powerOn = new PowerOnWatch(this.model.chip);
    this.rules = driverRulesOf(spec);
    this.timing = new TimingLedger(spec, options.resolutionNs, this.watch);
    const { view } = this.chip.look();
    this.display = new DisplayLog(this.model.chip, options.wiring ?? presetWiring(spec), view, this.chip.ram);
    this.everOn = view.on === true;
    const { chip, rules, timing, decoder } = this;
    const mayJoinLate = (options.start ?? 'power-on') !== 'power-on';
    this.book = new FaultBook({ chip, rules, timing, edges: decoder.recent }, { ...options, mayJoinLate });
  }

  /** All faults up to the last `settle`, but for those of timing. */
  get log(): FindingLog {
    return this.book.wholeLog(this.endNs);
  }

  /** The chip after the frames so far. */
  get model(): ReferenceModel {
    return this.chip.model;
  }

  senderAfter(firstByte: number): Sender {
    return this.chip.reader.senderAfter(firstByte);
  }

  frame(frame: BusFrame): void {
    const { restarted, watch } = this;
    const glitch = isSetUpGlitch(frame);
    this.restarted = frame.ending === 'restart' && !glitch;
    if (glitch || (frame.bytes.length === 0 && frame.ending === 'cut')) {
      if (glitch) this.book.causes.sawEmptyFrame = true;
      watch.discard();
      return;
    }
    if (!this.hasBegun) this.lookBefore(frame);
    this.book.settle(frame);
    const place = this.list.placeOf(frame);
    const { reading, look, fade } = this.chip.take(frame, restarted);
    this.lean(reading.points, place);
    if (reading.other) this.otherReadings.set(reading.other.point, reading.other.reading);
    let faults = look ? this.judge(frame, reading, look, fade, place) : reading.faults;
    if (frame.bytes.length > 0) this.counts[reading.kind]++;
    if (look && frame.bytes.length > 0) {
      const { powerOnNs } = this.options;
      if (powerOnNs !== undefined) watch.measure(POWER_ON, frame.startNs - powerOnNs, frame.startNs);
      faults = this.timing.commit(frame, place, faults);
    } else watch.discard();
    this.book.hold(frame, reading, place, faults);
    if (this.reported.size > 0) faults = this.claimReported(frame, place, faults);
    this.list.add(frame, reading.meaning, faults);
    this.options.onFrame?.(frame, place, reading);
  }

  report(fault: Violation, timeNs: number): void {
    if (fault.rule === SLOW_EDGES) this.book.causes.noteLateRise(timeNs);
    const group = this.book.log.add(fault, { timeNs }) ?? this.reported.get(fault.rule)?.group;
    this.reported.set(fault.rule, { timeNs, group });
  }

  /** Takes the traffic so far to be all that there is to know about its last frame. */
  settle(endNs: number): void {
    this.endNs = endNs;
    this.book.settle();
  }

  power(place: Place): void {
    this.book.power(place);
    this.powerOn.power();
    this.display.update(this.chip.power().view, this.chip.ram, place);
  }

  /** What the display would show if it were switched on now. */
  pictureIfOn(): DisplayPicture {
    const { model } = this;
    const undo = model.state.checkpoint();
    switchOn(model.state);
    const view = viewOf(model);
    undo();
    return this.display.peek(view, this.chip.ram);
  }

  /** What a rule had to go on, where that is not simply every frame. */
  evidenceFor(rule: string): RuleEvidence | undefined {
    const { reads } = this.book.keys;
    if (rule === IMPOSSIBLE_KEY) return { observed: reads, reason: reads === 0 ? 'no key byte was seen' : undefined };
    if (!CAUSES.includes(rule)) return undefined;
    if (!this.fromWire) return { observed: 0, reason: 'the input has no edges' };
    const isUntimed = this.options.simulated && this.options.resolutionNs === null && rule !== STRAY_STOP;
    return isUntimed ? { observed: 0, reason: 'there is no real time base' } : undefined;
  }

  leanedPoints(): LeanedPoint[] {
    const points = this.model.chip.spec['x-points'];
    const defaults = this.powerOn.leanedOn.map(([point, first]) => [point, { count: 1, first }] as const);
    return [...new Map([...this.leanedOn, ...defaults])].map(([point, use]) => ({
      point,
      reading: this.otherReadings.get(point) ?? points[point]?.readings[0]?.id ?? '',
      ...use,
    }));
  }

  /** Takes in a frame for this chip, and gives the rules that it breaks. */
  private judge(
    frame: BusFrame,
    reading: FrameReading,
    look: CachedPicture,
    fade: Violation | undefined,
    place: Place,
  ): readonly string[] {
    const { view, points } = look;
    const { book, counts } = this;
    const { log } = book;
    const address = reading.command?.form.body === 'data' ? (reading.command.fields.address ?? 0) : undefined;
    const changed = this.display.update(view, this.chip.ram, place, address);
    if (changed || !this.changed) this.lastChange = place;
    this.changed ||= changed;
    this.lean(points, place);
    this.everOn ||= view.on === true;
    this.powerOn.take(reading.command, view.on === true, place);
    if (frame.acks !== '') counts.withAcks++;
    if (frame.bytes.length > 0 && !reading.faults.includes('command.undefined')) counts.understood++;
    if (frame.ending === 'cut') counts.cut++;
    else if (frame.ending === 'obscured')
      log.add(UNKNOWN_LEVEL, place, frame.bytes.length > 0 ? frameText(frame) : undefined);
    if (fade && changed) log.add(fade, place, frameText(frame));
    return book.watch(frame, reading, look, place);
  }

  /** Takes in what unknown levels before the first frame may hide. */
  private lookBefore(first: BusFrame): void {
    const waveform = waveformSince(this.decoder.recent, Number.NEGATIVE_INFINITY);
    this.hasBegun = true;
    this.fromWire = waveform.length > 0;
    this.book.beganNs = waveform[0]?.timeNs ?? first.startNs;
    const hidden = hiddenStart(waveform, first, this.model.chip.spec['x-bus']);
    this.startIsHidden = hidden !== undefined;
    if (hidden === undefined || hidden.fromOutset) return;
    const { reading, look } = this.chip.take(hidden.frame, false);
    if (look) this.judge(hidden.frame, reading, look, undefined, this.list.placeOf(hidden.frame));
  }

  private lean(points: readonly string[], first: Place): void {
    for (let at = 0; at < points.length; at++) {
      const use = this.leanedOn.get(points[at] as string);
      if (use) use.count++;
      else this.leanedOn.set(points[at] as string, { count: 1, first });
    }
  }

  private claimReported(frame: BusFrame, place: Place, earlier: readonly string[]): string[] {
    const faults = [...earlier];
    for (const [rule, { timeNs, group }] of this.reported) {
      if (timeNs >= frame.startNs && !faults.includes(rule)) faults.push(rule);
      if (group === undefined || group.first.timeNs < frame.startNs) continue;
      group.first = { ...place, timeNs: group.first.timeNs };
      group.stream = frameText(frame);
    }
    this.reported.clear();
    return faults;
  }
}
