import type { FirmwareStop } from '../../../reports/record/firmware-record.ts';
import { nextTurn } from '../../../spec/base/next-turn.ts';
import type { DriverHost, HostConnection, HostRun } from './host.ts';
import type { PinHistory } from './pin-history.ts';
import { SerialLog } from './serial-log.ts';

/** The host runs for this long between two checks of the stop conditions and of Ctrl-C. */
const SLICE_NS = 10e6;

/** One run of a driver from its start, with what it prints. Whoever creates it must close it. */
export class Program {
  readonly serial = new SerialLog();
  readonly hostRun: HostRun;
  private readonly signal: AbortSignal | undefined;

  constructor(host: DriverHost, connection: HostConnection, signal: AbortSignal | undefined) {
    this.hostRun = host.start(connection, (byte) => this.serial.push(byte));
    this.signal = signal;
  }

  get nowNs(): number {
    return this.hostRun.nowNs;
  }

  get interrupted(): boolean {
    return this.signal?.aborted ?? false;
  }

  /** This is set when there is no point in going on. */
  get ended(): FirmwareStop['reason'] | undefined {
    return this.interrupted ? 'interrupted' : this.hostRun.halt;
  }

  /** The driver failed, so nothing may be concluded from what it did not do. */
  get isCutShort(): boolean {
    return this.hostRun.halt === 'crashed' || this.hostRun.halt === 'limit';
  }

  /** The end of a step of this length, or of a longer one in which the driver does nothing. */
  stepEndNs(stepNs: number): number {
    return Math.max(this.nowNs + stepNs, (this.hostRun.idleUntilNs ?? 0) - 1);
  }

  /** The pins that the driver has moved, the busiest first. */
  get moved(): PinHistory[] {
    return this.hostRun.pins.filter(({ edges }) => edges > 0).sort((a, b) => b.edges - a.edges);
  }

  /** Runs up to that time, unless `done` says so sooner or the user interrupts. */
  async runUntil(timeNs: number, done: () => boolean = () => false, sliceNs = SLICE_NS): Promise<void> {
    while (this.nowNs < timeNs && !this.interrupted && !done()) {
      await this.hostRun.runUntil(Math.min(timeNs, this.stepEndNs(sliceNs)));
      if (this.signal) await nextTurn();
    }
  }

  /** Does the work, and then closes the run even if the work failed. */
  async closeAfter<T>(work: () => Promise<T>): Promise<T> {
    try {
      return await work();
    } finally {
      await this.hostRun.close?.();
    }
  }
}
