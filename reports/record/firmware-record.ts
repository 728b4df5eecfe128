import type { DriverRecord, Place, SourceLocation } from './driver-record.ts';

export interface FirmwareStop {
  /**
   * `halted`: an exit, or an endless empty loop or sleep that nothing can end. `crashed`: it failed, or ran into erased flash.
   * `quiet`: the bus fell silent after some traffic. `limit`: simulated time ran out.
   * `finished`: the scenario or the key sweep came to its end.
   */
  readonly reason: 'halted' | 'crashed' | 'quiet' | 'limit' | 'finished' | 'interrupted';
  readonly timeNs: number;
  /** The line at which a driver that was run from its source failed. */
  readonly location?: SourceLocation;
}

/** A limit that the driver's own delays do not meet. */
export interface PlatformNeed {
  readonly rule: string;
  /** The time that the platform must add between the two lines. */
  readonly ns: number;
  readonly from?: SourceLocation;
  readonly to?: SourceLocation;
}

/** The fastest CPU clock at which this same binary still meets every measured limit. */
export interface ClockLimit {
  readonly hz: number;
  /** The limit that breaks first. */
  readonly rule: string;
}

/** One `expect` line of a scenario. */
export interface ScenarioCheck {
  readonly line: number;
  readonly timeNs: number;
  readonly subject: 'display' | 'serial';
  readonly expected: string;
  /** Null when the run ended before this line. */
  readonly observed: string | null;
  readonly passed: boolean;
  /** It neither passed nor failed, as part of the picture is unknown. */
  readonly undecided?: boolean;
  /** For a wrong display, what tells it from other wrong displays. */
  readonly signature?: string;
}

export interface SweptKey {
  /** Its two pins, such as `KS8+K0`. */
  readonly key: string;
  /** The serial lines that the key caused, without repeats and without those also printed when no key is held. */
  readonly printed: readonly string[];
  /** The display's text while the key was held. */
  readonly display: string;
  /** The other keys for which the firmware printed and showed the same. */
  readonly sameAs: readonly string[];
  /** It changed nothing that the firmware printed or showed. */
  readonly dead?: boolean;
}

/** The firmware on a clone that differs from the default in one way. */
export interface CloneRun {
  /** An open point's id, or `power-on-ram`. */
  readonly point: string;
  readonly reading: string;
  /** `briefly`: for too short a time to count as another picture. */
  readonly differs: 'no' | 'briefly' | 'yes';
  /** The frame to blame, where it differs. */
  readonly blame?: Place & { readonly stream: string };
  /** The display's text on the default chip and on this clone, at the last moment when they differed. */
  readonly shown?: { readonly usually: string; readonly here: string };
}

export interface FirmwareRun {
  /** Such as "Arduino Uno" or, from `run`, a platform such as "MicroPython". */
  readonly board: string;
  /** From `firmware`: the CPU's clock, and the SHA-256 of the flash's content. */
  readonly clockHz?: number;
  readonly hash?: string;
  /** From `run`: what a pin call was taken to last. The margins in `timing` then count the driver's own delays only. */
  readonly callNs?: number;
  readonly platformNeeds?: readonly PlatformNeed[];
  readonly pinsFrom: 'given' | 'activity' | 'board';
  /** The peripherals whose edges were synthesised from their registers. Empty for a bit-banged bus. */
  readonly synthesised: readonly ('TWI' | 'I2C' | 'SPI')[];
  readonly stop: FirmwareStop;
  /** What the firmware sent on its first serial port. When capped it holds the start. */
  readonly serial: string;
  readonly serialCapped: boolean;
  /** When the firmware never talked to the chip: the pins that it did move. */
  readonly movedPins?: readonly { readonly pin: string; readonly edges: number }[];
  readonly clockLimit?: ClockLimit;
  /** How long a released line took to read high, as `--rise-time` gave it. */
  readonly riseNs?: number;
  /** The longest rise time that the driver survives. Absent when no rise matters to it, or none could be timed. */
  readonly longestRiseNs?: number;
  readonly scenario?: { readonly name: string; readonly checks: readonly ScenarioCheck[] };
  readonly sweep?: readonly SweptKey[];
  readonly portability?: readonly CloneRun[];
}

/** The record of judging a driver by running its firmware or its source. */
export interface FirmwareRecord extends DriverRecord {
  readonly command: 'firmware' | 'run';
  readonly firmware: FirmwareRun;
}
