import type { FirmwareStop } from '../../../reports/record/firmware-record.ts';
import { createPinChip, type PinChipOptions } from '../virtual/create-chip.ts';
import { exactNs, type Observer, VirtualSocket } from '../virtual/socket.ts';
import type { BusPins } from './pins.ts';
import { Program } from './program.ts';
import type { RunPlan } from './run-options.ts';
import type { SourceTrail } from './source/source-trail.ts';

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
/** Beyond this, virtual time would lose its whole nanoseconds. */
export const LONGEST_RUN_NS = 100 * 3600e9;
/** A driver that has yet to show the expected text may repeat itself this many times as long. */
const PATIENCE = 10;

/** A driver that runs with a chip on its pins. */
export class Simulation extends Program {
  readonly socket: VirtualSocket;
  readonly pins: BusPins;
  readonly trail: SourceTrail | undefined;
  /** Every change of the keys is kept, so that it can be replayed on a clone. */
  readonly presses: { readonly timeNs: number; readonly keys: readonly string[] }[] = [];

  constructor(plan: RunPlan, pins: BusPins, observer: Observer, clone: PinChipOptions = {}, trail?: SourceTrail) {
    const { spec, host, powerOnNs, withholdAcksFrom, riseNs, signal } = plan;
    const chip = createPinChip(spec, { powerOnNs, withholdAcksFrom, ...clone });
    const socket = new VirtualSocket(spec, chip, observer, { riseNs });
    super(host, { socket, pins, calls: trail?.calls }, signal);
    this.trail = trail;
    this.socket = socket;
    this.pins = pins;
  }

  holdKeys(names: readonly string[]): void {
    this.presses.push({ timeNs: this.nowNs, keys: names });
    this.socket.holdKeys(exactNs(this.nowNs), names);
  }

  /** Runs until the driver halts, the bus goes quiet or time is up. `isAwaited` tells whether more is expected of it. */
  async runOut(plan: RunPlan, isAwaited: () => boolean): Promise<FirmwareStop['reason']> {
    const byRepetition = this.hostRun.repetition !== undefined;
    const reason = (): FirmwareStop['reason'] | undefined =>
      this.ended ?? (byRepetition ? this.stopByRepetition(plan, isAwaited) : this.stopByTime(plan));
    await this.runUntil(plan.limitNs ?? LONGEST_RUN_NS, () => reason() !== undefined);
    const found = reason() ?? 'limit';
    if (!this.ended) await this.finishPicture();
    return found;
  }

  private stopByTime({ limitNs, quietNs = QUIET_NS }: RunPlan): FirmwareStop['reason'] | undefined {
    const { firstTrafficNs } = this.socket;
    if (this.isQuietFor(quietNs)) return 'quiet';
    const usualNs = firstTrafficNs === undefined ? FIRST_BYTE_NS : firstTrafficNs + TRAFFIC_NS;
    return this.nowNs >= (limitNs ?? usualNs) ? 'limit' : undefined;
  }

  private stopByRepetition(
    { limitNs, quietNs }: RunPlan,
    isAwaited: () => boolean,
  ): FirmwareStop['reason'] | undefined {
    const { socket, hostRun } = this;
    if (quietNs !== undefined && this.isQuietFor(quietNs)) return 'quiet';
    const repetition = hostRun.repetition ?? 0;
    if (limitNs !== undefined || repetition < 1) return undefined;
    if (this.isQuietFor(QUIET_NS)) return 'quiet';
    // A driver that waits in a frame gets as long to give up as firmware does.
    const isWaiting = socket.inFrame && socket.lastPollNs > socket.lastTrafficNs;
    const isPatient = isWaiting ? Number.isFinite(repetition) : repetition < PATIENCE && isAwaited();
    return isPatient ? undefined : 'limit';
  }

  private isQuietFor(quietNs: number): boolean {
    const { firstTrafficNs, lastTrafficNs, inFrame } = this.socket;
    return firstTrafficNs !== undefined && this.nowNs - lastTrafficNs >= Math.max(quietNs, inFrame ? STUCK_NS : 0);
  }

  /** Goes on to a pause in the traffic or, where there is none, to the picture that is shown the most. */
  async finishPicture(): Promise<void> {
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
