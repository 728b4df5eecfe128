import { say } from '../../../../reports/messages/message.ts';
import type { Place } from '../../../../reports/record/driver-record.ts';
import { duration } from '../../../../reports/units.ts';
import type { BusFrame } from '../../../monitor/bus-frame.ts';
import type { Violation } from '../finding-log.ts';
import { frameText } from '../frame-text.ts';
import { ranges } from '../frame-violations.ts';

export const SHOWN_UNWRITTEN = 'ram.shown-unwritten';

/** A span of time in which the display shows cells that nothing has written. */
export interface UnwrittenSpan {
  /** The cells that were unwritten when it began. */
  readonly cells: readonly number[];
  /** The cells that stayed unwritten the longest. */
  lastCells: readonly number[];
  readonly place: Place;
  readonly stream: string;
  /** The name of the command that began it. */
  readonly cause: string | undefined;
  readonly fromNs: number;
  /** These two are absent until the span ends. */
  toNs?: number;
  toFrame?: number;
}

/** More spans would add nothing to the finding but its count. */
const MOST_SPANS = 1000;

/** Finds the times when the display shows RAM that still holds whatever it held at power-on. */
export class UnwrittenChecker {
  readonly spans: UnwrittenSpan[] = [];
  /** Earlier releases ignored the wiring and blamed these commands, so stored waivers may name them. */
  readonly formerCauses = new Set<string | undefined>();
  private unwritten: readonly number[];
  private showing: boolean;
  private readonly fitted: readonly number[];

  /** `fitted` has, for each cell, its bits that reach an LED. Cells shown `unwritten` at the start raise nothing. */
  constructor(fitted: readonly number[], unwritten: readonly number[]) {
    this.fitted = fitted;
    this.unwritten = unwritten;
    this.showing = unwritten.some((cell) => fitted[cell]);
  }

  /** Takes the unwritten cells that are scanned after a frame, and tells whether that frame began a span. */
  take(unwritten: readonly number[], frame: BusFrame, place: Place, cause: string | undefined): boolean {
    const before = this.unwritten;
    if (unwritten === before || unwritten.length + before.length === 0) return false;
    this.unwritten = unwritten;
    if (before.length === 0) this.formerCauses.add(cause);
    const cells = unwritten.filter((cell) => this.fitted[cell]);
    if (cells.length === 0) this.close({ ...place, timeNs: frame.endNs });
    const open = this.spans.at(-1);
    if (open && open.toNs === undefined) open.lastCells = cells;
    if (cells.length === 0 || this.showing) return false;
    this.showing = true;
    if (this.spans.length < MOST_SPANS) {
      this.spans.push({ cells, lastCells: cells, place, stream: frameText(frame), cause, fromNs: frame.endNs });
    }
    return true;
  }

  power(place: Place): void {
    this.unwritten = [];
    this.close(place);
  }

  private close({ timeNs, frame }: Place): void {
    const last = this.spans.at(-1);
    if (last && last.toNs === undefined) Object.assign(last, { toNs: timeNs, toFrame: frame });
    this.showing = false;
  }
}

/** `endNs` is the end of the traffic, or null where there is no time base and the length is given in frames. */
export function spanViolation(span: UnwrittenSpan, endNs: number | null): Violation {
  const { place, cause, fromNs, toNs, toFrame } = span;
  const cells = ranges(toNs === undefined ? span.lastCells : span.cells);
  const common = { rule: SHOWN_UNWRITTEN, cause };
  if (endNs !== null) {
    const value = Math.max(0, (toNs ?? endNs) - fromNs);
    const id = toNs === undefined ? 'driver.unwritten-for-last' : 'driver.unwritten-for';
    const message = say(id, { time: duration(value), cells });
    return { ...common, message, measured: { value, limit: 0, unit: 'ns' }, weight: value };
  }
  if (toFrame === undefined)
    return { ...common, message: say('driver.unwritten-to-end', { cells }), weight: Number.MAX_VALUE };
  const count = toFrame - (place.frame ?? 0);
  return { ...common, message: say('driver.unwritten-for-frames', { count, cells }), weight: count };
}
