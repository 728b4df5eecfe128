import type { ChipSpec } from '../../../../spec/chip-spec.ts';
import type { BusFrame } from '../../../monitor/bus-frame.ts';
import type { RecentEdges } from '../../../monitor/monitor.ts';
import { type Waveform, waveformSince } from '../../../monitor/waveform.ts';
import type { ParsedFrame } from '../frame-parser.ts';
import { SLOW_EDGES, STRAY_STOP } from './cause-rules.ts';
import { isCutShort, type SignalDiagnosis, type TimeAccuracy } from './diagnosis.ts';
import { findGlitch } from './glitch.ts';
import { findSlowEdges } from './slow-edges.ts';
import { beginsMidTransfer, endsBeforeAck, findStrayStop } from './stray-stop.ts';

/**
 * A search costs far more than checking a frame, and a driver may break a rule in every frame. So only this many
 * searches may fail in a row, and after that one more is allowed for every `FRAMES_A_SEARCH` frames.
 */
const MOST_SEARCHES = 64;
const FRAMES_A_SEARCH = 64;

/** The signal fault that explains a frame's violations. `found` is absent when an earlier frame has logged it. */
type Cause = { readonly rule: string; readonly found?: SignalDiagnosis };

/** Searches the edges around a damaged frame for a signal fault that explains it. */
export class SignalDiagnoser {
  /** A frame with at most one clock has come since the last real one. Spikes and lost clocks make those. */
  sawEmptyFrame = false;
  /** A recent signal fault or empty frame may involve the next frame too, however sound that one looks. */
  private isAlert = false;
  /** Counts the frames since `searches` was last topped up. */
  private frames = 0;
  /** The first and last late rises that a simulation has reported and that are not yet tied to a frame. */
  private lateRises: { readonly firstNs: number; readonly lastNs: number } | undefined;
  private lastRoseLate = false;
  private followsEmptyFrame = false;
  private searches = MOST_SEARCHES;
  private earlierStartNs = Number.NEGATIVE_INFINITY;
  private latest: SignalDiagnosis | undefined;
  /** Once the lines are known to be slow, a short high pulse is one more late rise. */
  private slowEdges: SignalDiagnosis['violation'] | undefined;
  private readonly spec: ChipSpec;
  private readonly edges: RecentEdges;
  private readonly options: TimeAccuracy;

  constructor(spec: ChipSpec, edges: RecentEdges, options: TimeAccuracy) {
    this.spec = spec;
    this.edges = edges;
    this.options = options;
  }

  /** While this holds, a frame that looks sound needs no search. */
  get isCalm(): boolean {
    return !this.isAlert && !this.sawEmptyFrame;
  }

  noteEmptyFrame(): void {
    this.sawEmptyFrame = true;
  }

  isSound(frame: BusFrame, parsed: ParsedFrame): boolean {
    const hasAllAcks = !this.spec['x-bus'].ack || frame.acks.length === frame.bytes.length;
    return parsed.kind === 'ours' && hasAllAcks && !looksDamaged(frame, parsed);
  }

  /** The fast path: it replaces `explain` for a sound frame while `isCalm` holds. */
  pass({ startNs }: BusFrame): void {
    this.earlierStartNs = startNs;
    this.frames++;
  }

  /** Takes each frame in turn, once `next` or the end of the traffic has shown what came after it. */
  explain(frame: BusFrame, parsed: ParsedFrame, next: BusFrame | undefined): Cause | undefined {
    const { earlierStartNs } = this;
    this.pass(frame);
    if (this.isCalm && this.isSound(frame, parsed)) return undefined;
    const cause = this.investigate(frame, parsed, earlierStartNs, next);
    this.followsEmptyFrame = false;
    this.isAlert = this.latest !== undefined || this.lateRises !== undefined || this.lastRoseLate;
    return cause;
  }

  /** A simulation says that a line let go at this time rose too late. */
  noteLateRise(timeNs: number): void {
    this.lateRises = { firstNs: this.lateRises?.firstNs ?? timeNs, lastNs: timeNs };
    this.isAlert = true;
  }

