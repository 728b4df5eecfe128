import type { Chip } from '../../../model/chip.ts';
import type { DriverFrameDraft } from '../../../reports/record/draft.ts';
import type { Place } from '../../../reports/record/driver-record.ts';
import type { BusFrame } from '../../monitor/bus-frame.ts';
import type { RecentEdges } from '../../monitor/monitor.ts';
import { PRESETS, type WiringMap } from '../display/wiring-map.ts';
import type { DisplayState } from './cached-frame.ts';
import type { CachedModel } from './cached-model.ts';
import { SLOW_EDGES } from './causes/cause-rules.ts';
import type { TimeAccuracy } from './causes/diagnosis.ts';
import { SignalDiagnoser } from './causes/signal-diagnoser.ts';
import { AckHistory } from './checkers/ack-history.ts';
import { AddressChecker } from './checkers/address-checker.ts';
import { IMPOSSIBLE_KEY, KeyReadChecker } from './checkers/key-read-checker.ts';
import { RefreshLoop } from './checkers/refresh-loop.ts';
import { UnscannedChecker } from './checkers/unscanned-checker.ts';
import { SHOWN_UNWRITTEN, spanViolation, UnwrittenChecker, type UnwrittenSpan } from './checkers/unwritten-checker.ts';
import type { ChipStart } from './chip-start.ts';
import { type DriverRule, driverRulesOf } from './driver-rules.ts';
import { FindingLog, type Violation, type ViolationGroup } from './finding-log.ts';
import { MOST_LISTED_FRAMES } from './frame-list.ts';
import type { ParsedFrame } from './frame-parser.ts';
import { frameText } from './frame-text.ts';
import { causeOf, violationOf } from './frame-violations.ts';
import type { TimingChecker } from './timing-checker.ts';

/** Frames that differ only in their data share one `ParsedFrame`, so a driver has few. This caps a noisy capture. */
const MOST_KNOWN_SOUND = 1024;
const ONLY_IMPOSSIBLE_KEY = [IMPOSSIBLE_KEY];

type TriageOptions = TimeAccuracy & { readonly wiring: WiringMap; readonly start: ChipStart };

/**
 * Decides whether each violation is the driver's own, or only the consequence of a signal fault such as a glitch.
 * A frame's violations are held until the next frame, because the edges after it can reveal such a cause.
 */
export class ViolationTriage {
  /** The violations that are decided so far. `fullLog` adds those that only the whole traffic shows. */
  readonly log = new FindingLog();
  readonly rules: readonly DriverRule[];
  readonly diagnoser: SignalDiagnoser;
  readonly keys: KeyReadChecker;
  private captureStartNs = Number.POSITIVE_INFINITY;
  private readsAreRecorded = true;
  // These four describe the held frame. As separate fields they save an allocation for each frame.
  private frame: BusFrame | undefined;
  private parsed!: ParsedFrame;
  private place!: Place;
  private faults: readonly string[] = [];
  private previous: BusFrame | undefined;
  /** Maps the index of each damaged frame to the rule of the signal fault that explains it. */
  private readonly explained = new Map<number, string>();
  /** The violations passed to `report` since the last frame, each with the group whose finding points at it. */
  private readonly reported = new Map<string, { timeNs: number; group: ViolationGroup | undefined }>();
  private isPastStartUp = false;
  /** A frame that parses to one of these teaches the checkers nothing new, so it takes the fast path. */
  private readonly knownSound = new Set<ParsedFrame>();
  private readonly acks = new AckHistory();
  /** Absent when the traffic is known to begin at power-on. */
  private readonly loop: RefreshLoop | undefined;
  private readonly addresses: AddressChecker;
  private readonly unwritten: UnwrittenChecker;
  private readonly unscanned: UnscannedChecker;
  private readonly chip: CachedModel;
  private readonly spec: Chip['spec'];
  private readonly timing: TimingChecker;

  constructor(cached: CachedModel, timing: TimingChecker, edges: RecentEdges, options: TriageOptions) {
    const { chip } = cached.model;
    const fitted = fittedBits(chip, options.wiring);
    this.chip = cached;
    this.spec = chip.spec;
    this.timing = timing;
    this.rules = driverRulesOf(chip.spec);
    this.diagnoser = new SignalDiagnoser(chip.spec, edges, options);
    this.keys = new KeyReadChecker(chip.spec);
    this.loop = options.start === 'power-on' ? undefined : new RefreshLoop();
    this.addresses = new AddressChecker(chip.spec);
    this.unwritten = new UnwrittenChecker(fitted, cached.displayState().unwritten);
    this.unscanned = new UnscannedChecker(chip, fitted);
  }

