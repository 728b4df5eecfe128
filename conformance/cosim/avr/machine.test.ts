import { describe, expect, it } from 'vitest';
import type { Machine } from './machine.ts';
import { HALT, machineOf, store } from './testing/program.ts';

// Data addresses from the ATmega328P's register summary.
const [PINB, SMCR, WDTCSR, CLKPR, TIMSK0, TCCR0B] = [0x23, 0x53, 0x60, 0x61, 0x6e, 0x45];
const [UCSR0A, UCSR0B, UDR0] = [0xc0, 0xc1, 0xc6];
const port = (machine: Machine, letter: string) => machine.pin({ name: '', port: letter, bit: 0 }).port;
const run = (source: string, timeNs = 1e6, id: 'uno' | 'mega' = 'uno') => {
  const machine = machineOf(source, id);
  machine.runUntil(timeNs);
  return machine;
};
/** Counts the interrupt at this byte address in r20. */
const counting = (vector: number, main: string) => `rjmp main | _loc ${vector} | inc r20 | reti | main: ${main}`;

describe('pins', () => {
  it('move at the end of their instruction, and CBI takes two cycles', () => {
    const machine = machineOf(`sbi 5, 0 | cbi 5, 0 | ldi r16, 1 | out 5, r16 | ${HALT}`);
    const times: number[] = [];
    port(machine, 'B').listen(() => times.push(machine.edgeNs / 62.5));
    machine.runUntil(1e3);
    expect(times.map(Math.round)).toEqual([2, 4, 6]);
  });

  it('read a pull-up as high, and an output as what is on the wire', () => {
    const machine = machineOf(`sbi 5, 0 | sbi 4, 1 | sbi 5, 1 | lds r20, ${PINB} | ${HALT}`);
    port(machine, 'B').hold(0b110, 0b100);
    machine.runUntil(1e3);
    expect(machine.cpu.data[20]).toBe(0b101);
  });

  it('wake a sleeping processor by a pin-change interrupt', () => {
    const setUp = `${store(0x68, 1)} | ${store(0x6b, 1)} | ${store(SMCR, 0x05)} | sei | sleep | ldi r21, 7 | ${HALT}`;
    const machine = run(counting(0x0c, setUp));
    expect(machine.halt).toBe('halted');
    port(machine, 'B').hold(1, 1);
    machine.runUntil(2e6);
    expect([machine.cpu.data[20], machine.cpu.data[21], machine.halt]).toEqual([1, 7, 'halted']);
  });
});

describe('time', () => {
  const timer0 = `${store(TCCR0B, 3)} | ${store(TIMSK0, 1)} | sei`;

  it.each([
    ['uno', 0x40],
    ['mega', 0x5c],
  ] as const)('timer 0 overflows every 1.024 ms on the %s', (id, vector) => {
    const machine = run(counting(vector, `${timer0} | rjmp -2`), 10.5e6, id);
    expect([machine.cpu.data[20], machine.halt]).toEqual([10, undefined]);
  });

  it("the Mega's timer 5 matches at its own vector", () => {
    const setUp = `${store(0x129, 0)} | ${store(0x128, 249)} | ${store(0x121, 0x0b)} | ${store(0x73, 2)} | sei | rjmp -2`;
    expect(run(counting(0xbc, setUp), 5.5e6, 'mega').cpu.data[20]).toBe(5);
  });

  it('timer 0 ends idle sleep but not power-down', () => {
    const sleeping = (mode: number) => counting(0x40, `${timer0} | ${store(SMCR, mode)} | sleep | ${HALT}`);
    expect(run(sleeping(0x01), 5e6).halt).toBe('halted');
    expect(run(sleeping(0x05), 5e6).halt).toBe('halted');
  });

  it('follows the clock prescaler', () => {
    const machine = run(`${store(CLKPR, 0x80)} | ${store(CLKPR, 3)} | ${HALT}`);
    expect(machine.cycleNs).toBe(500);
  });

  it('calls back on time while the program sleeps', () => {
    const machine = machineOf(`${store(SMCR, 1)} | sei | sleep`);
    let calledNs = 0;
    machine.after(3e6, () => {
      calledNs = machine.nowNs;
      machine.pause();
    });
    machine.runUntil(1e9);
    expect([calledNs, machine.nowNs]).toEqual([3e6, 3e6]);
  });

  it('runs one more instruction after SEI before an interrupt', () => {
    const source = `rjmp main | _loc 0x4c | mov r20, r21 | ${HALT} | main: ${store(UCSR0B, 0x28)} | sei | ldi r21, 1 | ldi r21, 2`;
    expect(run(source).cpu.data[20]).toBe(1);
  });
});

describe('the end of a program', () => {
  it('is a crash when it runs into erased flash', () => {
    expect(run('nop').halt).toBe('crashed');
  });

  it('is put off by the watchdog, whose reset frees the pins', () => {
    const source = `in r21, 4 | inc r20 | sbi 4, 0 | ${store(WDTCSR, 0x18)} | ${store(WDTCSR, 0x08)} | ${HALT}`;
    const { halt, watchdogResets, cpu } = run(source, 40e6);
    expect([halt, watchdogResets, cpu.data[20], cpu.data[21]]).toEqual([undefined, 2, 3, 0]);
  });
});

describe('the serial port', () => {
  it('stays ready to send after UCSRA is written, and keeps an unread byte when UCSRB is', () => {
    const awaitFlag = (label: string, bit: number) => `${label}: lds r17, ${UCSR0A} | sbrs r17, ${bit} | rjmp ${label}`;
    const setUp = `${store(UCSR0B, 0x18)} | ${store(UCSR0A, 2)} | ${awaitFlag('got', 7)} | ${store(UCSR0B, 0x18)}`;
    const echo = `${awaitFlag('still', 7)} | ${awaitFlag('ready', 5)} | lds r17, ${UDR0} | sts ${UDR0}, r17`;
    const machine = run(`${setUp} | ${echo} | ${HALT}`);
    const sent: number[] = [];
    machine.serial.onByteTransmit = (byte) => sent.push(byte);
    machine.serial.writeByte(0x5a);
    machine.runUntil(2e6);
    expect(sent).toEqual([0x5a]);
  });
});
