import * as avr from 'avr8js';
import { type Board, type BoardPin, findPin } from './boards/board.ts';
import { AvrCore, type Halt } from './core.ts';
import type { FirmwareImage } from './image/load.ts';
import { SpiMaster } from './peripherals/spi.ts';
import { createTimer } from './peripherals/timer.ts';
import { TwiMaster } from './peripherals/twi.ts';
import { createUsart } from './peripherals/usart.ts';
import { Port, type PortPin } from './port.ts';

const EEPROM_STEP_SECONDS = 0.0018;
/** The program may change its clock's prescaler, so time is turned into cycles only this far ahead. */
const MAX_STRIDE_CYCLES = 1 << 16;
const [EIMSK, SMCR, SREG, PCICR] = [0x3d, 0x53, 0x5f, 0x68];

/** A board running one program. Nothing is wired to it until someone listens to its ports and holds their pins. */
export class Machine {
  readonly board: Board;
  /** The crystal's frequency, which the program may divide. */
  readonly clockHz: number;
  readonly core: AvrCore;
  readonly cpu: avr.CPU;
  /** The keys are port letters. */
  readonly ports: ReadonlyMap<string, Port>;
  /** USART 0, which the board's USB socket leads to. */
  readonly serial: avr.AVRUSART;
  readonly adc: avr.AVRADC;
  readonly twi: TwiMaster;
  readonly spi: SpiMaster;
  watchdogResets = 0;

  private readonly clock: avr.AVRClock;
  private readonly timerSuspenders: readonly (() => void)[];
  private readonly watchdog: avr.AVRWatchdog;
  private resetPending = false;
  private paused = false;

  constructor(board: Board, image: FirmwareImage, clockHz = board.clockHz) {
    const { processor } = board;
    const { vectors } = processor;
    this.board = board;
    this.clockHz = clockHz;
    this.core = new AvrCore(processor, image.flash);
    const { cpu } = this.core;
    this.cpu = cpu;
    this.clock = new avr.AVRClock(cpu, clockHz);
    this.ports = new Map(Object.entries(processor.ports).map(([letter, config]) => [letter, new Port(cpu, config)]));
    this.timerSuspenders = processor.timers.map((config) => createTimer(cpu, config));
    this.serial = processor.usarts.map((config) => createUsart(cpu, config, clockHz))[0] as avr.AVRUSART;
    this.adc = new avr.AVRADC(cpu, processor.adc);

    const pin = (name: string): PortPin => this.pin(findPin(board, name));
    this.twi = new TwiMaster(cpu, vectors.twi, pin('SDA'), pin('SCL'));
    this.spi = new SpiMaster(cpu, vectors.spi, clockHz, { MOSI: pin('MOSI'), MISO: pin('MISO'), SCK: pin('SCK') });

    const eeprom = new avr.EEPROMMemoryBackend(processor.eepromBytes);
    eeprom.memory.set(image.eeprom);
    const step = Math.round(EEPROM_STEP_SECONDS * clockHz);
    const eepromConfig = { eepromReadyInterrupt: vectors.eeprom, eraseCycles: step, writeCycles: step };
    new avr.AVREEPROM(cpu, eeprom, { ...avr.eepromConfig, ...eepromConfig });

    this.watchdog = new avr.AVRWatchdog(
      cpu,
      { ...avr.watchdogConfig, watchdogInterrupt: vectors.watchdog },
      this.clock,
    );
    // The watchdog calls this from inside an event, where the registers cannot safely be written.
    cpu.onReset = (): void => {
      this.resetPending = true;
      this.core.pause();
    };
  }

  get nowNs(): number {
    return this.clock.timeNanos;
  }

  get cycleNs(): number {
    return 1e9 / this.clock.frequency;
  }

  /** Whether the pin change being reported comes from the TWI or the SPI rather than from an instruction. */
  get synthesising(): boolean {
    return this.stepCycle !== undefined;
  }

  /** The moment of the pin change being reported. avr8js reports a store at its start, but the pin moves at its end. */
  get edgeNs(): number {
    const { cycles, progMem, pc } = this.cpu;
    const opcode = progMem[pc] as number;
    // OUT takes one cycle, and the core has already counted the first of CBI's two.
    const cyclesLeft = (opcode & 0xf800) === 0xb800 || (opcode & 0xff00) === 0x9800 ? 1 : 2;
    return this.nowNs + ((this.stepCycle ?? cycles + cyclesLeft) - cycles) * this.cycleNs;
  }

  /** This is set once the program has ended for good. */
  get halt(): Halt | undefined {
    const busy = this.watchdog.enabled || this.twi.sequencer.busy || this.spi.sequencer.busy;
    return busy ? undefined : this.core.halt;
  }

  pin({ port, bit }: BoardPin): PortPin {
    return { port: this.ports.get(port) as Port, bit };
  }

  /** Runs until that much simulated time has passed since power-on, or until `pause`. */
  runUntil(timeNs: number): void {
    this.paused = false;
    while (!this.paused && this.nowNs < timeNs) {
      const cycles = Math.ceil((timeNs - this.nowNs) / this.cycleNs);
      this.core.runUntil(this.cpu.cycles + Math.min(cycles, MAX_STRIDE_CYCLES));
      if (this.resetPending) this.reset();
      for (const suspendIfUnused of this.timerSuspenders) suspendIfUnused();
    }
  }

  pause(): void {
    this.paused = true;
    this.core.pause();
  }

  /** Calls back once, that much simulated time from now, even if the program is asleep. */
  after(delayNs: number, callback: () => void): void {
    this.cpu.addClockEvent(callback, Math.ceil(delayNs / this.cycleNs));
  }

  private get stepCycle(): number | undefined {
    return this.twi.sequencer.stepCycle ?? this.spi.sequencer.stepCycle;
  }

  /** Does a watchdog reset. avr8js's own would leave the pins driven and the interrupts on. */
  private reset(): void {
    const { cpu } = this;
    const { ports, timers, usarts, adc, ramEnd } = this.board.processor;
    this.resetPending = false;
    this.watchdogResets++;
    this.core.wake();
    // The boot loader switches the watchdog off.
    cpu.writeData(avr.watchdogConfig.WDTCSR, 0x18);
    const registers = [
      ...[avr.watchdogConfig.WDTCSR, SREG, SMCR, EIMSK, PCICR, adc.ADCSRA, avr.twiConfig.TWCR, avr.spiConfig.SPCR],
      ...Object.values(ports).flatMap(({ DDR, PORT }) => [DDR, PORT]),
      ...timers.flatMap(({ TIMSK, TCCRA, TCCRB }) => [TIMSK, TCCRA, TCCRB]),
      ...usarts.map(({ UCSRB }) => UCSRB),
    ];
    for (const address of registers) cpu.writeData(address, 0);
    cpu.pc = 0;
    cpu.SP = ramEnd;
  }
}
