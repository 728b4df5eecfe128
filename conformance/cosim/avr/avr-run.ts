import { say } from '../../../reports/messages/message.ts';
import { duration } from '../../../reports/units.ts';
import type { ChipSpec } from '../../../spec/chip-spec.ts';
import type { HostConnection, HostRun } from '../run/host.ts';
import { PinHistory } from '../run/pin-history.ts';
import { findPin, pinAt } from './boards/board.ts';
import { Harness } from './harness.ts';
import type { Machine } from './machine.ts';
import { PeripheralCheck } from './peripheral-check.ts';

/** One run of a firmware on a simulated board. */
export class AvrRun implements HostRun {
  readonly pins: PinHistory[] = [];
  readonly checker: PeripheralCheck;
  private readonly machine: Machine;

  constructor(spec: ChipSpec, machine: Machine, clockHz: number, connection: HostConnection) {
    this.machine = machine;
    this.checker = new PeripheralCheck(spec, machine, clockHz);
    for (const [letter, port] of machine.ports) {
      const histories = Array.from({ length: 8 }, (_, bit) => new PinHistory(pinAt(machine.board, letter, bit).name));
      this.pins.push(...histories);
      let low = 0;
      port.listen(() => {
        let moved = low ^ (port.outputs & ~port.latch);
        low ^= moved;
        for (; moved !== 0; moved &= moved - 1) histories[31 - Math.clz32(moved & -moved)]?.addEdge(machine.edgeNs);
      });
      if ('socket' in connection) continue;
      port.floatsHigh = connection.inputsHigh ? 0xff : 0;
      port.onRead = connection.onRead;
    }
    if (!('socket' in connection)) return;
    const pins = connection.pins.map((name) => findPin(machine.board, name));
    new Harness(machine, pins, connection.socket, this.checker);
  }

  get nowNs(): number {
    return this.machine.nowNs;
  }

  get halt(): HostRun['halt'] {
    const { halt } = this.machine;
    return halt === 'asleep' ? 'halted' : halt;
  }

  runUntil(timeNs: number): void {
    this.machine.runUntil(timeNs);
  }

  pause(): void {
    this.machine.pause();
  }

  remarks(): ReturnType<HostRun['remarks']> {
    const { watchdogResets, board, halt, nowNs } = this.machine;
    const crash = say('simulation.avr.crashed', { time: duration(Math.round(nowNs)), board: board.title });
    return {
      caveats: watchdogResets > 0 ? [say('simulation.avr.watchdog', { count: watchdogResets })] : [],
      crash: halt === 'crashed' ? crash : undefined,
    };
  }
}
