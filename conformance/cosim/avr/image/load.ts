import { InputError } from '../../../../spec/base/input-error.ts';
import { decodeText } from '../../../../spec/base/text-encoding.ts';
import { hex } from '../../../../spec/bus/format.ts';
import { BOARDS, type Board } from '../boards/board.ts';
import type { Processor } from '../boards/processor.ts';
import { type SourceMap, sourceMapOf } from '../debug/source-map.ts';
import { isElf, readElf, viewOf } from './elf.ts';
import { type Block, readHex } from './hex.ts';

const EEPROM_START = 0x810000;
/** This range holds the fuses, lock bits and signature, which a simulation has no use for. */
const FUSES = { start: 0x820000, end: 0x860000 };

/** What a programmer would write to the processor. Both arrays have the processor's full size. */
export interface FirmwareImage {
  readonly flash: Uint8Array;
  readonly eeprom: Uint8Array;
}

export interface FirmwareFile extends FirmwareImage {
  readonly format: 'Intel HEX' | 'ELF';
  /** This is present for an ELF file with debug data. */
  readonly sourceMap?: SourceMap | undefined;
}

/** Reads an Intel HEX or ELF file, recognised by its content, and checks that it was built for this board. */
export function parseFirmware(file: Uint8Array, board: Board): FirmwareFile {
  if (isElf(file)) {
    const { blocks, device, sections } = readElf(file);
    if (device) requireFit(board, `an ${device}`, ({ runs }) => device in runs);
    return { ...place(blocks, board), format: 'ELF', sourceMap: sourceMapOf(sections) };
  }
  const text = decodeText(file).trimEnd();
  if (text === '') throw new InputError('the file is empty');
  if (/^\s*:[0-9a-f]{8}/im.test(text.slice(0, 4096))) return { ...place(readHex(text), board), format: 'Intel HEX' };
  throw new InputError(
    'neither Intel HEX nor ELF. Give the compiled program; the Arduino IDE writes it with Sketch > Export Compiled Binary.',
  );
}

function place(blocks: readonly Block[], board: Board): FirmwareImage {
  const start = blocks.find(([address]) => address === 0)?.[1];
  if (start) checkStart(viewOf(start), board);
  const flash = new Uint8Array(board.processor.flashBytes).fill(0xff);
  const eeprom = new Uint8Array(board.processor.eepromBytes).fill(0xff);
  for (const [address, bytes] of blocks) {
    if (address >= FUSES.start && address < FUSES.end) continue;
    const [memory, offset] = address >= EEPROM_START ? [eeprom, address - EEPROM_START] : [flash, address];
    if (offset + bytes.length > memory.length) {
      const last = hex(address + bytes.length - 1);
      throw new InputError(
        `it has data at 0x${last}, outside the memory of the ${board.title}'s ${board.processor.name}`,
      );
    }
    memory.set(bytes, offset);
  }
  if (!start) throw new InputError('it has no code at address 0, where the processor starts');
  return { flash, eeprom };
}

/** A HEX file does not name its processor, but its first instructions give it away. */
function checkStart(code: DataView, board: Board): void {
  // A Cortex-M starts with a stack pointer in SRAM and then the odd address of its reset handler.
  const isCortex = code.byteLength >= 8 && code.getUint8(3) === 0x20 && (code.getUint32(4, true) & 0xff000001) === 1;
  if (isCortex) throw new InputError('it starts like a program for ARM, not AVR');
  const ramEnd = initialStack(code);
  if (ramEnd === undefined) return;
  requireFit(board, `a processor whose RAM ends at 0x${hex(ramEnd)}`, ({ runs }) =>
    Object.values(runs).includes(ramEnd),
  );
}

/** avr-libc starts with `out SREG, r1; ldi r28, low; ldi r29, high; out SPH, r29`. */
function initialStack(code: DataView): number | undefined {
  const immediate = (ldi: number): number => ((ldi >> 4) & 0xf0) | (ldi & 0x0f);
  const word = (at: number): number => code.getUint16(at, true);
  for (let at = 0; at + 8 <= code.byteLength; at += 2) {
    if (word(at) !== 0xbe1f || word(at + 6) !== 0xbfde) continue;
    return immediate(word(at + 2)) | (immediate(word(at + 4)) << 8);
  }
  return undefined;
}

function requireFit(board: Board, builtFor: string, fits: (processor: Processor) => boolean): void {
  if (fits(board.processor)) return;
  const other = Object.values(BOARDS).find(({ processor }) => fits(processor));
  const advice = other ? `Add --board ${other.id}.` : 'Build it for an ATmega328P or an ATmega2560.';
  throw new InputError(
    `it was built for ${builtFor}, but the ${board.title} has an ${board.processor.name}. ${advice}`,
  );
}
