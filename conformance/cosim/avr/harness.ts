import { CLK, DIO, SYNTHESISED } from '../../monitor/portable/levels.ts';
import { exactNs, type VirtualSocket } from '../virtual/socket.ts';
import { BitUseProbe } from './bit-use.ts';
import { type BoardPin, findPin } from './boards/board.ts';
import type { Machine } from './machine.ts';
import type { PeripheralCheck } from './peripheral-check.ts';
import type { PortPin } from './port.ts';

/** The jumper wires from a board's pins to a socket. */
export class Harness {
  private readonly machine: Machine;
  private readonly socket: VirtualSocket;
  private readonly peripherals: PeripheralCheck;
  private readonly lines: readonly PortPin[];
  /** This is the SPI's input, and is set only when the SPI's output is the data pin. */
  private readonly miso: PortPin | undefined;
  /** The levels that the board was last told of. */
  private shown = -1;
  /** The board will be told of the next rise at this time. */
  private wakeNs = Number.POSITIVE_INFINITY;

  constructor(machine: Machine, pins: readonly BoardPin[], socket: VirtualSocket, peripherals: PeripheralCheck) {
    const { board } = machine;
    this.machine = machine;
    this.socket = socket;
    this.peripherals = peripherals;
    machine.twi.riseCycles = Math.ceil(socket.riseNs / machine.cycleNs);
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
    const timeNs = exactNs(machine.edgeNs);
    const { synthesising } = machine;
    // Bytes for another device on the same SPI may go at any speed.
    if (synthesising && socket.inFrame) this.peripherals.noteSetting();
    socket.drive(timeNs, outputs, latch, synthesising ? SYNTHESISED : 0);
    if (synthesising && this.startsReadingBySpi()) {
      socket.throughResistor = true;
      this.shown = -1;
      socket.drive(timeNs, outputs, latch, SYNTHESISED);
    }
    // The TWI watches the clock line itself.
    if (synthesising) socket.readClock(() => true);
    this.follow();
  }

  /** Shows the board the wires as they are now, and schedules the same for the next rise. */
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

  /** Makes the pins read as the wires are. The chip moves the data line, and a slow rise delays the clock too. */
  private feedBack(): void {
    const { levels, throughResistor } = this.socket;
    const changed = this.shown < 0 ? CLK | DIO : levels ^ this.shown;
    this.shown = levels;
    if (changed & CLK) hold(this.lines[0] as PortPin, levels & CLK);
    if (changed & DIO) hold(this.lines[1] as PortPin, levels & DIO);
    if (changed & DIO && throughResistor && this.miso) hold(this.miso, levels & DIO);
  }

  private watchReads(pins: readonly BoardPin[]): void {
    const { machine, socket } = this;
    const [clock, data] = this.lines as [PortPin, PortPin];
    const probe = new BitUseProbe(machine.cpu);
    const useOf = ({ port, bit }: PortPin, letter = ''): (() => boolean) => {
      const address = machine.board.processor.ports[letter]?.PIN as number;
      return () => probe.useOf(address, port.levels, 1 << bit) !== 'ignored';
    };
    const [usesClock, usesData] = [useOf(clock, pins[0]?.port), useOf(data, pins[1]?.port)];
    clock.port.onRead = (): void => socket.readClock(usesClock);
    data.port.onRead = (): void => {
      if (clock.port === data.port) socket.readClock(usesClock);
      if (socket.inFrame) socket.read(exactNs(machine.nowNs), usesData);
    };
  }
}

function hold({ port, bit }: PortPin, level: number): void {
  port.hold(1 << bit, level ? 0xff : 0);
}
