import type { Chip } from '../../../model/chip.ts';
import type { DriverFrame, Place } from '../../../reports/record/driver-record.ts';
import type { ChipSpec } from '../../../spec/chip-spec.ts';
import type { BusFrame } from '../../monitor/bus-frame.ts';
import type { RecentEdges } from '../../monitor/decoder.ts';
import { PRESETS, type WiringMap } from '../display/wiring-map.ts';
import type { CachedPicture } from './cached-frame.ts';
import { type CauseOptions, SignalDiagnoser } from './causes/signal-diagnoser.ts';
import type { DriverRule } from './driver-rules.ts';
import { FindingLog } from './finding-log.ts';
import type { FollowedChip } from './followed-chip.ts';
import { causeOf, describeFault } from './frame-faults.ts';
import type { FrameReading } from './frame-reader.ts';
import { frameText } from './frame-text.ts';
import type { TimingLedger } from './timing-ledger.ts';
import { AckWatch } from './watches/ack-watch.ts';
import { AddressWatch } from './watches/address-watch.ts';
import { IMPOSSIBLE_KEY, impossibleKeyFault, KeyWatch } from './watches/key-watch.ts';
import { RefreshLoop } from './watches/refresh-loop.ts';
import { UNSCANNED, UnscannedWatch } from './watches/unscanned-watch.ts';
import { type Exposure, SHOWN_UNWRITTEN, UnwrittenWatch, unwrittenFault } from './watches/unwritten-watch.ts';

/** No more frames than this are listed in a record. */
const MOST_MARKED = 64_000;
const MOST_ROUTINE = 1024;
const ONLY_IMPOSSIBLE_KEY = [IMPOSSIBLE_KEY];

export interface BookOptions extends CauseOptions {
  readonly wiring?: WiringMap | undefined;
  /** The traffic may begin long after the driver did. */
  readonly mayJoinLate: boolean;
}

interface Parts {
  readonly chip: FollowedChip;
  readonly rules: readonly DriverRule[];
  readonly timing: TimingLedger;
  readonly edges: RecentEdges;
}

/**
 * Decides whose fault each fault is. A frame's faults wait until the next frame, since what comes after it can show
 * that a fault of the wires caused them. Faults that only the whole traffic shows are added when the log is asked for.
 */
export class FaultBook {
  /** What is settled so far. */
  readonly log = new FindingLog();
  readonly causes: SignalDiagnoser;
  readonly keys: KeyWatch;
  /** When the capture began. */
  beganNs = Number.POSITIVE_INFINITY;
  // The frame that waits. Fields of their own save an allocation for each frame.
  private frame: BusFrame | undefined;
  private previous: BusFrame | undefined;
  private reading!: FrameReading;
  private place!: Place;
  private faults: readonly string[] = [];
  /** The first frame that a cause explains. The chip's state is in doubt from there on. */
  private firstDamage: { readonly rule: string; readonly timeNs: number } | undefined;
  /** The cause of each explained frame, by its index. */
  private readonly explained = new Map<number, string>();
  private isPastStartUp = false;
  /** Frames that differ only in their data share a reading. One more with these readings is no news, which saves time. */
  private readonly routine = new Set<FrameReading>();
  private readonly acks = new AckWatch();
  private readonly loop: RefreshLoop | undefined;
  private readonly addresses: AddressWatch;
  private readonly unwritten: UnwrittenWatch;
  private readonly unscanned: UnscannedWatch;
  private readonly spec: ChipSpec;
  private readonly parts: Parts;
  private readonly isTimed: boolean;

  constructor(parts: Parts, options: BookOptions) {
    const { chip } = parts.chip.model;
    const fitted = fittedBits(chip, options.wiring);
    this.spec = chip.spec;
    this.parts = parts;
    this.isTimed = options.resolutionNs !== null;
    this.causes = new SignalDiagnoser(chip.spec, parts.edges, options);
    this.keys = new KeyWatch(chip.spec);
    this.loop = options.mayJoinLate ? new RefreshLoop() : undefined;
    this.addresses = new AddressWatch(chip.spec);
    this.unwritten = new UnwrittenWatch(fitted, parts.chip.look().unwritten);
    this.unscanned = new UnscannedWatch(chip, fitted);
  }

