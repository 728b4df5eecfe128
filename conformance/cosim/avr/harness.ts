import { CLK, DIO, SYNTHESISED } from '../../monitor/portable/levels.ts';
import type { ControllerCheck } from '../run/controller-check.ts';
import type { WiredConnection } from '../run/host.ts';
import { exactNs } from '../virtual/socket.ts';
import { createBitUseProbe } from './bit-use.ts';
import { findPin } from './boards/board.ts';
import { CallTracker } from './call-tracker.ts';
import type { Machine } from './machine.ts';
import type { Port, PortPin } from './port.ts';

/** Wires the board's pins for CLK, DIO and STB to a socket. */
export function wireSocket(machine: Machine, { pins, socket, calls }: WiredConnection, check: ControllerCheck): void {
  const tracker = calls && new CallTracker(machine.core);
  const lines = pins.map((name) => machine.pin(findPin(machine.board, name)));
  const [clock, data] = lines as [PortPin, PortPin];
  const [mosi, miso] = [findPin(machine.board, 'MOSI'), findPin(machine.board, 'MISO')];
  const canReadBySpi = pins[1] === mosi.name && !pins.includes(miso.name);
  /** The levels that the board was last told of. */
  let shown = -1;
  /** The board will be told of the next rise at this time. */
  let wakeNs = Number.POSITIVE_INFINITY;

  function drive(port: Port, changed: number): void {
    if (calls) calls.add(exactNs(machine.edgeNs), tracker?.here(), linesAt(port, changed));
    let outputs = 0;
    let latch = 0;
    for (let line = 0; line < lines.length; line++) {
      const { port, bit } = lines[line] as PortPin;
      outputs |= ((port.outputs >> bit) & 1) << line;
      latch |= ((port.latch >> bit) & 1) << line;
    }
    if (machine.synthesising) driveByPeripheral(exactNs(machine.edgeNs), outputs, latch);
    else socket.drive(exactNs(machine.edgeNs), outputs, latch);
    feedBack();
  }

  function linesAt(port: Port, bits: number): number {
    return lines.reduce((sum, pin, line) => (pin.port === port && (bits >> pin.bit) & 1 ? sum | (1 << line) : sum), 0);
  }

  function driveByPeripheral(timeNs: number, outputs: number, latch: number): void {
    const { spi, twi, cycleNs } = machine;
    const isSpi = spi.sequencer.stepCycle !== undefined;
    const periodNs = exactNs((isSpi ? spi : twi).periodCycles * cycleNs);
    // Bytes for another device on the same SPI may go at any speed.
    if (socket.inFrame) check.noteSetting({ name: isSpi ? 'SPI' : 'TWI', periodNs, spiMode: isSpi ? spi.mode : 0 });
    socket.drive(timeNs, outputs, latch, SYNTHESISED);
    // The SPI can read only through MISO, which is tied to the data line with a resistor in MOSI's wire.
    if (isSpi && canReadBySpi && socket.chip.slot === 'key' && !socket.throughResistor) {
      socket.noteResistor();
      shown = -1;
    }
    // The TWI watches the clock line itself.
    socket.readClock(() => true);
  }

  /** Makes the pins read as the wires are, now and after the next slow rise. */
  function feedBack(): void {
    const { levels } = socket;
    const changed = shown < 0 ? CLK | DIO : levels ^ shown;
    shown = levels;
    if (changed & CLK) hold(clock, levels & CLK);
    if (changed & DIO) hold(data, levels & DIO);
    if (changed & DIO && socket.throughResistor) hold(machine.pin(miso), levels & DIO);
    if (socket.nextRiseNs < wakeNs) wakeAt(socket.nextRiseNs);
  }

  function wakeAt(riseNs: number): void {
    wakeNs = riseNs;
    machine.after(Math.max(1, riseNs - machine.nowNs), () => {
      wakeNs = Number.POSITIVE_INFINITY;
      socket.settle(Math.max(riseNs, exactNs(machine.nowNs)));
      feedBack();
    });
  }

  for (const port of new Set(lines.map((line) => line.port))) {
    const mask = lines.reduce((bits, line) => (line.port === port ? bits | (1 << line.bit) : bits), 0);
    port.floatsHigh |= mask;
    port.listen((changed) => {
      if (changed & mask) drive(port, changed);
    });
  }
  const uses = createBitUseProbe(machine.cpu);
  const usesClock = (): boolean => uses(clock.port.pinAddress, clock.port.levels, 1 << clock.bit);
  const usesData = (): boolean => uses(data.port.pinAddress, data.port.levels, 1 << data.bit);
  clock.port.onRead = (): void => socket.readClock(usesClock);
  data.port.onRead = (): void => {
    if (clock.port === data.port) socket.readClock(usesClock);
    if (!socket.inFrame) return;
    calls?.add(exactNs(machine.nowNs), tracker?.here(), DIO);
    socket.read(exactNs(machine.nowNs), usesData);
  };
  machine.twi.riseCycles = Math.ceil(socket.riseNs / machine.cycleNs);
  feedBack();
}

function hold({ port, bit }: PortPin, level: number): void {
  port.hold(1 << bit, level ? 0xff : 0);
}