  /** A stream file does not say what was read, so its key bytes must not be checked. */
  noteUnrecordedReads(): void {
    this.readsAreRecorded = false;
  }

  noteEmptyFrame(): void {
    this.diagnoser.noteEmptyFrame();
  }

  noteCaptureStart(timeNs: number): void {
    this.captureStartNs = timeNs;
  }

  /** Runs the checkers on a frame for this chip, and returns all the functional rules that it breaks. */
  check(frame: BusFrame, parsed: ParsedFrame, shown: DisplayState, place: Place): readonly string[] {
    const { command } = parsed;
    let { faults } = parsed;
    if (command?.form.body === 'keys' && this.readsAreRecorded && this.keys.take(frame, parsed)) {
      faults = faults.length === 0 ? ONLY_IMPOSSIBLE_KEY : [...faults, IMPOSSIBLE_KEY];
    }
    // The checkers below have nothing more to find once a driver has started up, so most frames skip them.
    if (this.isPastStartUp && shown.unwritten.length === 0) return faults;
    this.loop?.take(frame, parsed, place);
    this.unscanned.take(shown, this.chip.ram, frame, place);
    if (this.unwritten.take(shown.unwritten, frame, place, command?.form.name)) faults = [...faults, SHOWN_UNWRITTEN];
    this.isPastStartUp = shown.unwritten.length === 0 && this.unscanned.isDone && (this.loop?.isFull ?? true);
    return faults;
  }

  /** Adds a violation that was found outside the traffic, such as by a simulation of the pins. */
  report(violation: Violation, timeNs: number): void {
    const { rule } = violation;
    if (rule === SLOW_EDGES) this.diagnoser.noteLateRise(timeNs);
    this.reported.set(rule, { timeNs, group: this.log.add(violation, { timeNs }) ?? this.reported.get(rule)?.group });
  }

  /** Holds a frame for `settle`. Returns `faults` together with the rules that were reported during the frame. */
  hold(frame: BusFrame, parsed: ParsedFrame, place: Place, faults: readonly string[]): readonly string[] {
    this.frame = frame;
    this.parsed = parsed;
    this.place = place;
    this.faults = faults;
    if (this.reported.size === 0) return faults;
    const all = [...faults];
    for (const [rule, { timeNs, group }] of this.reported) {
      if (timeNs >= frame.startNs && !all.includes(rule)) all.push(rule);
      if (group === undefined || group.first.timeNs < frame.startNs) continue;
      group.first = { ...place, timeNs: group.first.timeNs };
      group.stream = frameText(frame);
    }
    this.reported.clear();
    return all;
  }

  /** Logs the violations of the held frame. Call it before the model has run `next`. */
  settle(next?: BusFrame): void {
    const { frame } = this;
    const hasFaults = this.faults.length > 0 && !(this.faults === ONLY_IMPOSSIBLE_KEY && this.log.has(IMPOSSIBLE_KEY));
    if (frame !== undefined && !hasFaults && this.diagnoser.isCalm && this.knownSound.has(this.parsed)) {
      if (this.faults.length > 0) this.log.repeat(IMPOSSIBLE_KEY, undefined);
      this.diagnoser.pass(frame);
      this.previous = frame;
      this.frame = undefined;
      return;
    }
    if (frame !== undefined) this.settleFrame(frame, next);
    const found = this.diagnoser.sawEmptyFrame ? this.diagnoser.explainGap(this.previous, next) : undefined;
    if (found === undefined) return;
    this.log.add(found.violation, { timeNs: found.timeNs });
    this.log.noteDamage(found.violation.rule, found.timeNs);
  }

  power(place: Place): void {
    this.settle();
    this.unwritten.power(place);
  }

  /** A copy of `log` with the violations that only the whole traffic shows. `endNs` is null with no time base. */
  fullLog(endNs: number | null): FindingLog {
    const log = this.log.copy();
    const { advice } = this.acks;
    if (advice !== undefined) log.advise('bus.no-ack', advice);
    for (const cause of this.unwritten.formerCauses) log.addFormerCause(SHOWN_UNWRITTEN, cause);
    for (const span of this.driversOwnSpans()) {
      log.addUnlessDamaged(spanViolation(span, endNs), span.place, span.stream);
    }
    this.unscanned.addFindings(log);
    this.addresses.addFindings(log);
    this.timing.addFindings(log);
    return log;
  }

