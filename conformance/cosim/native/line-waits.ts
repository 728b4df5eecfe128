import type { ChipSpec } from '../../../spec/chip-spec.ts';
import { CLK, DIO, STB } from '../../monitor/portable/levels.ts';
import type { CallStack } from '../run/source/call-log.ts';
import type { KeySample } from '../run/source/platform-needs.ts';
import { OUTPUT_DELAY_NS } from '../virtual/line-faults.ts';
import { RiseChecker } from '../virtual/rise-checker.ts';
import type { VirtualSocket } from '../virtual/socket.ts';
import type { VirtualClock } from './virtual-clock.ts';

/** Measures, by the driver's own delays alone, how long it waits for a released line to rise and for a key bit. */
export class LineWaits {
  keySample: KeySample | undefined;
  private clockIsLow = false;
  private fallNs = 0;
  private fallStack: CallStack | undefined;
  private readonly rises: RiseChecker;
  private readonly lines: number;
  private readonly clock: VirtualClock;

  constructor(spec: ChipSpec, clock: VirtualClock) {
    this.rises = new RiseChecker(spec, 0, () => {});
    this.lines = spec['x-bus'].wires === 3 ? CLK | DIO | STB : CLK | DIO;
    this.clock = clock;
  }

  /** The longest rise time that does no harm on any platform. It is infinite if no rise matters. */
  get longestRiseNs(): number {
    const forKeyBitNs = (this.keySample?.delayNs ?? Number.POSITIVE_INFINITY) - OUTPUT_DELAY_NS;
    return Math.max(0, Math.min(this.rises.longestRiseNs, forKeyBitNs));
  }

  drive(
    { chip }: VirtualSocket,
    outputs: number,
    latch: number,
    stack: CallStack | undefined,
    byController: boolean,
  ): void {
    const free = (latch | ~outputs) & this.lines;
    const clockIsLow = (free & CLK) === 0;
    if (clockIsLow && !this.clockIsLow) [this.fallNs, this.fallStack] = [this.clock.delayedNs, stack];
    this.clockIsLow = clockIsLow;
    if (!byController)
      this.rises.step(this.clock.delayedNs, chip.pullsLow ? free & ~DIO : free, outputs, chip.slot === 'key');
  }

  readClock(): void {
    this.rises.clockWasAwaited();
  }

  readData({ chip, riseNs }: VirtualSocket, stack: CallStack | undefined): void {
    const delayNs = this.clock.delayedNs - this.fallNs;
    if (chip.slot !== 'key' || (this.keySample && delayNs >= this.keySample.delayNs)) return;
    const limitNs = OUTPUT_DELAY_NS + riseNs;
    this.keySample = { delayNs, limitNs, timeNs: this.clock.nowNs, from: this.fallStack, to: stack };
  }
}
