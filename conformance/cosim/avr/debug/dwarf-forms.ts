import { ByteReader } from './byte-reader.ts';
import type { Sections } from './code-spans.ts';

/** The numbers are those of the DWARF 5 standard, section 7.5.6. */
export const FORM = { addr: 0x01, implicitConst: 0x21 } as const;
const [STRING, STRP, LINE_STRP, SDATA, REF_ADDR, INDIRECT] = [0x08, 0x0e, 0x1f, 0x0d, 0x10, 0x16];
const LEB128_FORMS = [0x0f, 0x15, 0x1a, 0x1b, 0x22, 0x23];
const FORMS_BY_LENGTH: Readonly<Record<number, readonly number[]>> = {
  0: [0x19, FORM.implicitConst],
  1: [0x0b, 0x0c, 0x11, 0x25, 0x29],
  2: [0x05, 0x12, 0x26, 0x2a],
  3: [0x27, 0x2b],
  4: [0x06, 0x13, 0x17, 0x1c, 0x1d, 0x28, 0x2c, REF_ADDR],
  8: [0x07, 0x14, 0x20, 0x24],
  16: [0x1e],
};
const LENGTHS = new Map(
  Object.entries(FORMS_BY_LENGTH).flatMap(([length, forms]) => forms.map((form) => [form, Number(length)] as const)),
);
/** For each kind of block, the bytes that give its length. With none, the length is a LEB128. */
const BLOCKS: Readonly<Record<number, number>> = { 10: 1, 3: 2, 4: 4, 9: 0, 24: 0 };

export interface UnitFormat {
  readonly version: number;
  readonly addressBytes: number;
  readonly sections: Sections;
}

/** Reads one value. A block is skipped. */
export function readForm(reader: ByteReader, form: number, format: UnitFormat): number | string {
  if (form === FORM.addr || (form === REF_ADDR && format.version === 2)) return reader.unsigned(format.addressBytes);
  const length = LENGTHS.get(form);
  if (length !== undefined) return reader.unsigned(length);
  if (form === SDATA || LEB128_FORMS.includes(form)) return reader.leb128(form === SDATA);
  if (form === STRING) return reader.string();
  if (form === INDIRECT) return readForm(reader, reader.leb128(), format);
  if (form === STRP || form === LINE_STRP) {
    return new ByteReader(
      format.sections.get(form === STRP ? '.debug_str' : '.debug_line_str'),
      reader.unsigned(4),
    ).string();
  }
  const lengthBytes = BLOCKS[form];
  if (lengthBytes === undefined) throw new RangeError(`DWARF has no form ${form}`);
  reader.take(lengthBytes === 0 ? reader.leb128() : reader.unsigned(lengthBytes));
  return 0;
}
