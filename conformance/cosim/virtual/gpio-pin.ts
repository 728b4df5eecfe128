import { InputError } from '../../../spec/base/input-error.ts';
import { printable } from '../../../spec/base/printable.ts';

/** The host's end of the bus. A line is CLK, DIO or STB. */
export interface HostLines {
  /** Drives the line, or releases it when `high` is undefined. */
  set(line: number, high: boolean | undefined): void;
  /** Reads the line as the driver does, so the moment of the read is checked. */
  get(line: number): 0 | 1;
  /** Reads the line as a hardware controller does, which takes no time and is not checked. */
  peek(line: number): 0 | 1;
}

/** An `open-drain` pin drives a 0 and lets go for a 1. */
export type PinMode = 'input' | 'output' | 'open-drain';

/** These include the names that onoff and Espruino give to the modes. */
const MODES = new Map<string, PinMode>([
  ['input', 'input'],
  ['in', 'input'],
  ['input_pullup', 'input'],
  ['output', 'output'],
  ['out', 'output'],
  ['open-drain', 'open-drain'],
  ['opendrain', 'open-drain'],
  ['opendrain_pullup', 'open-drain'],
]);

/** A host's pin that is wired to the virtual chip. Until it is given a mode, a write drives it and a read lets go. */
export class GpioPin {
  private readonly lines: HostLines;
  private readonly line: number;
  private chosen: PinMode | undefined;
  private high = false;

  constructor(lines: HostLines, line: number) {
    this.lines = lines;
    this.line = line;
  }

  mode(mode: PinMode | 'in' | 'out' | 'input_pullup' | 'opendrain' | 'opendrain_pullup'): void {
    const known = MODES.get(mode);
    if (!known)
      throw new InputError(`a pin's mode is input, output or open-drain, not "${printable(String(mode), 30)}"`);
    this.chosen = known;
    this.apply();
  }

  write(level: number | boolean): void {
    if (typeof level !== 'boolean' && !Number.isInteger(level)) {
      throw new InputError(`a pin takes a boolean or a whole number, not "${printable(String(level), 30)}"`);
    }
    this.high = Boolean(level);
    this.apply();
  }

  read(): 0 | 1 {
    if (this.chosen === undefined) this.lines.set(this.line, undefined);
    return this.lines.get(this.line);
  }

  /** This is onoff's method, in which `out` starts low. */
  setDirection(direction: 'in' | 'out' | 'high' | 'low'): void {
    if (direction !== 'in') this.high = direction === 'high';
    this.mode(direction === 'high' || direction === 'low' ? 'output' : direction);
  }

  writeSync(level: number | boolean): void {
    this.write(level);
  }

  readSync(): 0 | 1 {
    return this.read();
  }

  private apply(): void {
    const released = this.chosen === 'input' || (this.chosen === 'open-drain' && this.high);
    this.lines.set(this.line, released ? undefined : this.high);
  }
}
