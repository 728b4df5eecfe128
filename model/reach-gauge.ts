import type { Key } from './chip.ts';
import type { ChipState } from './chip-state.ts';
import { MAYBE, NO } from './settings.ts';

/** The largest stress of each kind whose outcome a stream observes. Counts are within one power cycle. */
export interface StreamReach {
  /** The longest time with no frame, on a lit display and on a dark one. */
  idleUs: number;
  darkIdleUs: number;
  keyHoldUs: number;
  writes: number;
  presses: number;
}

export function noReach(): StreamReach {
  return { idleUs: 0, darkIdleUs: 0, keyHoldUs: 0, writes: 0, presses: 0 };
}

/** Follows a stream's stresses, and counts each only once a look or a key read has shown what it did. */
export class ReachGauge {
  readonly reach = noReach();
  private unseen = noReach();

  powered(): void {
    this.unseen = noReach();
  }

  waited(us: number, { idleUs, lit, held, ramKnown }: ChipState): void {
    const { unseen } = this;
    const kind = lit === NO ? 'darkIdleUs' : 'idleUs';
    if (lit !== MAYBE && ramKnown.includes(1)) unseen[kind] = Math.max(unseen[kind], idleUs);
    if (held.length > 0) unseen.keyHoldUs += us;
  }

  keysChanged(before: readonly Key[], now: readonly Key[]): void {
    if (now.length > 0 && now.every((key) => before.includes(key))) return;
    this.unseen.keyHoldUs = 0;
    if (now.length > 0) this.unseen.presses++;
  }

  ramSeen({ writes }: ChipState): void {
    const { reach, unseen } = this;
    reach.idleUs = Math.max(reach.idleUs, unseen.idleUs);
    reach.darkIdleUs = Math.max(reach.darkIdleUs, unseen.darkIdleUs);
    reach.writes = Math.max(reach.writes, writes);
  }

  keysSeen({ held }: ChipState): void {
    const { reach, unseen } = this;
    if (held.length === 0) return;
    reach.keyHoldUs = Math.max(reach.keyHoldUs, unseen.keyHoldUs);
    reach.presses = Math.max(reach.presses, unseen.presses);
  }
}
