import type { ReferenceModel } from '../../../model/reference-model.ts';
import type { DisplayPicture, LeanedPoint, Place } from '../../../reports/record/driver-record.ts';
import type { ChipSpec } from '../../../spec/chip-spec.ts';
import { type BusFrame, type FrameListener, isSetUpGlitch, type Sender } from '../bus/bus-frame.ts';
import { POWER_ON } from '../bus/intervals.ts';
import { DisplayLog } from '../display/display-log.ts';
import { presetWiring, type WiringMap } from '../display/wiring-map.ts';
import { type ChipStart, checkpoint, modelAt, switchOn } from './chip-start.ts';
import { fadeFault } from './display-faults.ts';
import { type DriverRule, driverRulesOf } from './driver-rules.ts';
import { type Fault, FindingLog, type Group } from './finding-log.ts';
import { causeOf, describeFault } from './frame-faults.ts';
import { FrameList } from './frame-list.ts';
import { FrameReader, type FrameReading } from './frame-reader.ts';
import { frameText } from './frame-text.ts';
import { TimingLedger } from './timing-ledger.ts';

export interface FrameJudgeOptions {
  /** How far a measured time may be from the truth: 0 in a simulation, null when there is no real time base. */
  readonly resolutionNs: number | null;
  /** Default: `power-on`. */
  readonly start?: ChipStart | undefined;
  /** When the chip was powered. Without it, `timing.power-on` is untested. */
  readonly powerOnNs?: number | undefined;
  readonly wiring?: WiringMap | undefined;
  /** Called after each frame that is more than a glitch, when the display has taken it in. */
  readonly onFrame?: ((frame: BusFrame, place: Place, reading: FrameReading) => void) | undefined;
}

/** Judges whole frames, one after the other, and keeps what the record needs of them. */
export class FrameJudge implements FrameListener {
  readonly model: ReferenceModel;
  readonly rules: readonly DriverRule[];
  readonly log = new FindingLog();
  readonly list = new FrameList();
  readonly timing: TimingLedger;
  readonly display: DisplayLog;
  readonly leanedOn = new Map<string, { count: number; readonly first: Place }>();
  readonly counts = { ours: 0, foreign: 0, partial: 0, cut: 0, withAcks: 0 };
  /** The last frame that changed the picture or, failing that, the last one for this chip. */
  lastChange: Place | undefined;
  everOn: boolean;
  private changed = false;
  private restarted = false;
  private showedUnwritten: boolean;
  /** Faults reported from outside since the last frame, with their groups where they opened one. */
  private reported = new Map<string, { timeNs: number; readonly group: Group | undefined }>();
  private readonly reader: FrameReader;
  private readonly options: FrameJudgeOptions;

  constructor(spec: ChipSpec, options: FrameJudgeOptions) {
    this.options = options;
    this.model = modelAt(spec, options.start ?? 'power-on');
    this.reader = new FrameReader(this.model);
    this.rules = driverRulesOf(spec);
    this.timing = new TimingLedger(spec, options.resolutionNs);
    this.display = new DisplayLog(this.model, options.wiring ?? presetWiring(spec));
    this.everOn = this.model.on === true;
    this.showedUnwritten = this.model.showsUnwritten;
  }

  senderAfter(firstByte: number): Sender {
    return this.reader.senderAfter(firstByte);
  }

  frame(frame: BusFrame): void {
    const { restarted, timing } = this;
    const glitch = isSetUpGlitch(frame);
    this.restarted = frame.ending === 'restart' && !glitch;
    if (glitch || (frame.bytes.length === 0 && frame.ending === 'cut')) {
      timing.discard();
      return;
    }
    const place = this.list.placeOf(frame);
    const brightness = this.model.brightness;
    const reading = this.reader.read(frame, restarted);
    const { faults } = reading;
    this.lean(reading.points, place);
    if (reading.kind === 'ours') this.judge(frame, reading, place, brightness);
    if (frame.bytes.length > 0) this.counts[reading.kind]++;
    if (reading.kind === 'ours' && frame.bytes.length > 0) {
      timing.measure(POWER_ON, frame.startNs - (this.options.powerOnNs ?? Number.NaN), frame.startNs);
      timing.commit(frame, place, faults);
    } else timing.discard();
    if (this.reported.size > 0) this.claimReported(frame, place, faults);
    this.list.add(frame, reading.meaning, faults);
    this.options.onFrame?.(frame, place, reading);
  }

  report(fault: Fault, timeNs: number): void {
    const group = this.log.add(fault, { timeNs });
    const earlier = this.reported.get(fault.rule);
    if (earlier) earlier.timeNs = timeNs;
    else this.reported.set(fault.rule, { timeNs, group });
  }

  power(place: Place): void {
    this.model.power();
    this.showedUnwritten = false;
    this.display.update(place);
  }

  /** What the display would show if it were switched on now. */
  pictureIfOn(): DisplayPicture {
    const undo = checkpoint(this.model.state);
    switchOn(this.model.state);
    const picture = this.display.peek();
    undo();
    return picture;
  }

  leanedPoints(): LeanedPoint[] {
    const points = this.model.chip.spec['x-points'];
    return [...this.leanedOn].map(([point, use]) => ({ point, reading: points[point]?.readings[0]?.id ?? '', ...use }));
  }

  private judge(frame: BusFrame, reading: FrameReading, place: Place, brightnessBefore: number | null): void {
    const { model, log, counts } = this;
    const changed = this.display.update(place);
    if (changed || !this.changed) this.lastChange = place;
    this.changed ||= changed;
    this.lean(model.points, place);
    this.everOn ||= model.on === true;
    if (frame.acks !== '') counts.withAcks++;
    if (frame.ending === 'cut') counts.cut++;
    const { showsUnwritten } = model;
    if (showsUnwritten && !this.showedUnwritten) reading.faults.push('ram.shown-unwritten');
    this.showedUnwritten = showsUnwritten;
    for (const id of reading.faults) {
      if (log.repeat(id, causeOf(id, frame, reading))) continue;
      const rule = this.rules.find((each) => each.id === id) as DriverRule;
      log.add(describeFault(rule, frame, reading, model), place, frameText(frame));
    }
    const fade = changed && model.on ? fadeFault(model.chip.spec, brightnessBefore, model.brightness) : undefined;
    if (fade) log.add(fade, place, frameText(frame));
  }

  private lean(points: readonly string[], first: Place): void {
    for (const point of points) {
      const use = this.leanedOn.get(point);
      if (use) use.count++;
      else this.leanedOn.set(point, { count: 1, first });
    }
  }

  private claimReported(frame: BusFrame, place: Place, faults: string[]): void {
    for (const [rule, { timeNs, group }] of this.reported) {
      if (timeNs >= frame.startNs && !faults.includes(rule)) faults.push(rule);
      if (group === undefined || group.first.timeNs < frame.startNs) continue;
      group.first = { ...place, timeNs: group.first.timeNs };
      group.stream = frameText(frame);
    }
    this.reported.clear();
  }
}
