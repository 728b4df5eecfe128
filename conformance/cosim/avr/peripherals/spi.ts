import { AVRSPI, type CPU, spiConfig } from 'avr8js';
import { isHigh, type PortPin } from '../port.ts';
import { Sequencer, type Steps } from './sequencer.ts';

const { SPCR } = spiConfig;
const [SPE, DORD, MSTR, CPOL, CPHA] = [0x40, 0x20, 0x10, 0x08, 0x04];

type SpiPins = Readonly<Record<'MOSI' | 'MISO' | 'SCK', PortPin>>;

/** Puts the bytes of avr8js's SPI master on the pins, in all four modes and both bit orders. */
export class SpiMaster {
  readonly sequencer: Sequencer;

  private readonly spi: AVRSPI;
  private readonly pins: SpiPins;
  private control = 0;

  constructor(cpu: CPU, vector: number, clockHz: number, pins: SpiPins) {
    this.pins = pins;
    this.sequencer = new Sequencer(cpu);
    this.spi = new AVRSPI(cpu, { ...spiConfig, spiInterrupt: vector }, clockHz);
    this.spi.onByte = (byte): void => {
      if (this.spi.isMaster) this.sequencer.play(this.transfer(byte));
    };
    const writeControl = cpu.writeHooks[SPCR];
    cpu.writeHooks[SPCR] = (value, ...rest): boolean => {
      this.configure(value);
      return writeControl?.(value, ...rest) === true;
    };
  }

  get periodCycles(): number {
    return this.spi.clockDivider;
  }

  /** The SPI mode runs from 0 to 3. */
  get mode(): number {
    return (this.control & (CPOL | CPHA)) >> 2;
  }

  private configure(control: number): void {
    const { MOSI, MISO, SCK } = this.pins;
    const isMaster = (bits: number): boolean => (bits & SPE) !== 0 && (bits & MSTR) !== 0;
    const [was, is] = [isMaster(this.control), isMaster(control)];
    this.control = control;
    if (!is) {
      this.sequencer.cancel();
      this.spi.reset();
    }
    if (!this.sequencer.busy) this.set(SCK, is ? (control & CPOL) !== 0 : undefined);
    if (was === is) return;
    this.set(MOSI, is ? isHigh(MOSI) : undefined);
    MISO.port.override(MISO.bit, is ? false : undefined, undefined);
  }

  private *transfer(byte: number): Steps {
    const { MOSI, MISO, SCK } = this.pins;
    const { control } = this;
    const idle = (control & CPOL) !== 0;
    const half = this.periodCycles / 2;
    let received = 0;
    for (let count = 0; count < 8; count++) {
      const mask = control & DORD ? 1 << count : 0x80 >> count;
      if (control & CPHA) this.set(SCK, !idle);
      this.set(MOSI, (byte & mask) !== 0);
      yield half;
      if (isHigh(MISO)) received |= mask;
      this.set(SCK, control & CPHA ? idle : !idle);
      yield half;
      this.set(SCK, idle);
    }
    this.spi.completeTransfer(received);
  }

  /** The direction of MOSI and SCK stays with the program. */
  private set({ port, bit }: PortPin, high: boolean | undefined): void {
    port.override(bit, undefined, high);
  }
}
