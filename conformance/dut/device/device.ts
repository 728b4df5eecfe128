import type { BusProfile } from '../../../spec/bus/stream.ts';

type Awaitable<T> = T | Promise<T>;

/** A device written in JavaScript. Any method may be async, and its capabilities follow from the methods it has. */
export interface Device {
  readonly name?: string;
  /** The smallest real difference in duty or current, as a fraction of full scale. */
  readonly resolution?: number;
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

/** A device, or a function or class that makes one for the chip being checked. */
export type DeviceSource =
  Device | ((profile: BusProfile) => Awaitable<Device>) | (new (profile: BusProfile) => Device);
