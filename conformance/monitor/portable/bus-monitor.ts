import { EdgeRing } from './edge-ring.ts';
import type { FrameBits } from './frame-bits.ts';
import type { PackedFrameListener } from './framing.ts';
import type { Int } from './int.ts';
import { CLK_UNKNOWN, DIO, SYNTHESISED } from './levels.ts';
import type { Stopwatch } from './stopwatch.ts';
import { ThreeWireMonitor } from './three-wire.ts';
import { TwoWireMonitor } from './two-wire.ts';

/** Follows a bus of two or three wires, from its levels or from the changes of single lines. */
export class BusMonitor {
  readonly stopwatch: Stopwatch;
  readonly recent: EdgeRing = new EdgeRing();
  edges: number = 0;
  /** The levels of the last step, or -1 before the first. */
  private levels: Int = -1;
  /** Changes at one time are gathered here until a later one comes. `high` and `unknown` are the lines after them. */
  private changedNs: number = Number.NaN;
  private high: Int = DIO;
  private unknown: Int;
  private readonly hasStrobe: boolean;
  private readonly twoWire: TwoWireMonitor;
  private readonly threeWire: ThreeWireMonitor;

  /** `sampleNs` is the time between two samples. */
  constructor(wires: Int, bits: FrameBits, listener: PackedFrameListener, sampleNs: number, stopwatch: Stopwatch) {
    this.stopwatch = stopwatch;
    this.unknown = (1 << wires) - 1;
    this.hasStrobe = wires === 3;
    this.twoWire = new TwoWireMonitor(bits, listener, stopwatch, sampleNs);
    this.threeWire = new ThreeWireMonitor(bits, listener, stopwatch);
  }

  /** @inline */
  step(timeNs: number, levels: Int): void {
    const moved = this.levels < 0 ? 0 : levels ^ this.levels;
    this.edges += (moved & 1) + ((moved >> 1) & 1) + ((moved >> 2) & 1);
    this.levels = levels;
    this.recent.push(timeNs, levels);
    if (levels & SYNTHESISED) this.stopwatch.synthesisedEdge(timeNs);
    if (this.hasStrobe) this.threeWire.step(timeNs, levels);
    else this.twoWire.step(timeNs, levels);
  }

  /** The changes that share a time make one step. A `level` above 1 is unknown. @inline */
  change(timeNs: number, line: Int, level: Int): void {
    if (timeNs !== this.changedNs) {
      this.stepOnChanges();
      this.changedNs = timeNs;
    }
    const bit = 1 << line;
    if (level > 1) this.unknown |= bit;
    else {
      this.unknown &= ~bit;
      this.high = (this.high & ~bit) | (level << line);
    }
  }

  end(timeNs: number): void {
    this.stepOnChanges();
    if (this.hasStrobe) this.threeWire.end(timeNs);
    else this.twoWire.end(timeNs);
  }

  /** @inline */
  private stepOnChanges(): void {
    if (Number.isNaN(this.changedNs)) return;
    // The bits for unknown levels stand in the same order as the lines.
    const levels = this.high | (this.unknown * CLK_UNKNOWN);
    if (levels !== this.levels) this.step(this.changedNs, levels);
  }
}
