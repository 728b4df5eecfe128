import type { Message } from '../../../reports/messages/message.ts';
import type { DriverRecordDraft } from '../../../reports/record/draft.ts';
import type { DriverSource, Place } from '../../../reports/record/driver-record.ts';
import type { FirmwareRun } from '../../../reports/record/firmware-record.ts';
import type { BusFrame } from '../../monitor/bus-frame.ts';
import type { VirtualSocket } from '../virtual/socket.ts';
import type { PinHistory } from './pin-history.ts';
import type { BusPins } from './pins.ts';

/** Something that runs a driver in virtual time, such as a simulated board with its firmware. */
export interface DriverHost {
  /** How the record names the driver. */
  readonly source: Pick<DriverSource, 'name' | 'format'>;
  /** How the record names what it ran on. */
  readonly platform: Pick<FirmwareRun, 'board' | 'clockHz' | 'hash'>;
  /** Gives the host's own name for a pin that the user named, or throws an `InputError`. */
  pinNamed(name: string): string;
  /** Starts the driver afresh at time 0. Pin finding and portability call this again, and need runs to repeat. */
  start(connection: HostConnection, onSerialByte: (byte: number) => void): HostRun;
}

/** Either the bus pins lead to a chip's socket, or nothing is wired and every input reads as one level. */
export type HostConnection =
  { readonly socket: VirtualSocket; readonly pins: BusPins } | { readonly inputsHigh: boolean; onRead(): void };

/** One run of a driver. It passes its edges to `socket.drive`, and its reads of the data line to `socket.read`. */
export interface HostRun {
  readonly nowNs: number;
  /** This is set once the driver can never act again. */
  readonly halt: 'halted' | 'crashed' | undefined;
  /** Every pin that the driver may have moved, wired or not. */
  readonly pins: readonly PinHistory[];
  readonly checker?: HostChecker;
  /** Runs until that time or until `pause`. Time passes even after a halt. */
  runUntil(timeNs: number): void | Promise<void>;
  /** Makes the present `runUntil` return as soon as it can. */
  pause(): void;
  /** Gives what the user should know of the run so far, and after a crash what went wrong. */
  remarks(): { readonly caveats: readonly Message[]; readonly crash?: Message | undefined };
  /** Frees what the run holds. It is always called once, and the run can still be read afterwards. */
  close?(): void | Promise<void>;
}

/** Checks that need more than the wires show, such as a peripheral's registers. */
export interface HostChecker {
  /** It is called as each frame ends. `forChip` is false for a frame to another address or with no whole byte. */
  frame(frame: BusFrame, place: Place, forChip: boolean): void;
  /** Adds its findings to the record, and gives its part of the run's summary. */
  review(record: DriverRecordDraft): HostReview;
}

export interface HostReview extends Pick<FirmwareRun, 'synthesised' | 'clockLimit'> {
  readonly record: DriverRecordDraft;
}
