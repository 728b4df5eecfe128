import { type BoardPin, pinAt } from '../avr/boards/board.ts';
import type { Machine } from '../avr/machine.ts';

/** Enough for some tens of frames. */
export const KEPT_EDGES = 4000;

export interface PinHistory {
  readonly pin: BoardPin;
  edges: number;
  /** The times of its first edges. A pin starts high, so the first is a fall. */
  readonly timesNs: number[];
}

/** Every edge that a program makes, as if each pin had a pull-up. */
export class PinActivity {
  /** It grows whenever a time is added to some history. */
  keptEdges = 0;
  private readonly histories: PinHistory[] = [];

  constructor(machine: Machine) {
    for (const [letter, port] of machine.ports) {
      const histories = Array.from(
        { length: 8 },
        (_, bit): PinHistory => ({ pin: pinAt(machine.board, letter, bit), edges: 0, timesNs: [] }),
      );
      this.histories.push(...histories);
      let low = 0;
      port.listen(() => {
        let moved = low ^ (port.outputs & ~port.latch);
        low ^= moved;
        for (; moved !== 0; moved &= moved - 1) {
          const history = histories[31 - Math.clz32(moved & -moved)] as PinHistory;
          if (history.edges++ >= KEPT_EDGES) continue;
          history.timesNs.push(machine.edgeNs);
          this.keptEdges++;
        }
      });
    }
  }

  /** The busiest first. */
  get moved(): PinHistory[] {
    return this.histories.filter(({ edges }) => edges > 0).sort((a, b) => b.edges - a.edges);
  }
}
