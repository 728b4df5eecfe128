import { type CPU, twiConfig } from 'avr8js';
import type { Interrupt } from '../boards/processor.ts';
import { isHigh, type PortPin } from '../port.ts';
import { Sequencer, type Steps } from './sequencer.ts';

const { TWBR, TWSR, TWDR, TWCR } = twiConfig;
const [TWINT, TWEA, TWSTA, TWSTO, TWEN, TWIE] = [0x80, 0x40, 0x20, 0x10, 0x04, 0x01];
const STATUS = { start: 0x08, repeatedStart: 0x10, write: 0x18, sent: 0x28, read: 0x40, received: 0x50, idle: 0xf8 };
/** Adding this to the status after a byte gives the status for "not acknowledged". */
const NO_ACK = 0x08;

/**
 * The TWI as the only master on its bus, down to the pins. avr8js's own has byte events only, takes no bus time, and
 * never finishes a byte sent after a missing ACK.
 */
export class TwiMaster {
  readonly sequencer: Sequencer;
  /** How long a released line takes to read high. The TWI waits for that, as it does for a stretched clock. */
  riseCycles = 0;

  private readonly cpu: CPU;
  private readonly sda: PortPin;
  private readonly scl: PortPin;
  private readonly interrupt: Interrupt;
  private phase: 'idle' | 'address' | 'write' | 'read' = 'idle';

  constructor(cpu: CPU, vector: number, sda: PortPin, scl: PortPin) {
    this.cpu = cpu;
    this.sda = sda;
    this.scl = scl;
    this.sequencer = new Sequencer(cpu);
    const registers = { flagRegister: TWCR, flagMask: TWINT, enableRegister: TWCR, enableMask: TWIE };
    this.interrupt = { address: vector, ...registers, constant: true };
    cpu.data[TWSR] = STATUS.idle;
    cpu.writeHooks[TWSR] = (value, old): boolean => {
      cpu.data[TWSR] = (old & 0xf8) | (value & 0x03);
      return true;
    };
    cpu.writeHooks[TWCR] = (value, old): boolean => {
      this.control(value, old);
      return true;
    };
  }

  get periodCycles(): number {
    return 16 + 2 * this.register(TWBR) * 4 ** (this.register(TWSR) & 0x03);
  }

  private control(value: number, old: number): void {
    const { cpu, sequencer } = this;
    cpu.data[TWCR] = (value & ~TWINT) | (old & TWINT) | (sequencer.busy && value & TWEN ? old & TWSTO : 0);
    cpu.clearInterruptByFlag(this.interrupt, value);
    cpu.updateInterruptEnable(this.interrupt, value);
    if ((value ^ old) & TWEN) {
      sequencer.cancel();
      this.phase = 'idle';
      for (const { port, bit } of [this.scl, this.sda]) {
        // A two-wire bus has pull-ups, whatever else is on it.
        port.floatsHigh |= 1 << bit;
        port.override(bit, value & TWEN ? false : undefined, undefined);
      }
    }
    if (value & TWEN && value & TWINT && !sequencer.busy) sequencer.play(this.act());
  }

  private *act(): Steps {
    const stopping = this.register(TWCR) & TWSTO;
    if (stopping) yield* this.stop();
    // A START asked for while the STOP was on the wire follows it.
    if (this.register(TWCR) & TWSTA) yield* this.start();
    else if (this.phase !== 'idle') yield* this.transfer();
  }

  private *start(): Steps {
    const repeated = this.phase !== 'idle';
    if (repeated) yield* this.raiseClock(true);
    yield this.periodCycles / 2;
    this.set(this.sda, false);
    yield this.periodCycles / 2;
    this.set(this.scl, false);
    this.phase = 'address';
    this.finish(repeated ? STATUS.repeatedStart : STATUS.start);
  }

  private *stop(): Steps {
    if (this.phase !== 'idle') {
      yield* this.raiseClock(false);
      yield this.periodCycles / 2;
      this.set(this.sda, true);
      yield this.riseCycles;
    }
    this.phase = 'idle';
    this.cpu.data[TWCR] = this.register(TWCR) & ~TWSTO;
    this.setStatus(STATUS.idle);
  }

  private *transfer(): Steps {
    const { phase } = this;
    const byte = this.register(TWDR);
    const ninth = phase === 'read' && this.register(TWCR) & TWEA ? 0 : 1;
    const sent = ((phase === 'read' ? 0xff : byte) << 1) | ninth;
    let seen = 0;
    for (let bit = 8; bit >= 0; bit--) {
      yield* this.raiseClock(((sent >> bit) & 1) === 1);
      seen = (seen << 1) | Number(isHigh(this.sda));
      yield this.periodCycles / 2;
      this.set(this.scl, false);
    }
    if (phase === 'read') this.cpu.data[TWDR] = seen >> 1;
    if (phase === 'address') this.phase = byte & 1 ? 'read' : 'write';
    const afterAddress = byte & 1 ? STATUS.read : STATUS.write;
    const status = phase === 'address' ? afterAddress : phase === 'read' ? STATUS.received : STATUS.sent;
    this.finish(status + ((phase === 'read' ? ninth : seen & 1) ? NO_ACK : 0));
  }

  /** Plays the low half of a clock, and sets SDA in the middle of it. */
  private *raiseClock(sda: boolean): Steps {
    const low = this.periodCycles / 2;
    yield low >> 1;
    this.set(this.sda, sda);
    yield low - (low >> 1);
    this.set(this.scl, true);
    yield this.riseCycles;
  }

  private set({ port, bit }: PortPin, high: boolean): void {
    port.override(bit, !high, high ? undefined : false);
  }

  private finish(status: number): void {
    this.setStatus(status);
    this.cpu.setInterruptFlag(this.interrupt);
  }

  private setStatus(status: number): void {
    this.cpu.data[TWSR] = status | (this.register(TWSR) & 0x03);
  }

  private register(address: number): number {
    return this.cpu.data[address] as number;
  }
}
