import { assemble } from 'avr8js/dist/cjs/utils/assembler.js';
import intelHex from 'nrf-intel-hex';
import { BOARDS, type BoardId } from '../boards/board.ts';
import { Machine } from '../machine.ts';

/** Machine code from assembly, with `|` between instructions, so that tests need no compiler. */
function assembled(source: string): Uint8Array {
  const { bytes, errors } = assemble(source.replaceAll('|', '\n'));
  if (errors.length > 0) throw new Error(errors.join('\n'));
  return bytes;
}

export function hexOf(source: string): string {
  return new (intelHex as unknown as typeof intelHex.default)([[0, assembled(source)]]).asHexString();
}

export function machineOf(source: string, id: BoardId = 'uno'): Machine {
  const { flashBytes, eepromBytes } = BOARDS[id].processor;
  const flash = new Uint8Array(flashBytes).fill(0xff);
  flash.set(assembled(source));
  return new Machine(BOARDS[id], { flash, eeprom: new Uint8Array(eepromBytes).fill(0xff) });
}

/** Assembly that stores a byte at a data address. */
export const store = (address: number, value: number) => `ldi r16, ${value} | sts ${address}, r16`;
export const HALT = 'cli | rjmp -2';
