import { expect, it } from 'vitest';
import { createBitUseProbe } from './bit-use.ts';
import { HALT, machineOf } from './testing/program.ts';

it.each([
  ['sbic 3, 0 | inc r20', true],
  ['in r24, 3 | andi r24, 1 | breq over | inc r20 | over: nop', true],
  ['in r24, 3 | lsr r24 | ror r20', true],
  ['sbic 3, 1 | inc r20', false],
  ['in r24, 3 | andi r24, 2 | breq over | inc r20 | over: nop', false],
  ['sbi 3, 1', false],
])('"%s" uses PB0: %s', (source, use) => {
  const { cpu } = machineOf(`${source} | ${HALT}`);
  expect(createBitUseProbe(cpu)(0x23, 0, 0x01)).toBe(use);
});
