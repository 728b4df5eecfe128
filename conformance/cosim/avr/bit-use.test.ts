import { expect, it } from 'vitest';
import { BitUseProbe } from './bit-use.ts';
import { HALT, machineOf } from './testing/program.ts';

it.each([
  ['sbic 3, 0 | inc r20', 'tested'],
  ['in r24, 3 | andi r24, 1 | breq over | inc r20 | over: nop', 'tested'],
  ['in r24, 3 | lsr r24 | ror r20', 'kept'],
  ['sbic 3, 1 | inc r20', 'ignored'],
  ['in r24, 3 | andi r24, 2 | breq over | inc r20 | over: nop', 'ignored'],
  ['sbi 3, 1', 'ignored'],
])('PB0 in "%s" is %s', (source, use) => {
  const { cpu } = machineOf(`${source} | ${HALT}`);
  expect(new BitUseProbe(cpu).useOf(0x23, 0, 0x01)).toBe(use);
});
