import type { Capability, Look } from '../../spec/bus/reply.ts';
import type { BusProfile } from '../../spec/bus/stream.ts';

export interface ChipOptions {
  /** Seeds the power-on RAM and whatever else is left to chance. The default is 0. */
  readonly seed?: number;
  /** The reading to take at an expected or open point, such as `{ 'burst.past-end': 'wraps' }`. */
  readonly readings?: Readonly<Record<string, string>>;
  /** Faults to build in, by name. */
  readonly faults?: readonly string[];
  /** Conforming quirks to build in, by name, such as `slow-keys`. */
  readonly quirks?: readonly string[];
  /** RAM after every power-on in place of random bytes, from address 0. A short list is repeated. */
  readonly powerOnRam?: readonly number[];
  /** The first ACK that the chip keeps back, counted from 1. It gives none after it, but still acts on the bytes. */
  readonly withholdAcksFrom?: number;
  /** Power arrives at time 0, so the reset time is still to pass. By default it came long before. */
  readonly justPowered?: boolean;
  /** The scan's speed as a multiple of the typical one, from 0.7 to 1.3. */
  readonly oscillator?: number;
}

/** An output pin. One that is both a SEG and a GRID changes its role with the display mode. */
export interface OutputPin {
  /** Its functions joined by `/`: `SEG9`, `SEG1/KS1`, `SEG12/GRID7`, `GRID1`, `DP/KP`. */
  readonly name: string;
  /** Counted from 1. DP is segment 8. */
  readonly seg?: number;
  readonly grid?: number;
}

/** An `open` pin is not driven, so it follows whatever pulls on it. */
export type Drive = 'high' | 'low' | 'open';

/** The output pins at one instant. */
export interface Scan {
  /** One for each of `outputPins`, in that order. */
  readonly drives: readonly Drive[];
  /** On a constant-current chip, what each high SEG pin sources. */
  readonly segmentMa?: number;
  /** A pin that is both SEG and GRID is a GRID if its number is no higher than this. */
  readonly scannedGrids?: number;
  /** The chip has let go of its SEG pins to sense keys on them. One that is `high` then is so through a key. */
  readonly sensesKeys?: boolean;
  /**
   * The time, later than `nowUs`, up to which `drives` holds; infinite when nothing is scanned.
   * Bus traffic, keys and power can end it sooner, so ask again after those.
   */
  readonly nextChangeUs: number;
}

/** A chip as its pins show it. Every input starts high. Edges take no time: only `advance` moves the clock. */
export interface PinChip {
  readonly profile: BusProfile;
  readonly capabilities: readonly Capability[];
  /** Every key, named by its two pins: `KS8+K0`, `KS1+GRID4`. */
  readonly keyNames: readonly string[];
  readonly outputPins: readonly OutputPin[];

  /** Does nothing on a two-wire chip. */
  setStb(high: boolean): void;
  setClk(high: boolean): void;
  /** The host's side of the data line; a released line is high. The chip sees it combined with its own pull. */
  setData(high: boolean): void;
  /** Whether the chip pulls the data line low. It changes when CLK falls and when a frame ends. */
  readonly pullsLow: boolean;
  /** Set from one falling CLK to the next while the data line is the chip's to drive, whatever level it gives. */
  readonly slot: 'ack' | 'key' | undefined;

  /** Simulated microseconds since the chip was made. */
  readonly nowUs: number;
  /** Lets time pass, for the reset, the key scan and the display scan. Fractions are fine. */
  advance(us: number): void;
  /** Without power the chip drives nothing. With it back, it has fresh RAM and is deaf for its reset time. */
  setPower(on: boolean): void;
  /** Holds exactly these keys. An unknown key throws `InputError` and changes nothing. */
  holdKeys(names: readonly string[]): void;

  /** What a settled scan shows. */
  look(): Look;
  /** The output pins at `nowUs`. */
  scan(): Scan;
}