  /** Corrects the frames' `faults` with hindsight: a cause replaces its consequences, and false alarms are removed. */
  corrected(frames: readonly DriverFrameDraft[]): readonly DriverFrameDraft[] {
    const upheld = new Set(this.driversOwnSpans().filter(({ place }) => !this.log.damageBefore(place)));
    const cleared = new Set(this.unwritten.spans.flatMap((span) => (upheld.has(span) ? [] : span.place.frame)));
    if (cleared.size + this.explained.size === 0) return frames;
    return frames.map((frame, index) => {
      const cause = this.explained.get(index);
      if (cause === undefined && !cleared.has(index)) return frame;
      const { faults: before = [], ...rest } = frame;
      const faults = cause === undefined ? before.filter((rule) => rule !== SHOWN_UNWRITTEN) : [cause];
      return faults.length > 0 ? { ...rest, faults } : rest;
    });
  }

  private settleFrame(frame: BusFrame, next: BusFrame | undefined): void {
    const { previous, parsed, place, log } = this;
    this.frame = undefined;
    this.previous = frame;
    const explanation = this.diagnoser.explain(frame, parsed, next);
    if (explanation !== undefined) {
      const { rule, found } = explanation;
      if (found) log.add(found.violation, { ...place, timeNs: found.timeNs }, frameText(frame));
      this.foldViolations(frame, rule);
      return;
    }
    if (frame.acks !== '' && parsed.kind === 'ours') this.acks.take(frame, parsed);
    if (parsed.kind === 'foreign' || parsed.faults.length > 0) this.addresses.take(frame, parsed, place, previous);
    // After a missing ACK, `AckHistory` must see the sound frames again to learn whether the chip recovers.
    if (parsed.refusedAt >= 0 || this.knownSound.size >= MOST_KNOWN_SOUND) this.knownSound.clear();
    if (this.diagnoser.isSound(frame, parsed)) this.knownSound.add(parsed);
    for (const id of this.faults) {
      if (id === SHOWN_UNWRITTEN || id.startsWith('timing.')) continue;
      const cause = causeOf(this.spec, id, frame, parsed);
      // The frame that would have woken the chip may be the damaged one.
      const under = id === 'sequence.asleep' ? log.damageBefore(place) : undefined;
      if (under) log.fold(under, id, cause);
      if (under || log.repeat(id, cause)) continue;
      const rule = this.rules.find((each) => each.id === id) as DriverRule;
      log.add(violationOf(rule, frame, parsed, this.chip.model), place, frameText(frame));
    }
  }

  /** If the capture joins a refresh loop, cells that seem unwritten in its first turn were written before it began. */
  private driversOwnSpans(): UnwrittenSpan[] {
    const secondTurn = this.loop?.secondTurn(this.captureStartNs) ?? 0;
    return this.unwritten.spans.filter(({ place }) => (place.frame ?? secondTurn) >= secondTurn);
  }

  private foldViolations(frame: BusFrame, under: string): void {
    const { place, parsed } = this;
    this.log.noteDamage(under, frame.startNs);
    if (place.frame !== undefined && place.frame < MOST_LISTED_FRAMES) this.explained.set(place.frame, under);
    for (const id of this.faults) {
      const isTiming = id.startsWith('timing.');
      // `fullLog` decides about unwritten cells, and no signal fault makes a frame come too soon after power-on.
      if (id === SHOWN_UNWRITTEN || id === 'timing.power-on') continue;
      if (isTiming) this.timing.disregard(id, frame);
      this.log.fold(under, id, isTiming ? undefined : causeOf(this.spec, id, frame, parsed));
    }
  }
}

/** For each RAM cell, its bits that reach an LED. Only a user's own wiring says that some pins have none. */
function fittedBits({ wired, bytesPerGrid }: Chip, wiring: WiringMap): readonly number[] {
  if (PRESETS.includes(wiring.name)) return wired;
  const fitted = wired.map(() => 0);
  for (const led of wiring.digits.flat()) {
    if (led === undefined) continue;
    const cell = led.grid * bytesPerGrid + (led.bit >> 3);
    fitted[cell] = (fitted[cell] ?? 0) | (1 << (led.bit & 7));
  }
  return fitted;
}
