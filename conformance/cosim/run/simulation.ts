import type { FirmwareStop } from '../../../reports/record/firmware-record.ts';
import { createPinChip, type PinChipOptions } from '../virtual/create-chip.ts';
import { exactNs, type Observer, VirtualSocket } from '../virtual/socket.ts';
import type { BusPins } from './pins.ts';
import { Program } from './program.ts';
import type { RunPlan } from './run-options.ts';

/** By default a run waits this long for the first byte, and then goes on for `TRAFFIC_NS`. */
export const FIRST_BYTE_NS = 10e9;
const TRAFFIC_NS = 5e9;
/** This is longer than the pauses of the usual sketch, which are one or two seconds. */
const QUIET_NS = 2.5e9;
/** A driver that stands still this long in the middle of a frame is taken to be stuck there. */
export const STUCK_NS = 1e9;
/** A run that is cut off goes on to a pause this long, so that it does not end on a half-drawn picture. */
const PAUSE_NS = 1e6;
const OVERRUN_NS = 100e6;

/** A driver that runs with a chip on its pins. */
export class Simulation extends Program {
  readonly socket: VirtualSocket;
  readonly pins: BusPins;
  /** Every change of the keys is kept, so that it can be replayed on a clone. */
  readonly presses: { readonly timeNs: number; readonly keys: readonly string[] }[] = [];

  constructor(plan: RunPlan, pins: BusPins, observer: Observer, clone: PinChipOptions = {}) {
    const { spec, host, powerOnNs, withholdAcksFrom, riseNs, signal } = plan;
    const chip = createPinChip(spec, { powerOnNs, withholdAcksFrom, ...clone });
    const socket = new VirtualSocket(spec, chip, observer, { riseNs });
    super(host, { socket, pins }, signal);
    this.socket = socket;
    this.pins = pins;
  }

  holdKeys(names: readonly string[]): void {
    this.presses.push({ timeNs: this.nowNs, keys: names });
    this.socket.holdKeys(exactNs(this.nowNs), names);
  }

  /** Runs until the driver halts, the bus goes quiet or time is up. */
  async runOut({ limitNs, quietNs = QUIET_NS }: RunPlan): Promise<FirmwareStop['reason']> {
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
    const { socket } = this;
    const paused = (): boolean => this.nowNs - socket.lastDriveNs >= (socket.inFrame ? 20 : 1) * PAUSE_NS;
    const shownNs = new Map<string, number>();
    let last = { picture: '', sinceNs: this.nowNs };
    let usual: string | undefined;
    socket.onFrameEnd((timeNs) => {
      shownNs.set(last.picture, (shownNs.get(last.picture) ?? 0) + timeNs - last.sinceNs);
      last = { picture: socket.chip.look().lit.join(), sinceNs: timeNs };
      if (last.picture === usual) this.hostRun.pause();
    });
    await this.runUntil(this.nowNs + OVERRUN_NS, paused, PAUSE_NS / 4);
    usual = [...shownNs].sort((a, b) => b[1] - a[1])[0]?.[0];
    const arrived = (): boolean => paused() || (last.picture === usual && !socket.inFrame);
    await this.runUntil(this.nowNs + OVERRUN_NS, arrived, PAUSE_NS / 4);
  }
}
