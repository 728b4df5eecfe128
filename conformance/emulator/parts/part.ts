import type { BusProfile } from '../../../spec/bus/stream.ts';

/** The behaviours on which a chip's own sheet may be silent. */
export type PointId =
  | 'address.high-bits'
  | 'address.past-end'
  | 'burst.past-end'
  | 'bus.ack'
  | 'bus.general-call'
  | 'bus.read'
  | 'bus.repeated-start'
  | 'command.dont-care'
  | 'command.extra-bytes'
  | 'command.test-mode'
  | 'command.unknown'
  | 'current.steps'
  | 'duty.ends'
  | 'fixed.extra-bytes'
  | 'frame.cut-byte'
  | 'frame.incomplete'
  | 'frame.pause'
  | 'keys.busy-bus'
  | 'keys.chord'
  | 'keys.extra-byte'
  | 'keys.idle'
  | 'keys.released-code'
  | 'keys.response'
  | 'keys.second-read'
  | 'keys.unused-bits'
  | 'keys.while-off'
  | 'mode.ram'
  | 'mode.same'
  | 'mode.undefined'
  | 'off.ram'
  | 'power.data-setting'
  | 'power.display'
  | 'power.mode'
  | 'power.settings'
  | 'read.aliases'
  | 'read.fixed-bit'
  | 'register.unknown'
  | 'scan.out-of-range'
  | 'segments.dp'
  | 'settings.aliases'
  | 'shutdown.direct-on'
  | 'shutdown.state'
  | 'shutdown.writes'
  | 'sleep.key-wake'
  | 'sleep.traffic'
  | 'sleep.wake'
  | 'sleep.with-settings'
  | 'write.after-read';

/** The listed readings of each point that a chip's sheet leaves unsettled, the default first. */
export type Points = Partial<Record<PointId, readonly string[]>>;
export type Readings = Partial<Record<PointId, string>>;

/** Things that some sheets of a family state and others do not. */
type PartFact =
  | 'any-command-wakes'
  | 'chords'
  | 'cut-byte'
  | 'duty-values'
  | 'first-press-wins'
  | 'key-combination'
  | 'key-response'
  | 'key-wakes'
  | 'power-on-level'
  | 'power-on-mode'
  | 'same-mode-inert'
  | 'writes-before-on';

export interface PartKey {
  readonly name: string;
  /** Its KS line, counted from 1. */
  readonly line: number;
  /** The byte of a key read that reports this key. */
  readonly byte: number;
  /** Its bit in that byte as a mask or, on a chip that reports one key at a time, the whole byte. */
  readonly code: number;
}

/** How many grids are scanned, and a mask of the segments shown on them. */
export interface PartLayout {
  readonly grids: number;
  readonly segments: number;
}

interface CommonPart extends BusProfile {
  readonly ramSize: number;
  readonly bytesPerGrid: 1 | 2;
  /** Every segment that has a pin. */
  readonly segments: number;
  readonly commonAnode?: boolean;
  readonly keys: readonly PartKey[];
  /** How long a change of keys takes to reach the bus. */
  readonly keyResponseUs: number;
  readonly resetUs: number;
  /** One grid's share of the scan. */
  readonly slotUs: number;
  readonly points: Points;
  /** What this chip's sheet says at points that its family leaves open. */
  readonly settled?: Readings;
  /** Points that a release offered for this chip, and which its spec does not have. They can still be set. */
  readonly retired?: Points;
  readonly states: readonly PartFact[];
}

/** Mode, data, control and address commands, least significant bit first. */
export interface TitanPart extends CommonPart {
  readonly family: 'titan';
  /** The layout that each mode command selects, if the chip has any. */
  readonly modes: readonly PartLayout[];
  readonly powerOnLayout: PartLayout;
  readonly keyBytes: number;
  /** The bits of each key byte that carry no key and have no stated value. */
  readonly unusedKeyBits: number;
  /** The bytes before this one have no such bits. Default: 0. */
  readonly firstUnusedByte?: number;
  /** The key byte with no key held, on a chip that reports one key at a time. */
  readonly noKeyCode?: number;
}

/** I2C registers and constant-current outputs. */
export interface RegisterPart extends CommonPart {
  readonly family: 'register';
}

/** A command byte and one more in every frame. */
export interface TwoBytePart extends CommonPart {
  readonly family: 'two-byte';
}

export type Part = TitanPart | RegisterPart | TwoBytePart;
