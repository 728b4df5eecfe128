import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { InputError } from '../../../../spec/base/input-error.ts';
import { packageFile } from '../../../node/package-file.ts';
import { BOARDS } from '../boards/board.ts';
import { parseFirmware } from './load.ts';

const HEX = readFileSync(packageFile('examples/firmware/vk1624.hex'), 'utf8');
const LINES = HEX.trim().split('\r\n');
const END = ':00000001FF';
const load = (content: string | Buffer, board = BOARDS.uno) => parseFirmware(Buffer.from(content), board);

/** A linked program with one instruction, one byte of EEPROM, a fuse, and avr-libc's device note. */
function elf({ machine = 83, type = 2, device = 'atmega328p' } = {}) {
  const note = Buffer.from(`${'\0'.repeat(12)}AVR\0${'\0'.repeat(32)}\0${device}\0`, 'latin1');
  const file = Buffer.concat([Buffer.alloc(192), note]);
  file.write('\x7fELF\x01\x01', 'latin1');
  for (const [at, value] of [
    [16, type],
    [18, machine],
    [28, 52],
    [32, 148],
    [44, 3],
    [48, 1],
  ] as const) {
    file.writeUInt16LE(value, at);
  }
  [
    [0, 188, 2],
    [0x810003, 190, 1],
    [0x820000, 191, 1],
  ].forEach(([address, offset, size], index) => {
    [1, offset, 0, address, size].forEach(
      (word, at) => void file.writeUInt32LE(word as number, 52 + 32 * index + 4 * at),
    );
  });
  [0, 7, 0, 0, 192, note.length].forEach((word, at) => void file.writeUInt32LE(word, 148 + 4 * at));
  file.set([0xff, 0xcf, 0x42, 0x62], 188);
  return file;
}

describe('Intel HEX', () => {
  it.each([
    ['LF line ends', LINES.join('\n')],
    ['blank lines and spaces', `\n${LINES.join(' \n\n')}\n\n`],
    ['lower case', HEX.toLowerCase()],
    ['a byte-order mark', `\ufeff${HEX}`],
    ['UTF-16', Buffer.from(`\ufeff${HEX}`, 'utf16le')],
    ['a Ctrl-Z', `${HEX}\x1a`],
  ])('reads the same with %s', (_, content) => {
    const { flash, format } = load(content);
    expect([format, ...flash.subarray(0, 4)]).toEqual(['Intel HEX', 0x0c, 0x94, 0x34, 0x00]);
    expect(Buffer.compare(flash, load(HEX).flash)).toBe(0);
  });

  it.each([
    ['', 'the file is empty'],
    ['void setup() {}', 'neither Intel HEX nor ELF'],
    [`\n${LINES[0]}\n${LINES[1]?.replace('0C94', '0C95')}\n${END}`, 'Checksum failed at line 3'],
    [`${LINES[0]}\n${LINES[1]?.slice(0, 20)}`, 'line 2 is not a whole Intel HEX record'],
    [LINES.slice(0, 5).join('\n'), 'probably cut short'],
    [END, 'no code at address 0'],
    [`:020000040800F2\n:0100000000FF\n${END}`, 'data at 0x8000000, outside the memory'],
    [`:0800000000400020C1000000D7\n${END}`, 'a program for ARM'],
  ])('refuses %j', (content, message) => {
    expect(() => load(content)).toThrow(message);
  });

  it('names the board that a program was built for', () => {
    expect(() => load(HEX, BOARDS.mega)).toThrow(/RAM ends at 0x8FF.*Add --board uno/);
  });
});

describe('ELF', () => {
  it('fills the flash and the EEPROM', () => {
    const { flash, eeprom } = load(elf());
    expect([...flash.subarray(0, 3), ...eeprom.subarray(2, 5)]).toEqual([0xff, 0xcf, 0xff, 0xff, 0x42, 0xff]);
  });

  it.each([
    [{ machine: 40 }, 'is for ARM, not AVR'],
    [{ type: 1 }, 'not a linked program'],
    [{ device: 'atmega2560' }, 'Add --board mega'],
    [{ device: 'attiny85' }, 'built for an attiny85'],
  ])('refuses %j', (change, message) => {
    expect(() => load(elf(change))).toThrow(message);
  });

  it('refuses a file cut at any length', () => {
    const file = elf();
    for (let length = 0; length < file.length; length += 7)
      expect(() => load(file.subarray(0, length))).toThrow(InputError);
  });
});
