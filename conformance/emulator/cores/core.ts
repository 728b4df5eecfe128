import type { Dice } from '../../../spec/base/dice.ts';
import type { Look } from '../../../spec/bus/reply.ts';
import type { Part, PartKey, PartLayout, PointId, Readings } from '../parts/part.ts';
import { Keypad } from './keypad.ts';

/** What a core answers to a byte: a sum of these flags. */
export const SILENT = 0;
export const ACK = 1;
/** The clocks that follow read from the chip. */
export const SEND = 2;

/**
 * A chip behind its shift register: it takes whole bytes and decides what is shown.
 * The methods are small and public because faults and hostile readings replace them on one instance.
 */
export abstract class Core<P extends Part = Part> {
  readonly part: P;
  readonly readings: Readings;
  readonly dice: Dice;
  readonly ram: Uint8Array;
  readonly keypad: Keypad;
  on = false;
  /** The brightness code. */
  level = 0;
  /** The frame's first byte, and how many bytes came before the current one. */
  first = 0;
  count = 0;

  constructor(part: P, readings: Readings, dice: Dice) {
    this.part = part;
    this.readings = readings;
    this.dice = dice;
    this.ram = new Uint8Array(part.ramSize);
    this.keypad = new Keypad(part.keyResponseUs);
  }

  /** Takes the first byte of a frame, and gives the flags of its answer. */
  abstract command(byte: number): number;
  /** Takes any later byte of a frame, and gives the flags of its answer. */
  abstract data(byte: number): number;
  abstract layout(): PartLayout;
  /** The duty, or the current in mA, at a brightness code. */
  abstract brightness(level: number): number;

  /** How much of the set brightness a grid's pins give. A good chip gives all of it on every grid. */
  gridShare(_index: number): number {
    return 1;
  }

  powerOn(): void {
    this.scrambleRam();
    this.keypad.reset();
    this.on = false;
    this.level = 0;
  }

  scrambleRam(): void {
    for (let address = 0; address < this.ram.length; address++) this.ram[address] = this.dice.below(256);
  }

  /** Gives the reading in force at a point that the traffic has just met. Hostile readings hook this call. */
  meet(point: PointId): string | undefined {
    return this.readings[point];
  }

  open(): void {
    this.count = 0;
  }

  receive(byte: number): number {
    if (this.count === 0) this.first = byte;
    const answer = this.count === 0 ? this.command(byte) : this.data(byte);
    this.count++;
    return answer;
  }

  /** The next byte of a read. */
  transmit(): number {
    return 0xff;
  }

  sendsOn(): boolean {
    return false;
  }

  /** The frame is over, `cutBits` into a byte. */
  close(_cutBits: number): void {}

  store(address: number, value: number): void {
    this.ram[address] = value;
  }

  setLevel(level: number): void {
    this.level = level;
  }

  setOn(on: boolean): void {
    this.on = on;
  }

  elapse(us: number): void {
    if (this.keypad.elapse(us, this.scansKeys())) this.latchKeys(this.keypad.seen);
  }

  scansKeys(): boolean {
    return false;
  }

  latchKeys(_keys: readonly PartKey[]): void {}

  isLit(): boolean {
    return this.on;
  }

  /** The RAM behind a grid, counted from 0. */
  row(grid: number): number {
    if (this.part.bytesPerGrid === 1) return this.ram[grid] ?? 0;
    return (this.ram[2 * grid] ?? 0) | ((this.ram[2 * grid + 1] ?? 0) << 8);
  }

  look(): Look {
    const { grids, segments } = this.layout();
    const shown = this.isLit() ? grids : 0;
    const lit: number[] = [];
    for (let grid = 0; grid < this.part.grids; grid++) lit.push(grid < shown ? this.row(grid) & segments : 0);
    if (lit.every((mask) => mask === 0)) return { lit };
    const brightness = this.brightness(this.level);
    return this.part.family === 'register' ? { lit, ma: brightness } : { lit, duty: brightness };
  }
}
