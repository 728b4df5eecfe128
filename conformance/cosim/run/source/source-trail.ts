import type { DriverFindingDraft } from '../../../../reports/record/draft.ts';
import type { Place } from '../../../../reports/record/driver-record.ts';
import type { BusFrame } from '../../../monitor/bus-frame.ts';
import { HANG } from '../rules.ts';
import { CallLog, type CallStack } from './call-log.ts';
import type { Blame, LineFinder } from './line-finder.ts';

const MOST_CALLERS = 4;

/** The calls that made one frame. `bracket` is the one that closed it or, failing that, opened it. */
type FrameCalls = Readonly<Record<'bracket' | 'firstByte' | 'lastByte' | 'end', CallStack | undefined>>;

/** These faults lie at the end of their frame or in its data. The others lie in its first byte. */
const AT_LAST_BYTE = /^(frame\.|ram\.unused-bits|keys\.|display\.|scenario\.)/;

/** Remembers which calls made each frame and each fault, so that a finding can name its line. Its memory is flat. */
export class SourceTrail {
  readonly calls = new CallLog();
  /** A place that no finding or picture holds on to is forgotten. */
  private readonly byPlace = new WeakMap<Place, FrameCalls>();
  private readonly callAtNs = new Map<number, CallStack | undefined>();
  private readonly frameAtNs = new Map<number, FrameCalls | undefined>();
  private latest: FrameCalls | undefined;
  private latestNs = 0;

  /** Call this as each frame ends, with the places of the findings so far. */
  noteFrame({ startNs, endNs, bytes, cut, ending }: BusFrame, place: Place, findings: readonly Place[]): void {
    const { calls } = this;
    const [first, last] = [calls.callAt(startNs), calls.callAt(endNs)];
    const bits = Math.max(1, 8 * bytes.length + (cut?.bits ?? 0));
    // Each bit takes about as many calls as the next, so the middle of a byte is found by proportion.
    const atBit = (bit: number): CallStack | undefined =>
      calls.stackOf(first + Math.round(((last - first) * bit) / bits));
    this.latest = {
      // The first frame is often opened by the code that sets up the pins, far from the code that sends it.
      bracket: calls.stackOf(ending === 'closed' ? last : first),
      firstByte: atBit(Math.min(8, bits) / 2),
      lastByte: atBit(bits - (cut?.bits ?? Math.min(8, bits)) / 2),
      end: calls.stackOf(last),
    };
    this.latestNs = startNs;
    this.byPlace.set(place, this.latest);
    for (const each of findings) {
      if (this.byPlace.has(each) || this.callAtNs.has(each.timeNs)) continue;
      this.callAtNs.set(each.timeNs, calls.stackOf(calls.callAt(each.timeNs)));
    }
  }

  /** A finding at this time is to be blamed on the frame at `place` or, with none, on the latest frame. */
  noteMoment(timeNs: number, place?: Place): void {
    this.frameAtNs.set(timeNs, (place && this.byPlace.get(place)) ?? this.latest);
  }

  /** Gives the finding its line, unless it has one or the source is not known. */
  locate(finding: DriverFindingDraft, finder: LineFinder): DriverFindingDraft {
    return finding.location ? finding : { ...finding, ...locationFields(this.blame(finding, finder)) };
  }

  private blame({ rule, first }: DriverFindingDraft, finder: LineFinder): Blame {
    const { timeNs } = first;
    const frame = this.byPlace.get(first) ?? this.frameAtNs.get(timeNs);
    if (frame === undefined) {
      const isKept = timeNs >= this.latestNs;
      return finder.ofCall(
        this.callAtNs.get(timeNs) ?? (isKept ? this.calls.stackOf(this.calls.callAt(timeNs)) : undefined),
      );
    }
    if (rule === HANG.id) return finder.ofCall(frame.end);
    return finder.ofByte(AT_LAST_BYTE.test(rule) ? frame.lastByte : frame.firstByte, frame.bracket);
  }
}

export function locationFields([location, ...callers]: Blame): Pick<DriverFindingDraft, 'location' | 'callers'> {
  return { ...(location && { location }), ...(callers.length > 0 && { callers: callers.slice(0, MOST_CALLERS) }) };
}
