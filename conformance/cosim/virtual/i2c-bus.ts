import { InputError } from '../../../spec/base/input-error.ts';
import { printable } from '../../../spec/base/printable.ts';
import { hex } from '../../../spec/bus/format.ts';
import { CLK, DIO } from '../../monitor/portable/levels.ts';
import type { HostLines } from './gpio-pin.ts';
import { type I2cLines, i2cRead, i2cStart, i2cStop, i2cWrite } from './i2c-waveform.ts';

type Bytes = ArrayLike<number>;

/**
 * An I2C controller that is wired to the virtual chip. Addresses have seven bits. A missing ACK ends the transfer and
 * throws an error with the code `EREMOTEIO`, as on Linux.
 */
export class I2cBus {
  private readonly lines: I2cLines;

  constructor(lines: HostLines) {
    this.lines = {
      scl: (high) => lines.set(CLK, high ? undefined : false),
      sda: (high) => lines.set(DIO, high ? undefined : false),
      readSda: () => lines.peek(DIO),
    };
  }

  write(address: number, bytes: Bytes): void {
    const data = Array.from(bytes, (byte) => checked(byte, 0xff, 'byte'));
    this.transfer(address, 0, () => data.every((byte) => i2cWrite(this.lines, byte)));
  }

  read(address: number, length: number): Uint8Array {
    const bytes = new Uint8Array(checked(length, 0xffff, 'length'));
    this.transfer(address, 1, () => {
      for (let at = 0; at < length; at++) bytes[at] = i2cRead(this.lines, at === length - 1);
      return true;
    });
    return bytes;
  }

  // These methods are those of the i2c-bus package.

  i2cWriteSync(address: number, length: number, buffer: Bytes): number {
    this.write(address, Array.from(buffer).slice(0, length));
    return length;
  }

  i2cReadSync(address: number, length: number, buffer: Uint8Array): number {
    buffer.set(this.read(address, length));
    return length;
  }

  sendByteSync(address: number, byte: number): void {
    this.write(address, [byte]);
  }

  receiveByteSync(address: number): number {
    return this.read(address, 1)[0] as number;
  }

  writeByteSync(address: number, register: number, byte: number): void {
    this.write(address, [register, byte]);
  }

  writeI2cBlockSync(address: number, register: number, length: number, buffer: Bytes): number {
    this.write(address, [register, ...Array.from(buffer).slice(0, length)]);
    return length;
  }

  // These methods are those of Johnny-Five's `board.io`.

  i2cConfig(_options?: unknown): void {}

  i2cWrite(address: number, ...data: (number | Bytes)[]): void {
    this.writeTo(address, ...data);
  }

  i2cReadOnce(address: number, length: number, callback: (bytes: number[]) => void): void {
    callback([...this.read(address, length)]);
  }

  // These methods are those of Espruino's I2C class.

  writeTo(address: number, ...data: (number | Bytes)[]): void {
    this.write(
      address,
      data.flatMap((part) => (typeof part === 'object' ? Array.from(part) : part)),
    );
  }

  readFrom(address: number, length: number): Uint8Array {
    return this.read(address, length);
  }

  /** `body` tells whether all its bytes were acknowledged. */
  private transfer(address: number, direction: 0 | 1, body: () => boolean): void {
    const first = (checked(address, 0x7f, 'address') << 1) | direction;
    i2cStart(this.lines);
    const acknowledged = i2cWrite(this.lines, first) && body();
    i2cStop(this.lines);
    if (acknowledged) return;
    throw Object.assign(new Error(`no ACK in a transfer to I2C address 0x${hex(address)}`), { code: 'EREMOTEIO' });
  }
}

function checked(value: number, most: number, name: string): number {
  if (Number.isInteger(value) && value >= 0 && value <= most) return value;
  throw new InputError(`an I2C ${name} runs from 0 to 0x${hex(most)}, not ${printable(String(value), 30)}`);
}
