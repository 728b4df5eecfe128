import type { Capture, ReadSummary } from '../../capture/capture.ts';
import type { ChangeSink, LogicLevel } from '../../capture/changes.ts';

interface Change {
  readonly timeNs: number;
  readonly index: number;
  readonly level: LogicLevel;
  dropped: boolean;
}

interface DeglitchedCapture extends Capture {
  /** How many pulses the latest `read` dropped. */
  dropped: number;
}

/** Leaves out the pulses that are shorter than `shortestNs`. The edges that remain keep their times. */
export function deglitched(capture: Capture, shortestNs: number): DeglitchedCapture {
  const filter = { ...capture, dropped: 0, read };
  async function read(wanted: readonly number[], sink: ChangeSink): Promise<ReadSummary> {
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
    filter.dropped = 0;
    const summary = await capture.read(wanted, {
      change: (timeNs, index, level) => {
        passUpTo(timeNs - shortestNs);
        const before = latest[index];
        if (level === (before?.level ?? passed[index])) return;
        const change = { timeNs, index, level, dropped: false };
        // A channel's starting level is no pulse, however soon it ends.
        if (before === undefined && passed[index] === undefined) passed[index] = level;
        else if (before === undefined) latest[index] = change;
        else {
          before.dropped = true;
          filter.dropped++;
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
  return filter;
}
