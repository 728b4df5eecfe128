import { replace, volatile } from '../alter.ts';
import { ACK, type Core, SEND } from '../cores/core.ts';
import type { Part } from '../parts/part.ts';
import { type Fault, faultMaker, when } from './fault.ts';
import { stimulusOf } from './stimulus.ts';

const MISSED_ACK = 500;

/** The chip acts on the byte, which `core.count` has just counted, but gives no ACK for it. */
function missAck(core: Core, misses: (byte: number, answer: number) => boolean): void {
  replace(core, 'receive', (receive, byte) => {
    const answer = receive(byte);
    return misses(byte, answer) ? answer & ~ACK : answer;
  });
}

export function ackFaults(part: Part): Fault[] {
  if (!part.ack || part.points['bus.ack']) return [];
  const { blank, oneLed, write, read } = stimulusOf(part);
  const fault = faultMaker('ack', blank);
  /** How many bytes of a write come before its data. */
  const header = part.family === 'register' ? 2 : 1;
  return [
    fault('ack-never', 'No byte is acknowledged', oneLed, (core) => missAck(core, () => true)),
    fault('ack-first-only', 'Only the first byte of a frame is acknowledged', oneLed, (core) =>
      missAck(core, () => core.count > 1),
    ),
    fault('ack-missing-0xff', 'The data byte 0xFF is not acknowledged', write(0, 0xff), (core) =>
      missAck(core, (byte) => core.count > header && byte === 0xff),
    ),
    fault(
      'ack-missing-rare',
      'The data byte 0x3B is not acknowledged while the display is on',
      write(0, 0x3b),
      (core) => missAck(core, (byte) => core.on && core.count > header && byte === 0x3b),
    ),
    fault('ack-500', `Every ${MISSED_ACK}th ACK is missing`, `${oneLed} `.repeat(MISSED_ACK / 2), (core) => {
      const state = volatile(core, { acks: 0 });
      missAck(core, (_byte, answer) => (answer & ACK) !== 0 && ++state.acks % MISSED_ACK === 0);
    }),
    ...when(
      part.keys.length > 0,
      fault('ack-missing-read', 'The read command is not acknowledged', read, (core) =>
        missAck(core, (_byte, answer) => (answer & SEND) !== 0),
      ),
    ),
  ];
}
