import { BitUseProbe } from '../../avr/bit-use.ts';
import { findPin } from '../../avr/boards/board.ts';
import type { Machine } from '../../avr/machine.ts';
import type { PortPin } from '../../avr/port.ts';
import { DIO, SYNTHESISED } from '../bus/portable/levels.ts';
import type { Socket } from '../virtual/socket.ts';
import type { BusPins } from './pins.ts';

/** A host that reads the data line this long after its last edge may be stuck. It is asked why at this interval. */
const POLL_CHECK_NS = 5e6;

/** What a peripheral's registers say of the waveform that it makes, however its edges are placed. */
export interface PeripheralSetting {
  readonly name: 'TWI' | 'SPI';
  readonly periodNs: number;
  readonly spiMode: number;
}

/** Whole sixteenths of a nanosecond subtract exactly, so a pulse that just meets its limit is never short of it. */
export function exactNs(timeNs: number): number {
  return Math.round(timeNs * 16) / 16;
}

/** The jumper wires from a board's pins to a socket. */
export class Harness {
  /** The fastest setting with which a peripheral has driven a frame since this was last cleared. */
  peripheral: PeripheralSetting | undefined;
  lastEdgeNs = 0;
  /** The last time that the program was seen to act on the data line while the bus stood still. */
  lastPollNs = 0;

  private readonly machine: Machine;
  private readonly socket: Socket;
  private readonly lines: readonly PortPin[];
  /** The SPI's input, where its output is the data pin. */
  private readonly miso: PortPin | undefined;
  /** The level of the data line that the board was last told of. */
  private shown = -1;

  constructor(machine: Machine, pins: BusPins, socket: Socket) {
    const { board } = machine;
    this.machine = machine;
    this.socket = socket;
    this.lines = pins.map((pin) => machine.pin(pin));
    const miso = findPin(board, 'MISO');
    const fits = pins[1]?.name === findPin(board, 'MOSI').name && !pins.some(({ name }) => name === miso.name);
    this.miso = fits ? machine.pin(miso) : undefined;
    for (const port of new Set(this.lines.map((line) => line.port))) {
      const mask = this.lines.reduce((bits, line) => (line.port === port ? bits | (1 << line.bit) : bits), 0);
      port.floatsHigh |= mask;
      port.listen((changed) => {
        if (changed & mask) this.drive();
      });
    }
    this.watchReads(pins[1]?.port as string);
    this.feedBack();
  }

  private drive(): void {
    const { machine, lines, socket } = this;
    let outputs = 0;
    let latch = 0;
    for (let line = 0; line < lines.length; line++) {
      const { port, bit } = lines[line] as PortPin;
      outputs |= ((port.outputs >> bit) & 1) << line;
      latch |= ((port.latch >> bit) & 1) << line;
    }
    this.lastEdgeNs = exactNs(machine.edgeNs);
    const { synthesising } = machine;
    if (synthesising) this.notePeripheral();
    socket.drive(this.lastEdgeNs, outputs, latch, synthesising ? SYNTHESISED : 0);
    if (synthesising && this.startsReadingBySpi()) {
      socket.throughResistor = true;
      this.shown = -1;
      socket.drive(this.lastEdgeNs, outputs, latch, SYNTHESISED);
    }
    if ((socket.levels & DIO) !== this.shown) this.feedBack();
  }

  /** The SPI can read only through MISO, which is tied to the data line with a resistor in MOSI's wire. */
  private startsReadingBySpi(): boolean {
    const { machine, socket, miso } = this;
    const isSpi = machine.spi.sequencer.stepCycle !== undefined;
    return isSpi && socket.chip.slot === 'key' && miso !== undefined && !socket.throughResistor;
  }

  private notePeripheral(): void {
    const { machine, socket } = this;
    const isSpi = machine.spi.sequencer.stepCycle !== undefined;
    // Bytes for another device on the same SPI may go at any speed.
    if (!socket.inFrame) return;
    const periodNs = exactNs((isSpi ? machine.spi : machine.twi).periodCycles * machine.cycleNs);
    if (periodNs >= (this.peripheral?.periodNs ?? Number.POSITIVE_INFINITY)) return;
    this.peripheral = { name: isSpi ? 'SPI' : 'TWI', periodNs, spiMode: isSpi ? machine.spi.mode : 0 };
  }

  /** Only the data line can be moved from the chip's side. */
  private feedBack(): void {
    this.shown = this.socket.levels & DIO;
    hold(this.lines[1] as PortPin, this.shown);
    if (this.socket.throughResistor && this.miso) hold(this.miso, this.shown);
  }

  private watchReads(letter: string): void {
    const { machine, socket } = this;
    const { port, bit } = this.lines[1] as PortPin;
    const address = machine.board.processor.ports[letter]?.PIN as number;
    const probe = new BitUseProbe(machine.cpu);
    const uses = (): boolean => probe.useOf(address, port.levels, 1 << bit) !== 'ignored';
    let checkedNs = 0;
    port.onRead = (): void => {
      if (!socket.inFrame) return;
      const { nowNs } = machine;
      const still = nowNs - this.lastEdgeNs >= POLL_CHECK_NS;
      if (still && checkedNs > this.lastEdgeNs && nowNs - checkedNs < POLL_CHECK_NS) return;
      socket.read(exactNs(nowNs), uses);
      if (!still) return;
      checkedNs = nowNs;
      if (socket.mayAwaitAck && uses()) this.lastPollNs = nowNs;
    };
  }
}

function hold({ port, bit }: PortPin, level: number): void {
  port.hold(1 << bit, level ? 0xff : 0);
}
