import { ByteReader } from './byte-reader.ts';
import type { CodeSpan, Sections } from './code-spans.ts';
import { FORM, readForm, type UnitFormat } from './dwarf-forms.ts';
import { lineTable } from './dwarf-lines.ts';

const [COMPILE_UNIT, INLINED_SUBROUTINE] = [0x11, 0x1d];
const AT = { lines: 0x10, lowPc: 0x11, highPc: 0x12, folder: 0x1b, ranges: 0x55, callFile: 0x58, callLine: 0x59 };
const [OFFSET_PAIR, BASE_ADDRESS, START_END, START_LENGTH] = [4, 5, 6, 7];

interface Abbreviation {
  readonly tag: number;
  readonly fields: readonly (readonly [name: number, form: number, constant: number | undefined])[];
}

type Entry = ReadonlyMap<number, number | string>;
type Range = readonly [start: number, end: number];

interface DwarfSpans {
  readonly lines: CodeSpan[];
  /** The calls that were inlined, each after the one that holds it. */
  readonly inlinedCalls: CodeSpan[];
}

/** Reads which line each piece of code came from, in DWARF 2 to 5. */
export function dwarfSpans(sections: Sections): DwarfSpans {
  const found: DwarfSpans = { lines: [], inlinedCalls: [] };
  const info = new ByteReader(sections.get('.debug_info'));
  while (!info.isAtEnd) readUnit(info.take(info.unsigned(4)), sections, found);
  return found;
}

function readUnit(reader: ByteReader, sections: Sections, { lines, inlinedCalls }: DwarfSpans): void {
  const version = reader.unsigned(2);
  const header = (version >= 5 ? [1, 1, 4] : [4, 1]).map((length) => reader.unsigned(length));
  const unit = { version, sections, addressBytes: header[1] as number };
  const abbreviations = readAbbreviations(new ByteReader(sections.get('.debug_abbrev'), header[version >= 5 ? 2 : 0]));
  let [files, base]: [readonly string[], number] = [[], 0];
  while (!reader.isAtEnd) {
    const { tag, fields } = abbreviations.get(reader.leb128()) ?? { tag: 0, fields: [] };
    const entry = new Map(fields.map(([name, form, constant]) => [name, constant ?? readForm(reader, form, unit)]));
    if (tag === COMPILE_UNIT && entry.has(AT.lines)) {
      const table = lineTable(Number(entry.get(AT.lines)), String(entry.get(AT.folder) ?? ''), unit);
      [files, base] = [table.files, Number(entry.get(AT.lowPc) ?? 0)];
      for (const span of table.spans) lines.push(span);
    }
    if (tag !== INLINED_SUBROUTINE) continue;
    const call = { file: files[Number(entry.get(AT.callFile))] ?? '', line: Number(entry.get(AT.callLine) ?? 0) };
    const hasLength = fields.some(([name, form]) => name === AT.highPc && form !== FORM.addr);
    for (const [start, end] of rangesOf(entry, hasLength, base, unit)) {
      if (start > 0) inlinedCalls.push({ ...call, start, end });
    }
  }
}

function readAbbreviations(reader: ByteReader): Map<number, Abbreviation> {
  const table = new Map<number, Abbreviation>();
  for (let code = reader.leb128(); code !== 0; code = reader.leb128()) {
    const tag = reader.leb128();
    reader.take(1);
    const fields: Abbreviation['fields'][number][] = [];
    for (;;) {
      const [name, form] = [reader.leb128(), reader.leb128()];
      if (name === 0) break;
      fields.push([name, form, form === FORM.implicitConst ? reader.leb128(true) : undefined]);
    }
    table.set(code, { tag, fields });
  }
  return table;
}

function rangesOf(entry: Entry, hasLength: boolean, base: number, unit: UnitFormat): Range[] {
  const [low = 0, high = 0, list] = [AT.lowPc, AT.highPc, AT.ranges].map(
    (name) => entry.get(name) as number | undefined,
  );
  if (list === undefined) return [[low, hasLength ? low + high : high]];
  const reader = new ByteReader(unit.sections.get(unit.version >= 5 ? '.debug_rnglists' : '.debug_ranges'), list);
  const address = (): number => reader.unsigned(unit.addressBytes);
  const ranges: Range[] = [];
  for (let origin = base; ; ) {
    if (unit.version < 5) {
      const [start, end] = [address(), address()];
      if (start === 0 && end === 0) return ranges;
      if (start === 256 ** unit.addressBytes - 1) origin = end;
      else ranges.push([origin + start, origin + end]);
      continue;
    }
    const kind = reader.unsigned(1);
    if (kind === BASE_ADDRESS) origin = address();
    else if (kind === OFFSET_PAIR) ranges.push([origin + reader.leb128(), origin + reader.leb128()]);
    else if (kind === START_END || kind === START_LENGTH) {
      const start = address();
      ranges.push([start, kind === START_END ? address() : start + reader.leb128()]);
    } else return ranges;
  }
}
