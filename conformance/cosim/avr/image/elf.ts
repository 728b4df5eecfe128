import { InputError } from '../../../../spec/base/input-error.ts';
import type { Sections } from '../debug/code-spans.ts';
import type { Block } from './hex.ts';

const BIG_ENDIAN = 2;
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

interface ElfProgram {
  readonly blocks: readonly Block[];
  /** The `-mmcu` name, if the linker recorded it. */
  readonly device?: string;
  readonly sections: Sections;
}

export function isElf(file: Uint8Array): boolean {
  return latin1(file.subarray(0, 4)) === '\x7fELF';
}

export function readElf(file: Uint8Array): ElfProgram {
  const slice = (offset: number, length: number): Uint8Array => {
    if (offset + length <= file.length) return file.subarray(offset, offset + length);
    throw new InputError(`damaged ELF file: it has ${file.length} bytes, but refers to byte ${offset + length}`);
  };
  const table = (offset: number, entries: number, entryBytes: number): DataView[] =>
    Array.from({ length: entries }, (_, at) => viewOf(slice(offset + at * entryBytes, entryBytes)));
  const word = (view: DataView, offset: number): number => view.getUint32(offset, true);

  const header = viewOf(slice(0, 52));
  const machine = header.getUint16(18, header.getUint8(5) !== BIG_ENDIAN);
  if (machine !== EM_AVR) {
    const name = OTHER_MACHINES[machine] ?? `machine type ${machine}`;
    throw new InputError(`this ELF file is for ${name}, not AVR. Judge other processors with "segcheck trace".`);
  }
  if (header.getUint16(16, true) !== ET_EXEC) throw new InputError('this ELF file is not a linked program');
  const blocks = table(word(header, 28), header.getUint16(44, true), 32)
    .filter((segment) => word(segment, 0) === PT_LOAD && word(segment, 16) > 0)
    .map((segment): Block => [word(segment, 12), slice(word(segment, 4), word(segment, 16))]);
  const headers = table(word(header, 32), header.getUint16(48, true), 40);
  // A section that lies outside the file, as .bss may, comes out short and does no harm.
  const content = (section: DataView): Uint8Array =>
    file.subarray(word(section, 16), word(section, 16) + word(section, 20));
  const nameTable = headers[header.getUint16(50, true)];
  const names = nameTable ? latin1(content(nameTable)) : '';
  const sections = new Map(headers.map((each) => [names.slice(word(each, 0)).split('\0', 1).join(), content(each)]));
  const notes = headers
    .filter((section) => word(section, 4) === SHT_NOTE)
    .map((section) => latin1(slice(word(section, 16), word(section, 20))));
  // avr-libc's device note holds the owner, eight words of sizes and offsets, and then a string table.
  return { blocks, sections, device: /AVR\0.{32}\0(\w+)\0/s.exec(notes.join(''))?.[1] };
}

export function viewOf({ buffer, byteOffset, byteLength }: Uint8Array): DataView {
  return new DataView(buffer, byteOffset, byteLength);
}

function latin1(bytes: Uint8Array): string {
  return new TextDecoder('latin1').decode(bytes);
}
