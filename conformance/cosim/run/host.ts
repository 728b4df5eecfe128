import type { Message } from '../../../reports/messages/message.ts';
import type { DriverRecordDraft } from '../../../reports/record/draft.ts';
import type { DriverSource, Place, SourceLocation } from '../../../reports/record/driver-record.ts';
import type { FirmwareRecord, FirmwareRun } from '../../../reports/record/firmware-record.ts';
import type { BusFrame } from '../../monitor/bus-frame.ts';
import type { VirtualSocket } from '../virtual/socket.ts';
import type { PinHistory } from './pin-history.ts';
import type { BusPins } from './pins.ts';
import type { CallLog } from './source/call-log.ts';
import type { Locate } from './source/line-finder.ts';
import type { KeySample } from './source/platform-needs.ts';

/** Something that runs a driver in virtual time, such as a simulated board with its firmware. */
export interface DriverHost {
  readonly command: FirmwareRecord['command'];
  /** How the record names the driver. */
  readonly source: Pick<DriverSource, 'name' | 'format'>;
  /** How the record names what it ran on. With `callNs`, only the driver's own delays count toward a timing limit. */
  readonly platform: Pick<FirmwareRun, 'board' | 'clockHz' | 'hash' | 'callNs'>;
  /** A host that knows the driver's source has this, and adds each call on a bus pin to the connection's `calls`. */
  readonly locate?: Locate | undefined;
  /** Gives the host's own name for a pin that the user named, or throws an `InputError`. */
  pinNamed(name: string): string;
  /** Starts the driver afresh at time 0. Pin finding and portability call this again, and need runs to repeat. */
  start(connection: HostConnection, onSerialByte: (byte: number) => void): HostRun;
}

/** Either the bus pins lead to a chip's socket, or nothing is wired and every input reads as one level. */
export type HostConnection = WiredConnection | { readonly inputsHigh: boolean; onRead(): void };

export interface WiredConnection {
  readonly socket: VirtualSocket;
  readonly pins: BusPins;
  readonly calls?: CallLog | undefined;
}

/** One run of a driver. It passes its edges to `socket.drive`, and its reads of the data line to `socket.read`. */
export interface HostRun {
  readonly nowNs: number;
  /** This is set once the driver can never act again. `limit` says that the host gave up waiting for it. */
  readonly halt: 'halted' | 'crashed' | 'limit' | undefined;
  /** The driver is known to do nothing before this time. */
  readonly idleUntilNs?: number;
  /**
   * It reaches 1 when the driver has only repeated itself for long enough. A host that can tell this needs no default
   * limit of time, and lets a driver sleep for as long as it likes.
   */
  readonly repetition?: number;
  /** With `callNs`: how long the driver's own delays wait for a rise and for a key bit. */
  readonly ownWaits?: { readonly longestRiseNs: number; readonly keySample: KeySample | undefined };
  /** Every pin that the driver may have moved, wired or not. */
  readonly pins: readonly PinHistory[];
  readonly checker?: HostChecker;
  /** Runs until that time or until `pause`. Time passes even after a halt. */
  runUntil(timeNs: number): void | Promise<void>;
  /** Makes the present `runUntil` return as soon as it can. */
  pause(): void;
  remarks(): HostRemarks;
  /** Frees what the run holds. It is always called once, and the run can still be read afterwards. */
  close?(): void | Promise<void>;
}

/** What the user should know of a run so far and, if the driver failed, what went wrong and where. */
export interface HostRemarks {
  readonly caveats: readonly Message[];
  readonly crash?: Message | undefined;
  readonly location?: SourceLocation | undefined;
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