  /** Takes a frame for this chip and the look after it, and gives the functional rules that it breaks. */
  watch(frame: BusFrame, reading: FrameReading, look: CachedPicture, place: Place): readonly string[] {
    const { command } = reading;
    let { faults } = reading;
    if (command?.form.body === 'keys' && this.keys.take(frame, reading)) {
      faults = faults.length === 0 ? ONLY_IMPOSSIBLE_KEY : [...faults, IMPOSSIBLE_KEY];
    }
    // This runs for every frame, and after the start-up of most captures it has nothing more to do.
    if (this.isPastStartUp && look.unwritten.length === 0) return faults;
    this.loop?.take(frame, reading, place);
    this.unscanned.take(look, this.parts.chip.ram, frame, place);
    if (this.unwritten.take(look.unwritten, frame, place, command?.form.name)) faults = [...faults, SHOWN_UNWRITTEN];
    this.isPastStartUp = look.unwritten.length === 0 && this.unscanned.isDone && (this.loop?.isFull ?? true);
    return faults;
  }

  /** Keeps a frame and all the rules that it breaks for `settle`. */
  hold(frame: BusFrame, reading: FrameReading, place: Place, faults: readonly string[]): void {
    this.frame = frame;
    this.reading = reading;
    this.place = place;
    this.faults = faults;
  }

  /** Logs the faults of the frame that waits. The chip must not have taken `next` yet. */
  settle(next?: BusFrame): void {
    const { frame } = this;
    const hasFaults = this.faults.length > 0 && !(this.faults === ONLY_IMPOSSIBLE_KEY && this.log.has(IMPOSSIBLE_KEY));
    if (frame !== undefined && !hasFaults && this.causes.isCalm && this.routine.has(this.reading)) {
      if (this.faults.length > 0) this.log.repeat(IMPOSSIBLE_KEY, undefined);
      this.causes.pass(frame);
      this.previous = frame;
      this.frame = undefined;
    } else this.settleWithCare(frame, next);
  }

  private settleWithCare(frame: BusFrame | undefined, next: BusFrame | undefined): void {
    if (frame !== undefined) this.settleFrame(frame, next);
    if (!this.causes.sawEmptyFrame) return;
    const found = this.causes.explainGap(this.previous, next);
    if (found === undefined) return;
    this.log.add(found.fault, { timeNs: found.timeNs });
    this.firstDamage ??= { rule: found.fault.rule, timeNs: found.timeNs };
  }

  power(place: Place): void {
    this.settle();
    this.unwritten.power(place);
  }

  /** The log with the faults that only the whole traffic shows. `endNs` is the end of that traffic. */
  wholeLog(endNs: number): FindingLog {
    const log = this.log.copy();
    const { advice } = this.acks;
    if (advice !== undefined) log.advise('bus.no-ack', advice);
    for (const cause of this.unwritten.formerCauses) log.addFormerCause(SHOWN_UNWRITTEN, cause);
    for (const exposure of this.unwritten.exposures.filter(this.isDriversOwn())) {
      const under = this.damageBefore(exposure.place);
      if (under) log.fold(under, SHOWN_UNWRITTEN, exposure.cause);
      else log.add(unwrittenFault(exposure, this.isTimed ? endNs : null), exposure.place, exposure.stream);
    }
    const unscanned = this.unscanned.sighting();
    const under = unscanned && this.damageBefore(unscanned.place);
    if (under) log.fold(under, UNSCANNED, undefined);
    const sightings = [...(unscanned && !under ? [unscanned] : []), ...this.addresses.sightings()];
    for (const { fault, place, stream } of sightings) log.add(fault, place, stream);
    return log;
  }

