import type { Group, Level } from '../../../generators/directed/group.ts';
import { directedGroups } from '../../../generators/directed/suite.ts';
import type { Target } from '../../../generators/target.ts';
import { requestUs } from '../../../spec/bus/bench-time.ts';
import type { Stream } from '../../../spec/bus/stream.ts';
import { KEPT_FREE_US, RUN_BUDGET_US } from '../budget.ts';
import { FRESH_STREAMS } from './stream-supply.ts';

export interface PlannedStream {
  readonly group: Group;
  readonly stream: Stream;
  /** False when the level has no room for it, as with a very large chip. The run is then incomplete. */
  readonly fits: boolean;
}

export interface PlanOptions {
  readonly level: Level;
  /** The bench time of a stream, with its power cycle. */
  costUs(stream: Stream): number;
  /** Time that something else needs, such as a fixture's timing tests. */
  readonly reservedUs?: number;
}

/**
 * A level's directed streams, in order. Only their own cost decides which of them fit, so nothing that a device does
 * can use up their time. Each group is built when its turn comes, so that it can avoid the faults found by then.
 */
export function* directedPlan(
  target: Target,
  { level, costUs, reservedUs = 0 }: PlanOptions,
  supply = FRESH_STREAMS,
): Generator<PlannedStream> {
  let roomUs = RUN_BUDGET_US[level];
  for (const group of directedGroups(level)) {
    for (const whole of supply.directed(group, target, level)) {
      const overUs = costUs(whole) - (roomUs - KEPT_FREE_US[level] - reservedUs);
      const stream = group.fillsRoom && overUs > 0 ? shortenedBy(whole, overUs) : whole;
      if (stream.length === 0) continue;
      // Avoiding a known fault takes more frames. That time counts as spent on the fault, so the stream still fits.
      const fits = costUs(stream) <= roomUs || target.broken !== 0;
      if (fits) roomUs -= costUs(stream);
      yield { group, stream, fits };
    }
  }
}

/** Cuts at least `overUs` off the end of a stream, so that it ends in a look. */
function shortenedBy(stream: Stream, overUs: number): Stream {
  let end = stream.length;
  for (let cutUs = 0; end > 0 && (cutUs < overUs || stream[end - 1]?.kind !== 'look'); end--) {
    cutUs += requestUs(stream[end - 1] as Stream[number]);
  }
  return stream.slice(0, end);
}
