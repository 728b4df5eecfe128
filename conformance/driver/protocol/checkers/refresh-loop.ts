import type { Place } from '../../../../reports/record/driver-record.ts';
import type { BusFrame } from '../../../monitor/bus-frame.ts';
import type { ParsedFrame } from '../frame-parser.ts';

/** This is room for two turns of a loop that writes sixteen cells one at a time, each with its own set-up and control frames. */
const MOST_FRAMES = 128;
/** A capture that begins with a silence this long, and longer than this many turns, saw the loop start. */
const LEAD_IN_NS = 10e6;
const LEAD_IN_TURNS = 3;

interface Step {
  readonly place: Place;
  /** This is equal for frames that differ only in what they show, or how brightly. */
  readonly shape: string;
  readonly writes: boolean;
}

/**
 * Tells whether a capture joins a host that was already sending the same frames over and over. Such a chip was set up
 * before the capture, so the order in which the first turn happens to be seen says nothing about the driver.
 */
export class RefreshLoop {
  private readonly steps: Step[] = [];

  get isFull(): boolean {
    return this.steps.length >= MOST_FRAMES;
  }

  take({ bytes }: BusFrame, { command }: ParsedFrame, place: Place): void {
    // Keys are often polled at a rate of their own.
    if (this.isFull || command === undefined || command.form.body === 'keys') return;
    const shape = `${command.form.name} ${command.fields.address} ${bytes.length}`;
    this.steps.push({ place, shape, writes: command.form.body === 'data' });
  }

  /** The index of the frame that begins the second turn, if the traffic repeats from its start. */
  secondTurn(captureStartNs: number): number | undefined {
    const { steps } = this;
    const firstWrite = steps.findIndex(({ writes }) => writes);
    if (firstWrite < 0) return undefined;
    const firstNs = (steps[0] as Step).place.timeNs;
    for (let period = firstWrite + 1; period < steps.length; period++) {
      // The end of the capture may cut the second turn short, and its last frame too.
      const again = steps.slice(period, 2 * period);
      const same = again.filter(({ shape }, at) => shape === steps[at]?.shape).length;
      const isLastCut =
        period + again.length === steps.length && again.at(-1)?.shape !== steps[again.length - 1]?.shape;
      if (same < again.length - Number(isLastCut) || 2 * same < period || same < 2) continue;
      const { timeNs, frame } = (steps[period] as Step).place;
      return firstNs - captureStartNs > Math.max(LEAD_IN_NS, LEAD_IN_TURNS * (timeNs - firstNs)) ? undefined : frame;
    }
    return undefined;
  }
}
