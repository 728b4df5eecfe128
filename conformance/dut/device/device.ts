import type { BusProfile } from '../../../spec/bus/stream.ts';

type Awaitable<T> = T | Promise<T>;

/** What every device written in JavaScript may have. Any method may be async, and its capabilities follow from them. */
export interface DeviceBase {
  readonly name?: string;
  /** The smallest real difference in duty or current, as a fraction of full scale. */
  readonly resolution?: number;
  /** Lets time pass. */
  wait?(us: number): unknown;
  /** Cycles the supply and releases all keys. Capability `power`. */
  power?(): unknown;
  /** Holds exactly these keys, such as `KS8+K0`. Capability `keys`. */
  keys?(held: readonly string[]): unknown;
  /** One mask for each GRID the chip can have, GRID1 first; bit 0 is SEG1. Capability `look`. */
  look?(): Awaitable<ArrayLike<number>>;
  /** The GRID pulse as a fraction of one grid's slot. Capability `duty`. */
  duty?(): Awaitable<number>;
  /** The current of one lit segment, in mA. Capability `current`. */
  current?(): Awaitable<number>;
  /** The run is over. */
  close?(): unknown;
}

/** A device that takes whole bytes. */
export interface Device extends DeviceBase {
  /** STB falls, or START. */
  start(): unknown;
  /** STB rises, or STOP. */
  stop(): unknown;
  /** Takes a byte, inside a frame or not. On a bus with ACK slots, gives `true` to acknowledge it and `false` not to. */
  write(byte: number): unknown;
  /** Takes the low `count` bits of `value`, 1 to 7 of them. Capability `bits`. */
  writeBits?(value: number, count: number): unknown;
  /** Gives a byte. `more` says that the host will read another. Without this method the idle line reads 0xFF. */
  read?(more: boolean): Awaitable<number>;
}

/** The bus just after one of its lines has changed. `true` is high. */
export interface PinLevels {
  readonly changed: 'stb' | 'clk' | 'data';
  /** It stays high on two wires. */
  readonly stb: boolean;
  readonly clk: boolean;
  /** The level on the data line, which is low while either end pulls it. */
  readonly data: boolean;
  /** The host's end alone, for a model that adds its own pull. */
  readonly hostData: boolean;
}

/** A device that takes pin edges. Every line starts high, and `wait` is also called for the time between edges. */
export interface PinDevice extends DeviceBase {
  pins(levels: PinLevels): unknown;
  /** Whether the chip pulls the data line low. Without this method, ACKs and keys are untested. */
  pullsLow?(): Awaitable<boolean>;
}

/** A device, or a function or class that makes one for the chip being checked. */
export type DeviceSource =
  | Device
  | PinDevice
  | ((profile: BusProfile) => Awaitable<Device | PinDevice>)
  | (new (
      profile: BusProfile,
    ) => Device | PinDevice);
