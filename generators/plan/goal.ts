import type { Frame } from '../../model/frame.ts';
import type { PlannerState } from './planner-state.ts';

const LONGEST_ROUTE = 3;

interface Route {
  readonly frames: readonly Frame[];
  readonly end: PlannerState;
  /** How much it changes that was not asked for. */
  readonly upset: number;
}

/** Something that a stream needs of the settings, and the legal commands that get there. */
export class Goal {
  readonly holds: (situation: PlannerState) => boolean;
  private readonly steps: readonly Frame[];
  private readonly routes = new Map<PlannerState, readonly Frame[] | undefined>();
  private readonly joined = new Map<Goal, Goal>();

  constructor(steps: readonly Frame[], holds: (situation: PlannerState) => boolean) {
    this.steps = steps;
    this.holds = holds;
  }

  and(other: Goal): Goal {
    let both = this.joined.get(other);
    if (!both) {
      both = new Goal(this.steps, (situation) => this.holds(situation) && other.holds(situation));
      this.joined.set(other, both);
    }
    return both;
  }

  /** The fewest harmless frames that meet the goal, and of those the ones that change least. */
  routeFrom(start: PlannerState): readonly Frame[] | undefined {
    if (!this.routes.has(start)) this.routes.set(start, this.search(start));
    return this.routes.get(start);
  }

  private search(start: PlannerState): readonly Frame[] | undefined {
    const seen = new Set<PlannerState>();
    let routes: Route[] = [{ frames: [], end: start, upset: 0 }];
    for (let length = 0; ; length++) {
      const found = routes.find(({ end }) => this.holds(end));
      if (found || length === LONGEST_ROUTE) return found?.frames;
      routes = routes
        .filter(({ end }) => !seen.has(end) && seen.add(end))
        .flatMap((route) => this.steps.flatMap((step) => extend(route, step)))
        .sort((a, b) => a.upset - b.upset);
    }
  }
}

function extend({ frames, end, upset }: Route, step: Frame): Route[] {
  const { harmless, keepsRam, leansOnPoints, after } = end.try(step);
  if (!harmless || after === end) return [];
  // A value that was unknown costs less to set than a known one does to change.
  const changes = end.knowledge.reduce(
    (sum, values, at) => sum + (values === after.knowledge[at] ? 0 : end.valueOf(at) === null ? 1 : 4),
    0,
  );
  const harm = (after.isAtRest ? 0 : 256) + (keepsRam ? 0 : 64) + (leansOnPoints ? 16 : 0);
  return [{ frames: [...frames, step], end: after, upset: upset + changes + harm }];
}
