import { InputError } from '../../../../spec/base/input-error.ts';
import type { Block } from './image.ts';

const EM_AVR = 83;
const ET_EXEC = 2;
const PT_LOAD = 1;
const SHT_NOTE = 7;
const OTHER_MACHINES: Readonly<Record<number, string>> = {
  3: 'x86',
  8: 'MIPS',
  40: 'ARM',
  62: 'x86-64',
  94: 'Xtensa (ESP8266, ESP32)',
  105: 'MSP430',
  183: 'ARM64',
  186: 'STM8',
  243: 'RISC-V',
};

export interface ElfProgram {
  readonly blocks: readonly Block[];
  /** The `-mmcu` name, where the linker noted it. */
  readonly device?: string;
}

export function isElf(file: Buffer): boolean {
  return file.toString('latin1', 0, 4) === '\x7fELF';
}

export function readElf(file: Buffer): ElfProgram {
  const header = slice(file, 0, 52);
  const machine = header[5] === 2 ? header.readUInt16BE(18) : header.readUInt16LE(18);
  if (machine !== EM_AVR) {
    const name = OTHER_MACHINES[machine] ?? `machine type ${machine}`;
    throw new InputError(`this ELF file is for ${name}, not AVR. Judge other processors with "segcheck trace".`);
  }
  if (header.readUInt16LE(16) !== ET_EXEC) throw new InputError('this ELF file is not a linked program');
  const blocks = table(file, header.readUInt32LE(28), header.readUInt16LE(44), 32)
    .filter((segment) => segment.readUInt32LE(0) === PT_LOAD && segment.readUInt32LE(16) > 0)
    .map(
      (segment): Block => [segment.readUInt32LE(12), slice(file, segment.readUInt32LE(4), segment.readUInt32LE(16))],
    );
  const notes = table(file, header.readUInt32LE(32), header.readUInt16LE(48), 40)
    .filter((section) => section.readUInt32LE(4) === SHT_NOTE)
    .map((section) => slice(file, section.readUInt32LE(16), section.readUInt32LE(20)).toString('latin1'));
  // avr-libc's device note: the owner, eight words of sizes and offsets, then a string table.
  return { blocks, device: /AVR\0.{32}\0(\w+)\0/s.exec(notes.join(''))?.[1] };
}

function table(file: Buffer, offset: number, entries: number, entryBytes: number): Buffer[] {
  return Array.from({ length: entries }, (_, at) => slice(file, offset + at * entryBytes, entryBytes));
}

function slice(file: Buffer, offset: number, length: number): Buffer {
  if (offset + length <= file.length) return file.subarray(offset, offset + length);
  throw new InputError(`damaged ELF file: it has ${file.length} bytes, but refers to byte ${offset + length}`);
}
