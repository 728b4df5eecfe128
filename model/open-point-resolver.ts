import type { HostRule, Reading } from '../spec/chip-spec.ts';
import type { ChipState } from './chip-state.ts';
import { type BoundTrigger, bindAssignments } from './command.ts';
import { type Assumptions, compileReach, type PointEvent } from './points.ts';
import { NO, truthOf, YES } from './settings.ts';

export const NONE: readonly never[] = [];

/** The outcome of one stimulus, given the points that it triggers. */
export interface Resolution {
  /** The assumed readings that apply. */
  readonly readings: readonly Reading[];
  /** The triggers with no reading to follow, whose reach becomes unknown. */
  readonly open: readonly BoundTrigger[];
}

export const REGULAR: Resolution = { readings: NONE, open: NONE };

/** Resolves stimuli against the assumed readings, and collects the points met and the host's faults until `reset`. */
export class OpenPointResolver {
  points: readonly string[] = NONE;
  faults: readonly HostRule[] = NONE;
  assumptions: Assumptions;

  constructor(assumptions: Assumptions) {
    this.assumptions = assumptions;
  }

  reset(): void {
    this.points = this.faults = NONE;
  }

  blame(rule: HostRule | undefined): void {
    if (rule && !this.faults.includes(rule)) this.faults = [...this.faults, rule];
  }

  on(event: PointEvent, state: ChipState, certain = true): Resolution {
    return this.resolve(state.chip.triggersOn(event), state, certain);
  }

  /** `certain` is false when the state does not tell whether the event happened at all. */
  resolve(triggers: readonly BoundTrigger[], state: ChipState, certain = true): Resolution {
    let resolution = REGULAR;
    for (const trigger of triggers) {
      const truth = truthOf(trigger.guard, state.settings);
      if (truth === NO) continue;
      if (!this.points.includes(trigger.id)) this.points = [...this.points, trigger.id];
      if (truth === YES) this.blame(trigger.host);
      const reading = this.assumptions.get(trigger.id);
      const follows = reading && reading.does !== 'lose' && certain && (truth === YES || changesNothing(reading));
      resolution = follows
        ? { readings: [...resolution.readings, reading], open: resolution.open }
        : { readings: resolution.readings, open: [...resolution.open, trigger] };
    }
    return resolution;
  }
}

/** The reading that decides what happens: one that departs from regular behaviour outranks one that does not. */
export function decisive({ readings }: Resolution): Reading | undefined {
  return readings.length < 2 ? readings[0] : (readings.find(({ does }) => does !== 'obey') ?? readings[0]);
}

export function reaches({ open }: Resolution, part: 'everything' | 'written' | 'read' | 'acks'): boolean {
  return open.length > 0 && open.some(({ reach }) => reach[part]);
}

/** Applies what the readings set and forget, and forgets what the open points reach. */
export function settle({ readings, open }: Resolution, state: ChipState): void {
  const { spec, settings } = state.chip;
  for (const { set, forget } of readings) {
    if (set) for (const assignment of bindAssignments(set, {}, settings)) state.assign(assignment, 0);
    if (forget) state.forget(compileReach(forget, spec, settings));
  }
  for (const { reach } of open) {
    state.forget(reach);
    if (reach.everything) state.lost = true;
  }
}

/** A reading that changes nothing holds whether or not its point was really triggered. */
function changesNothing({ does, set, forget }: Reading): boolean {
  return does === 'obey' && !set && !forget;
}