  /** The record's frames, with a cause in place of its consequences and without what turned out to be no fault. */
  marked(frames: readonly DriverFrame[]): readonly DriverFrame[] {
    const isOwn = this.isDriversOwn();
    const excused = new Set(
      this.unwritten.exposures.flatMap((each) =>
        isOwn(each) && !this.damageBefore(each.place) ? [] : each.place.frame,
      ),
    );
    if (excused.size + this.explained.size === 0) return frames;
    return frames.map((frame, index) => {
      const cause = this.explained.get(index);
      if (cause === undefined && !excused.has(index)) return frame;
      const { faults: before = [], ...rest } = frame;
      const faults = cause === undefined ? before.filter((rule) => rule !== SHOWN_UNWRITTEN) : [cause];
      return faults.length > 0 ? { ...rest, faults } : rest;
    });
  }

  private settleFrame(frame: BusFrame, next: BusFrame | undefined): void {
    const { previous, reading, place, log } = this;
    this.frame = undefined;
    this.previous = frame;
    const explanation = this.causes.explain(frame, reading, next);
    if (explanation !== undefined) {
      const { rule, found } = explanation;
      if (found) log.add(found.fault, { ...place, timeNs: found.timeNs }, frameText(frame));
      this.foldFaults(frame, rule);
      return;
    }
    if (frame.acks !== '' && reading.kind === 'ours') this.acks.take(frame, reading);
    if (reading.kind === 'foreign' || reading.faults.length > 0) this.addresses.take(frame, reading, place, previous);
    // After a missing ACK, the order of those that follow is news again.
    if (reading.refusedAt >= 0 || this.routine.size >= MOST_ROUTINE) this.routine.clear();
    if (this.causes.isSound(frame, reading)) this.routine.add(reading);
    if (this.faults.length > 0) this.logFaults(frame);
  }

  /** What the first turn of a loop that the capture joined seems to show unwritten was written before the capture. */
  private isDriversOwn(): (exposure: Exposure) => boolean {
    const secondTurn = this.loop?.secondTurn(this.beganNs) ?? 0;
    return ({ place }) => (place.frame ?? secondTurn) >= secondTurn;
  }

  private damageBefore({ timeNs }: Place): string | undefined {
    const { firstDamage } = this;
    return firstDamage && firstDamage.timeNs <= timeNs ? firstDamage.rule : undefined;
  }

  private foldFaults(frame: BusFrame, under: string): void {
    const { place, reading } = this;
    this.firstDamage ??= { rule: under, timeNs: frame.startNs };
    if (place.frame !== undefined && place.frame < MOST_MARKED) this.explained.set(place.frame, under);
    for (const id of this.faults) {
      const isTiming = id.startsWith('timing.');
      // No fault of the wires makes a frame come too soon after power-on.
      if (id === SHOWN_UNWRITTEN || id === 'timing.power-on') continue;
      if (isTiming) this.parts.timing.excuse(id, frame);
      this.log.fold(under, id, isTiming ? undefined : causeOf(this.spec, id, frame, reading));
    }
  }

  private logFaults(frame: BusFrame): void {
    const { log, reading, place, parts } = this;
    for (const id of this.faults) {
      if (id === SHOWN_UNWRITTEN || id.startsWith('timing.')) continue;
      const cause = causeOf(this.spec, id, frame, reading);
      // The frame that would have woken the chip may be the damaged one.
      const under = id === 'sequence.asleep' ? this.damageBefore(place) : undefined;
      if (under) log.fold(under, id, cause);
      if (under || log.repeat(id, cause)) continue;
      const rule = parts.rules.find((each) => each.id === id) as DriverRule;
      const { model } = parts.chip;
      const fault =
        id === IMPOSSIBLE_KEY ? impossibleKeyFault(frame, reading) : describeFault(rule, frame, reading, model);
      log.add(fault, place, frameText(frame));
    }
  }
}

/** For each RAM cell, its bits that reach an LED. Only a user's own wiring says that some pins have none. */
function fittedBits({ wired, bytesPerGrid }: Chip, wiring: WiringMap | undefined): readonly number[] {
  if (wiring === undefined || PRESETS.includes(wiring.name)) return wired;
  const fitted = wired.map(() => 0);
  for (const led of wiring.digits.flat()) {
    if (led === undefined) continue;
    const cell = led.grid * bytesPerGrid + (led.bit >> 3);
    fitted[cell] = (fitted[cell] ?? 0) | (1 << (led.bit & 7));
  }
  return fitted;
}
