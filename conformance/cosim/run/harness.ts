import { CLK, DIO, SYNTHESISED } from '../../monitor/portable/levels.ts';
import { BitUseProbe } from '../avr/bit-use.ts';
import { findPin } from '../avr/boards/board.ts';
import type { Machine } from '../avr/machine.ts';
import type { PortPin } from '../avr/port.ts';
import type { VirtualSocket } from '../virtual/socket.ts';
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
  private readonly socket: VirtualSocket;
  private readonly lines: readonly PortPin[];
  /** The SPI's input, where its output is the data pin. */
  private readonly miso: PortPin | undefined;
  /** The levels that the board was last told of. */
  private shown = -1;
  /** When the board will next be woken to tell it of a rise. */
  private wakeNs = Number.POSITIVE_INFINITY;

  constructor(machine: Machine, pins: BusPins, socket: VirtualSocket) {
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
    this.watchReads(pins);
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
    // The TWI watches the clock line itself.
    if (synthesising) socket.readClock(() => true);
    this.follow();
  }

  /** Shows the board the wires as they are now, and sees to it that it learns of the next rise. */
  private follow(): void {
    const { machine, socket } = this;
    if (socket.levels !== this.shown) this.feedBack();
    const { nextRiseNs } = socket;
    if (nextRiseNs >= this.wakeNs) return;
    this.wakeNs = nextRiseNs;
    machine.after(Math.max(1, nextRiseNs - machine.nowNs), () => {
      this.wakeNs = Number.POSITIVE_INFINITY;
      socket.settle(Math.max(nextRiseNs, exactNs(machine.nowNs)));
      this.follow();
    });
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

  /** The chip moves the data line, and a slow rise makes the clock differ from what the board set too. */
  private feedBack(): void {
    const { levels, throughResistor } = this.socket;
    const changed = this.shown < 0 ? CLK | DIO : levels ^ this.shown;
    this.shown = levels;
    if (changed & CLK) hold(this.lines[0] as PortPin, levels & CLK);
    if (changed & DIO) hold(this.lines[1] as PortPin, levels & DIO);
    if (changed & DIO && throughResistor && this.miso) hold(this.miso, levels & DIO);
  }

  private watchReads(pins: BusPins): void {
    const { machine, socket } = this;
    const [clock, data] = this.lines as [PortPin, PortPin];
    const probe = new BitUseProbe(machine.cpu);
    const useOf = ({ port, bit }: PortPin, letter = ''): (() => boolean) => {
      const address = machine.board.processor.ports[letter]?.PIN as number;
      return () => probe.useOf(address, port.levels, 1 << bit) !== 'ignored';
    };
    const [usesClock, uses] = [useOf(clock, pins[0]?.port), useOf(data, pins[1]?.port)];
    clock.port.onRead = (): void => socket.readClock(usesClock);
    let checkedNs = 0;
    data.port.onRead = (): void => {
      if (clock.port === data.port) socket.readClock(usesClock);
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
