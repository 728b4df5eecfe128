import type { FirmwareStop } from '../../../reports/record/firmware-record.ts';
import type { Board } from '../avr/boards/board.ts';
import type { FirmwareImage } from '../avr/image/load.ts';
import { Machine } from '../avr/machine.ts';
import { PinActivity } from './pin-activity.ts';
import { SerialLog } from './serial-log.ts';

/** How much is simulated between two looks at the clock, the bus and Ctrl-C. */
const SLICE_NS = 10e6;

/** A firmware on a board. */
export interface AvrTarget {
  readonly board: Board;
  readonly image: FirmwareImage;
  readonly clockHz: number;
  readonly signal?: AbortSignal | undefined;
}

/** One run of a firmware from its first instruction, with what it prints and the pins that it moves. */
export class Program {
  readonly machine: Machine;
  readonly serial = new SerialLog();
  readonly activity: PinActivity;
  private readonly signal: AbortSignal | undefined;

  constructor({ board, image, clockHz, signal }: AvrTarget) {
    this.machine = new Machine(board, image, clockHz);
    this.machine.serial.onByteTransmit = (byte): void => this.serial.push(byte);
    this.activity = new PinActivity(this.machine);
    this.signal = signal;
  }

  get nowNs(): number {
    return this.machine.nowNs;
  }

  get interrupted(): boolean {
    return this.signal?.aborted ?? false;
  }

  /** Set when there is no point in going on. */
  get ended(): FirmwareStop['reason'] | undefined {
    if (this.interrupted) return 'interrupted';
    const { halt } = this.machine;
    return halt === 'asleep' ? 'halted' : halt;
  }

  /** Runs up to that time, unless `done` says so sooner or the user interrupts. */
  async runUntil(timeNs: number, done: () => boolean = () => false, sliceNs = SLICE_NS): Promise<void> {
    while (this.nowNs < timeNs && !this.interrupted && !done()) {
      this.machine.runUntil(Math.min(timeNs, this.nowNs + sliceNs));
      if (this.signal) await new Promise(setImmediate);
    }
  }
}
