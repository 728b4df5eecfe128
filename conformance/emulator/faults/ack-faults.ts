import { replace, volatile } from '../alter.ts';
import { ACK, type Core, SEND } from '../cores/core.ts';
import type { Part } from '../parts/part.ts';
import { type Fault, faultMaker, type Install, when } from './fault.ts';
import { stimulusOf } from './stimulus.ts';

const MISSED_ACK = 500;

/** The chip acts on the byte, which `core.count` has just counted, but gives no ACK for it. */
function missAck(misses: (core: Core, byte: number, answer: number) => boolean): Install {
  return (core) =>
    replace(core, 'receive', (receive, byte) => {
      const answer = receive(byte);
      return misses(core, byte, answer) ? answer & ~ACK : answer;
    });
}

export function ackFaults(part: Part): Fault[] {
  if (!part.ack || part.points['bus.ack']) return [];
  const { blank, write, read } = stimulusOf(part);
  const fault = faultMaker('ack', blank);
  /** How many bytes of a write come before its data. */
  const header = part.family === 'register' ? 2 : 1;
  return [
    fault(
      'ack-never',
      'No byte is acknowledged',
      write(0, 0x01),
      missAck(() => true),
    ),
    fault(
      'ack-first-only',
      'Only the first byte of a frame is acknowledged',
      write(0, 0x01),
      missAck((core) => core.count > 1),
    ),
    fault(
      'ack-missing-0xff',
      'The data byte 0xFF is not acknowledged',
      write(0, 0xff),
      missAck((core, byte) => core.count > header && byte === 0xff),
    ),
    fault(
      'ack-missing-rare',
      'The data byte 0x3B is not acknowledged while the display is on',
      write(0, 0x3b),
      missAck((core, byte) => core.on && core.count > header && byte === 0x3b),
    ),
    fault(
      'ack-500',
      `Every ${MISSED_ACK}th ACK is missing`,
      `${write(0, 0x01)} `.repeat(MISSED_ACK / 2),
      (core, chip) => {
        const state = volatile(core, { acks: 0 });
        missAck((_core, _byte, answer) => (answer & ACK) !== 0 && ++state.acks % MISSED_ACK === 0)(core, chip);
      },
    ),
    ...when(
      part.keys.length > 0,
      fault(
        'ack-missing-read',
        'The read command is not acknowledged',
        read,
        missAck((_core, _byte, answer) => (answer & SEND) !== 0),
      ),
    ),
  ];
}
