import { say } from '../../../reports/messages/message.ts';
import { duration } from '../../../reports/units.ts';
import type { ChipSpec } from '../../../spec/chip-spec.ts';
import { ControllerCheck } from '../run/controller-check.ts';
import type { HostConnection, HostRun } from '../run/host.ts';
import { PinHistory } from '../run/pin-history.ts';
import { pinAt } from './boards/board.ts';
import { wireSocket } from './harness.ts';
import type { Machine } from './machine.ts';

/** Wires a board that has not yet run as the connection says, and presents it as a host's run. */
export function avrRun(spec: ChipSpec, machine: Machine, connection: HostConnection): HostRun {
  const pins = recordPins(machine);
  const checker = new ControllerCheck(spec, machine.clockHz);
  if ('socket' in connection) wireSocket(machine, connection, checker);
  else {
    for (const port of machine.ports.values()) {
      port.floatsHigh = connection.inputsHigh ? 0xff : 0;
      port.onRead = connection.onRead;
    }
  }
  return {
    pins,
    checker,
    get nowNs() {
      return machine.nowNs;
    },
    get halt() {
      return machine.halt;
    },
    runUntil: (timeNs) => machine.runUntil(timeNs),
    pause: () => machine.pause(),
    remarks() {
      const { watchdogResets, board, halt, nowNs } = machine;
      const crash = say('simulation.avr.crashed', { time: duration(Math.round(nowNs)), board: board.title });
      const caveats = watchdogResets > 0 ? [say('simulation.avr.watchdog', { count: watchdogResets })] : [];
      return { caveats, crash: halt === 'crashed' ? crash : undefined };
    },
  };
}

function recordPins(machine: Machine): PinHistory[] {
  return [...machine.ports].flatMap(([letter, port]) => {
    const histories = Array.from({ length: 8 }, (_, bit) => new PinHistory(pinAt(machine.board, letter, bit).name));
    let low = 0;
    port.listen(() => {
      let moved = low ^ (port.outputs & ~port.latch);
      low ^= moved;
      for (; moved !== 0; moved &= moved - 1) {
        const history = histories[31 - Math.clz32(moved & -moved)] as PinHistory;
        history.addEdge(machine.edgeNs);
        history.isI2c ||= machine.twi.sequencer.stepCycle !== undefined;
      }
    });
    return histories;
  });
}
