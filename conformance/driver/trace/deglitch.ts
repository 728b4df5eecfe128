import type { Capture, ReadSummary } from '../../capture/capture.ts';
import type { ChangeSink, LogicLevel } from '../../capture/changes.ts';

interface Change {
  readonly timeNs: number;
  readonly index: number;
  readonly level: LogicLevel;
  dropped: boolean;
}

/** A capture without its pulses that are shorter than a given time. The edges that remain keep their times. */
export class DeglitchedCapture implements Capture {
  readonly format: Capture['format'];
  readonly channels: Capture['channels'];
  readonly timeBase: Capture['timeBase'];
  readonly remarks: readonly string[];
  readonly shortestNs: number;
  /** How many pulses the latest reading dropped. */
  dropped = 0;
  private readonly capture: Capture;

  constructor(capture: Capture, shortestNs: number) {
    this.format = capture.format;
    this.channels = capture.channels;
    this.timeBase = capture.timeBase;
    this.remarks = capture.remarks ?? [];
    this.capture = capture;
    this.shortestNs = shortestNs;
  }

  async read(wanted: readonly number[], sink: ChangeSink): Promise<ReadSummary> {
    // A change waits here, in the order of time, until it has lasted long enough.
    const waiting: Change[] = [];
    let oldest = 0;
    const latest = new Array<Change | undefined>(wanted.length);
    const passed = new Array<LogicLevel | undefined>(wanted.length);
    const passUpTo = (timeNs: number): void => {
      for (let change = waiting[oldest]; change && change.timeNs <= timeNs; change = waiting[++oldest]) {
        if (change.dropped) continue;
        if (latest[change.index] === change) latest[change.index] = undefined;
        passed[change.index] = change.level;
        sink.change(change.timeNs, change.index, change.level);
      }
      if (oldest < 1024 || 2 * oldest < waiting.length) return;
      waiting.splice(0, oldest);
      oldest = 0;
    };
    this.dropped = 0;
    const summary = await this.capture.read(wanted, {
      change: (timeNs, index, level) => {
        passUpTo(timeNs - this.shortestNs);
        const before = latest[index];
        if (level === (before?.level ?? passed[index])) return;
        const change = { timeNs, index, level, dropped: false };
        // A channel's starting level is no pulse, however soon it ends.
        if (before === undefined && passed[index] === undefined) passed[index] = level;
        else if (before === undefined) latest[index] = change;
        else {
          before.dropped = true;
          this.dropped++;
          latest[index] = level === passed[index] ? undefined : change;
          if (level === passed[index]) return;
        }
        waiting.push(change);
      },
      satisfied: () => sink.satisfied?.() ?? false,
    });
    passUpTo(Number.POSITIVE_INFINITY);
    return summary;
  }
}
