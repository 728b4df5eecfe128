import * as avr from 'avr8js';
import { expect, it } from 'vitest';
import { HALT, machineOf, store } from '../testing/program.ts';

const [TIFR2, TIMSK2, TCCR2A, TCCR2B, TCNT2] = [0x37, 0x70, 0xb0, 0xb1, 0xb2];
const WAIT = 'ldi r24, 0 | ldi r25, 201 | wait: sbiw r24, 1 | brne wait';
const START = `rjmp main | _loc 0x24 | inc r22 | reti | main: ${store(TCCR2B, 4)} | ${store(TCCR2A, 1)} | ${WAIT}`;

it.each([
  ['its count', `lds r20, ${TCNT2} | ${HALT}`],
  ['its flags', `lds r20, ${TIFR2} | ${HALT}`],
  ['its interrupts', `${store(TIMSK2, 1)} | sei | spin: mov r20, r22 | rjmp spin`],
])('a timer that was suspended gives %s as one that ticked all along', (_, use) => {
  const machine = machineOf(`${START} | ${use}`);
  const bare = new avr.CPU(machine.cpu.progMem, 2048);
  new avr.AVRTimer(bare, avr.timer2Config);
  machine.runUntil(30e6);
  while (bare.cycles < machine.cpu.cycles) {
    avr.avrInstruction(bare);
    bare.tick();
  }
  expect(bare.data[20]).toBeGreaterThan(0);
  expect(machine.cpu.data[20]).toBe(bare.data[20]);
});
