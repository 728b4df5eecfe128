import { AVRIOPort, type AVRPortConfig, type CPU } from 'avr8js';

/**
 * A port holds eight pins as bit masks. It adds what avr8js leaves out: pull-ups, pins taken over by TWI and SPI, and outputs that
 * read back the wire rather than their own latch.
 */
export class Port {
  readonly pinAddress: number;
  /** The pins that the processor drives. */
  outputs = 0;
  /** On an output this is the level, and on an input it switches the pull-up on. */
  latch = 0;
  /** Inputs that read high when nothing drives or holds them. */
  floatsHigh = 0;
  /** This is called before the program reads the PIN register, so that `hold` can be brought up to date. */
  onRead: (() => void) | undefined;

  private readonly gpio: AVRIOPort;
  private readonly listeners: ((changed: number) => void)[] = [];
  private readonly program = { outputs: 0, latch: 0 };
  private readonly peripheral = { outputsMask: 0, outputs: 0, latchMask: 0, latch: 0 };
  private held = 0;
  private heldLevels = 0;
  private announced = 0;

  constructor(cpu: CPU, config: AVRPortConfig) {
    this.pinAddress = config.PIN;
    this.gpio = new AVRIOPort(cpu, config);
    this.gpio.addListener((latch) => {
      this.program.outputs = cpu.data[config.DDR] as number;
      this.program.latch = latch;
      this.update();
    });
    cpu.readHooks[config.PIN] = (): number => {
      this.onRead?.();
      return this.levels;
    };
  }

  /** What the program would read. */
  get levels(): number {
    return (this.heldLevels & this.held) | ((this.latch | (this.floatsHigh & ~this.outputs)) & ~this.held);
  }

  /** Calls back with the pins whose direction or latch has just changed. */
  listen(listener: (changed: number) => void): void {
    this.listeners.push(listener);
  }

  /** From now on the outside world decides the level of the pins in `mask`. */
  hold(mask: number, levels: number): void {
    this.held |= mask;
    this.heldLevels = (this.heldLevels & ~mask) | (levels & mask);
    this.announce();
  }

  /** A peripheral takes over a pin's direction or latch. `undefined` gives that part back to the program. */
  override(bit: number, output: boolean | undefined, high: boolean | undefined): void {
    const { peripheral } = this;
    const set = (mask: number, on: boolean | undefined): number => (on ? mask | (1 << bit) : mask & ~(1 << bit));
    peripheral.outputsMask = set(peripheral.outputsMask, output !== undefined);
    peripheral.outputs = set(peripheral.outputs, output);
    peripheral.latchMask = set(peripheral.latchMask, high !== undefined);
    peripheral.latch = set(peripheral.latch, high);
    this.update();
  }

  private update(): void {
    const { program, peripheral } = this;
    const outputs = (program.outputs & ~peripheral.outputsMask) | peripheral.outputs;
    const latch = (program.latch & ~peripheral.latchMask) | peripheral.latch;
    const changed = (outputs ^ this.outputs) | (latch ^ this.latch);
    if (changed === 0) return;
    this.outputs = outputs;
    this.latch = latch;
    for (const listener of this.listeners) listener(changed);
    this.announce();
  }

  /** avr8js raises the pin interrupts, so it must hear of each change on an input. */
  private announce(): void {
    const { levels } = this;
    const changed = (levels ^ this.announced) & ~this.program.outputs;
    this.announced ^= changed;
    for (let bit = 0; changed >> bit !== 0; bit++) {
      if ((changed >> bit) & 1) this.gpio.setPin(bit, ((levels >> bit) & 1) === 1);
    }
  }
}

export interface PortPin {
  readonly port: Port;
  readonly bit: number;
}

export function isHigh({ port, bit }: PortPin): boolean {
  return ((port.levels >> bit) & 1) === 1;
}
