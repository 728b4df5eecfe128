import { HALT, hexOf } from '../../avr/testing/program.ts';

/** Assembly for a three-wire bus on port B of an Uno: CLK = D9, DIO = D8, and STB on any other bit. */
const SET_UP = 'ldi r16, 0x0f | out 5, r16 | out 4, r16';
const SEND = `send: ldi r17, 8 | bit: cbi 5, 1 | cbi 5, 0 | sbrc r16, 0 | sbi 5, 0 | rcall pause | sbi 5, 1 | rcall pause
  lsr r16 | dec r17 | brne bit | ret | pause: ldi r18, 6 | spin: dec r18 | brne spin | ret`;

export const frame = (bytes: number[], strobeBit = 2) =>
  `cbi 5, ${strobeBit} | ${bytes.map((byte) => `ldi r16, ${byte} | rcall send`).join(' | ')} | sbi 5, ${strobeBit} | rcall pause`;

/** A HEX file that sets up the pins, runs these steps and halts. */
export const program = (...steps: string[]) => hexOf([SET_UP, ...steps, HALT, SEND].join(' | '));
