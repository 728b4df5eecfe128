import type { Frame } from '../../model/frame.ts';
import { memoize } from '../../spec/base/memoize.ts';
import type { PlannerState } from './planner-state.ts';

interface Route {
  readonly frames: readonly Frame[];
  readonly end: PlannerState;
  /** Grows with each side effect, such as another setting changed or the RAM lost. */
  readonly cost: number;
}

/** A condition on a chip's settings, with a search for the legal commands that bring it about. */
export class Goal {
  readonly holds: (state: PlannerState) => boolean;
  private readonly steps: readonly Frame[];
  private readonly longestRoute: number;

  /** `steps` are the frames that a route may use. Of two equal routes, the one whose steps are listed first wins. */
  constructor(steps: readonly Frame[], holds: (state: PlannerState) => boolean, longestRoute = 3) {
    this.steps = steps;
    this.longestRoute = longestRoute;
    this.holds = holds;
  }

  readonly and = memoize(
    (other: Goal): Goal => new Goal(this.steps, (state) => this.holds(state) && other.holds(state)),
  );

  /** The fewest harmless frames that meet the goal, and of those the ones that change least. */
  readonly routeFrom = memoize((start: PlannerState) => this.search(start));

  private search(start: PlannerState): readonly Frame[] | undefined {
    const seen = new Set<PlannerState>();
    let routes: Route[] = [{ frames: [], end: start, cost: 0 }];
    for (let length = 0; ; length++) {
      const found = routes.find(({ end }) => this.holds(end));
      if (found || length === this.longestRoute) return found?.frames;
      routes = routes
        .filter(({ end }) => !seen.has(end) && seen.add(end))
        .flatMap((route) => this.steps.flatMap((step) => extend(route, step)))
        .sort((a, b) => a.cost - b.cost);
    }
  }
}

function extend({ frames, end, cost }: Route, step: Frame): Route[] {
  const { harmless, keepsRam, dependsOnPoints, after } = end.try(step);
  if (!harmless || after === end) return [];
  // A value that was unknown costs less to set than a known one does to change.
  const changes = end.knowledge.reduce(
    (sum, values, at) => sum + (values === after.knowledge[at] ? 0 : end.valueOf(at) === null ? 1 : 4),
    0,
  );
  const harm = (after.isAtRest ? 0 : 256) + (keepsRam ? 0 : 64) + (dependsOnPoints ? 16 : 0);
  return [{ frames: [...frames, step], end: after, cost: cost + changes + harm }];
}
