import type { FirmwareStop } from '../../../reports/record/firmware-record.ts';
import type { ChipSpec } from '../../../spec/chip-spec.ts';
import { createPinChip, type PinChipOptions } from '../virtual/create-chip.ts';
import { type Observer, VirtualSocket } from '../virtual/socket.ts';
import { exactNs, Harness } from './harness.ts';
import type { BusPins } from './pins.ts';
import { type AvrTarget, Program } from './program.ts';

/** The default limits: the wait for the first byte, and the time from then on. */
export const FIRST_BYTE_NS = 10e9;
const TRAFFIC_NS = 5e9;
/** Longer than the pauses of the usual sketch, which are one or two seconds. */
const QUIET_NS = 2.5e9;
/** A firmware that stands this long in the middle of a frame is taken to be stuck there. */
export const STUCK_NS = 1e9;
/** A run that is cut off goes on to a pause this long, so that it does not end on a half-drawn picture. */
const PAUSE_NS = 1e6;
const OVERRUN_NS = 100e6;

export interface StopOptions {
  readonly limitNs?: number | undefined;
  readonly quietNs?: number | undefined;
}

export interface RunSetup extends AvrTarget {
  /** How long a line that is let go takes to read high. Default: no time. */
  readonly riseNs?: number | undefined;
}

/** A firmware that runs with a chip on its pins. */
export class Simulation extends Program {
  readonly socket: VirtualSocket;
  readonly harness: Harness;
  /** Every change of the keys, for playing to another chip. */
  readonly presses: { readonly timeNs: number; readonly keys: readonly string[] }[] = [];

  constructor(spec: ChipSpec, target: RunSetup, pins: BusPins, chip: PinChipOptions, observer: Observer) {
    super(target);
    this.socket = new VirtualSocket(spec, createPinChip(spec, chip), observer, { riseNs: target.riseNs });
    this.machine.twi.riseCycles = Math.ceil((target.riseNs ?? 0) / this.machine.cycleNs);
    this.harness = new Harness(this.machine, pins, this.socket);
  }

  holdKeys(names: readonly string[]): void {
    this.presses.push({ timeNs: this.nowNs, keys: names });
    this.socket.holdKeys(exactNs(this.nowNs), names);
  }

  /** Runs until the firmware halts, the bus goes quiet or time is up. */
  async runOut({ limitNs, quietNs = QUIET_NS }: StopOptions): Promise<FirmwareStop['reason']> {
    const { socket } = this;
    const reason = (): FirmwareStop['reason'] | undefined => {
      const { firstTrafficNs, lastTrafficNs } = socket;
      if (this.ended) return this.ended;
      if (firstTrafficNs === undefined) return this.nowNs >= (limitNs ?? FIRST_BYTE_NS) ? 'limit' : undefined;
      if (this.nowNs - lastTrafficNs >= Math.max(quietNs, socket.inFrame ? STUCK_NS : 0)) return 'quiet';
      return this.nowNs >= (limitNs ?? firstTrafficNs + TRAFFIC_NS) ? 'limit' : undefined;
    };
    await this.runUntil(limitNs ?? Number.POSITIVE_INFINITY, () => reason() !== undefined);
    const found = reason() ?? 'limit';
    if (found === 'limit' || found === 'quiet') await this.finishPicture();
    return found;
  }

  /** Goes on to a pause in the traffic or, where there is none, to the picture that is shown the most. */
  private async finishPicture(): Promise<void> {
    const { harness, socket } = this;
    const paused = (): boolean => this.nowNs - harness.lastEdgeNs >= (socket.inFrame ? 20 : 1) * PAUSE_NS;
    const shownNs = new Map<string, number>();
    let last = { picture: '', sinceNs: this.nowNs };
    let usual: string | undefined;
    const { onFrameEnd } = socket;
    socket.onFrameEnd = (timeNs): void => {
      onFrameEnd?.(timeNs);
      shownNs.set(last.picture, (shownNs.get(last.picture) ?? 0) + timeNs - last.sinceNs);
      last = { picture: socket.chip.look().lit.join(), sinceNs: timeNs };
      if (last.picture === usual) this.machine.pause();
    };
    await this.runUntil(this.nowNs + OVERRUN_NS, paused, PAUSE_NS / 4);
    usual = [...shownNs].sort((a, b) => b[1] - a[1])[0]?.[0];
    const arrived = (): boolean => paused() || (last.picture === usual && !socket.inFrame);
    await this.runUntil(this.nowNs + OVERRUN_NS, arrived, PAUSE_NS / 4);
    socket.onFrameEnd = onFrameEnd;
  }
}
