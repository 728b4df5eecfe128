import type { ChipSpec } from '../../../../spec/chip-spec.ts';
import type { BusFrame } from '../../../monitor/bus-frame.ts';
import type { RecentEdges } from '../../../monitor/decoder.ts';
import { type Waveform, waveformSince } from '../../../monitor/waveform.ts';
import type { FrameReading } from '../frame-reader.ts';
import { SLOW_EDGES, STRAY_STOP } from './cause-rules.ts';
import { isCutShort, type SignalDiagnosis } from './diagnosis.ts';
import { findGlitch } from './glitch.ts';
import { findSlowEdges } from './slow-edges.ts';
import { beginsMidTransfer, endsBeforeAck, findStrayStop } from './stray-stop.ts';

/**
 * A search costs far more than judging a frame, and a driver may be at fault in every frame. So this many may fail in
 * a row, and after that one is allowed for each `FRAMES_A_SEARCH`.
 */
const MOST_SEARCHES = 64;
const FRAMES_A_SEARCH = 64;

export interface CauseOptions {
  readonly resolutionNs: number | null;
  /** The edges are a simulation's, which reports late rises itself. */
  readonly simulated?: boolean | undefined;
}

/** The rule that explains a frame's faults. `found` is set where that is news. */
export interface Explanation {
  readonly rule: string;
  readonly found?: SignalDiagnosis;
}

/** Looks in the edges round a damaged frame for a fault of the wires that explains it. */
export class SignalDiagnoser {
  /** A frame with at most one clock has come since the last real one. Spikes and lost clocks make those. */
  sawEmptyFrame = false;
  /** Something has happened that the next frame may be part of, however sound it looks. */
  private isAlert = false;
  /** Since `searches` was last topped up. */
  private frames = 0;
  /** The first and last late rises that a simulation has reported and no frame has claimed. */
  private lateRises: { readonly firstNs: number; readonly lastNs: number } | undefined;
  private lastRoseLate = false;
  private followsEmptyFrame = false;
  private searches = MOST_SEARCHES;
  private earlierStartNs = Number.NEGATIVE_INFINITY;
  private latest: SignalDiagnosis | undefined;
  /** Once the lines are known to be slow, a short high pulse is one more late rise. */
  private slowEdges: SignalDiagnosis['fault'] | undefined;
  private readonly spec: ChipSpec;
  private readonly hasAck: boolean;
  private readonly edges: RecentEdges;
  private readonly options: CauseOptions;

  constructor(spec: ChipSpec, edges: RecentEdges, options: CauseOptions) {
    this.spec = spec;
    this.hasAck = spec['x-bus'].ack;
    this.edges = edges;
    this.options = options;
  }

  /** Nothing has happened that could involve a sound frame. */
  get isCalm(): boolean {
    return !this.isAlert && !this.sawEmptyFrame;
  }

  isSound(frame: BusFrame, reading: FrameReading): boolean {
    const hasAllAcks = !this.hasAck || frame.acks.length === frame.bytes.length;
    return reading.kind === 'ours' && hasAllAcks && !looksDamaged(frame, reading);
  }

  /** Takes a sound frame in calm traffic, in place of `explain`. */
  pass({ startNs }: BusFrame): void {
    this.earlierStartNs = startNs;
    this.frames++;
  }

  /** Takes each frame in turn, once `next` or the end of the traffic has shown what came after it. */
  explain(frame: BusFrame, reading: FrameReading, next: BusFrame | undefined): Explanation | undefined {
    const { earlierStartNs } = this;
    this.pass(frame);
    if (this.isCalm && this.isSound(frame, reading)) return undefined;
    const explanation = this.investigate(frame, reading, next, earlierStartNs);
    this.followsEmptyFrame = false;
    this.isAlert = this.latest !== undefined || this.lateRises !== undefined || this.lastRoseLate;
    return explanation;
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
    // Slow edges round a frame are found with that frame.
    return found?.fault.rule === SLOW_EDGES && (last || next) ? undefined : found;
  }

  private investigate(
    frame: BusFrame,
    reading: FrameReading,
    next: BusFrame | undefined,
    earlierStartNs: number,
  ): Explanation | undefined {
    const { sawEmptyFrame, latest } = this;
    this.searches = Math.min(MOST_SEARCHES, this.searches + this.frames / FRAMES_A_SEARCH);
    this.frames = 0;
    // A late rise also harms the frame after it, which may be the rest of its transfer or come too soon after it.
    const mayBeRest = this.lastRoseLate;
    this.lastRoseLate = this.claimLateRises(next);
    if (this.lastRoseLate || mayBeRest) return { rule: SLOW_EDGES };
    if (latest !== undefined && frame.startNs < latest.untilNs) return { rule: latest.fault.rule };
    const mayHaveStrayed = this.hasAck && endsBeforeAck(frame) && isHostsLastByte(frame, reading);
    const isSplitInAck = mayHaveStrayed && next?.startNs === frame.endNs;
    const isSuspect = isSplitInAck || sawEmptyFrame || this.followsEmptyFrame || looksDamaged(frame, reading);
    if (!(isSuspect || mayHaveStrayed) || this.searches < 1) {
      this.latest = undefined;
      return undefined;
    }
    const waveform = waveformSince(this.edges, earlierStartNs);
    const strayed = mayHaveStrayed ? findStrayStop(this.spec, frame, waveform, next) : undefined;
    const found = (isSuspect || strayed ? this.search(frame, waveform) : undefined) ?? strayed;
    if (found === undefined && latest?.fault.rule === STRAY_STOP && beginsMidTransfer(frame, waveform)) {
      return { rule: STRAY_STOP };
    }
    this.latest = found;
    if (found === undefined) this.searches--;
    return found && { rule: found.fault.rule, found };
  }

  /** Tells whether any came before the next frame. */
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
    const scene = { spec: this.spec, frame, waveform, resolutionNs };
    const found = findGlitch(scene) ?? (simulated ? undefined : findSlowEdges(scene));
    if (found?.fault.rule === SLOW_EDGES && frame !== undefined) this.slowEdges ??= found.fault;
    return found?.mayBeRunts && this.slowEdges ? { ...found, fault: this.slowEdges } : found;
  }
}

function isHostsLastByte({ bytes }: BusFrame, { kind, command }: FrameReading): boolean {
  return kind === 'ours' && !(command?.form.body === 'keys' && bytes.length > command.bytes.length);
}

/** Damage to its address can make a frame look like another device's. */
function looksDamaged(frame: BusFrame, { kind, command, faults }: FrameReading): boolean {
  if (kind === 'foreign') return isCutShort(frame) || endsBeforeAck(frame) || frame.acks[0] === 'N';
  if (command?.dontCare || (command?.form.body === 'keys' && frame.bytes.length === 1)) return true;
  return faults.length > 1 || (faults.length === 1 && faults[0] !== 'ram.unused-bits');
}