  /** Looks for a frame that vanished among the empty ones since `last`. Call it after `explain` has taken `last`. */
  explainGap(last: BusFrame | undefined, next: BusFrame | undefined): SignalDiagnosis | undefined {
    this.followsEmptyFrame = this.isAlert = true;
    this.sawEmptyFrame = false;
    if (this.searches < 1) return undefined;
    const waveform = waveformSince(this.edges, last?.endNs ?? Number.NEGATIVE_INFINITY);
    const found = this.search(undefined, waveform);
    if (found === undefined) this.searches--;
    // If there is a frame nearby, the search for that frame reports the slow edges.
    return found?.violation.rule === SLOW_EDGES && (last || next) ? undefined : found;
  }

  private investigate(frame: BusFrame, parsed: ParsedFrame, fromNs: number, next?: BusFrame): Cause | undefined {
    const { sawEmptyFrame, latest } = this;
    this.searches = Math.min(MOST_SEARCHES, this.searches + this.frames / FRAMES_A_SEARCH);
    this.frames = 0;
    // A late rise also harms the frame after it, which may be the rest of its transfer or come too soon after it.
    const mayBeRest = this.lastRoseLate;
    this.lastRoseLate = this.claimLateRises(next);
    if (this.lastRoseLate || mayBeRest) return { rule: SLOW_EDGES };
    if (latest !== undefined && frame.startNs < latest.untilNs) return { rule: latest.violation.rule };
    const mayHaveStrayed = this.spec['x-bus'].ack && endsBeforeAck(frame) && isHostsLastByte(frame, parsed);
    const isSplitInAck = mayHaveStrayed && next?.startNs === frame.endNs;
    const isSuspect = isSplitInAck || sawEmptyFrame || this.followsEmptyFrame || looksDamaged(frame, parsed);
    if (!(isSuspect || mayHaveStrayed) || this.searches < 1) {
      this.latest = undefined;
      return undefined;
    }
    const waveform = waveformSince(this.edges, fromNs);
    const strayed = mayHaveStrayed ? findStrayStop(this.spec, frame, waveform, next) : undefined;
    const found = (isSuspect || strayed ? this.search(frame, waveform) : undefined) ?? strayed;
    if (found === undefined && latest?.violation.rule === STRAY_STOP && beginsMidTransfer(frame, waveform)) {
      return { rule: STRAY_STOP };
    }
    this.latest = found;
    this.searches = found === undefined ? this.searches - 1 : MOST_SEARCHES;
    return found && { rule: found.violation.rule, found };
  }

  /** Consumes the late rises that came before the next frame, and tells whether there were any. */
  private claimLateRises(next: BusFrame | undefined): boolean {
    const { lateRises } = this;
    const untilNs = next?.startNs ?? Number.POSITIVE_INFINITY;
    if (lateRises === undefined || lateRises.firstNs >= untilNs) return false;
    this.lateRises = lateRises.lastNs < untilNs ? undefined : { firstNs: untilNs, lastNs: lateRises.lastNs };
    return true;
  }

  private search(frame: BusFrame | undefined, waveform: Waveform): SignalDiagnosis | undefined {
    const { resolutionNs, simulated } = this.options;
    if (waveform.length === 0 || (simulated && resolutionNs === null)) return undefined;
    const traffic = { spec: this.spec, frame, waveform, resolutionNs };
    const found = findGlitch(traffic) ?? (simulated ? undefined : findSlowEdges(traffic));
    if (found?.violation.rule === SLOW_EDGES && frame !== undefined) this.slowEdges ??= found.violation;
    return found?.mayBeRunts && this.slowEdges ? { ...found, violation: this.slowEdges } : found;
  }
}

function isHostsLastByte({ bytes }: BusFrame, { kind, command }: ParsedFrame): boolean {
  return kind === 'ours' && !(command?.form.body === 'keys' && bytes.length > command.bytes.length);
}

/** Damage to its address can make a frame look like another device's. */
function looksDamaged(frame: BusFrame, { kind, command, faults }: ParsedFrame): boolean {
  if (kind === 'foreign') return isCutShort(frame) || endsBeforeAck(frame) || frame.acks[0] === 'N';
  if (command?.dontCare || (command?.form.body === 'keys' && frame.bytes.length === 1)) return true;
  return faults.length > 1 || (faults.length === 1 && faults[0] !== 'ram.unused-bits');
}
