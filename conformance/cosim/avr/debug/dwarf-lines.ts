import { ByteReader } from './byte-reader.ts';
import { type CodeSpan, joinPath } from './code-spans.ts';
import { readForm, type UnitFormat } from './dwarf-forms.ts';

const [EXTENDED, COPY, ADVANCE_PC, ADVANCE_LINE, SET_FILE, CONST_ADD_PC, FIXED_ADVANCE_PC] = [0, 1, 2, 3, 4, 8, 9];
const [END_SEQUENCE, SET_ADDRESS] = [1, 2];
const [PATH, FOLDER_INDEX] = [1, 2];

export interface LineTable {
  /** The paths, by the numbers that the unit uses for them. */
  readonly files: readonly string[];
  readonly spans: readonly CodeSpan[];
}

/** Runs one unit's line program (DWARF 2 to 5, section 6.2). `folder` is where the compiler ran. */
export function lineTable(offset: number, folder: string, unit: UnitFormat): LineTable {
  const section = new ByteReader(unit.sections.get('.debug_line'), offset);
  const program = section.take(section.unsigned(4));
  const version = program.unsigned(2);
  if (version >= 5) program.take(2);
  const header = program.take(program.unsigned(4));
  const step = header.unsigned(1);
  header.take(version >= 4 ? 2 : 1);
  const lineBase = (header.unsigned(1) << 24) >> 24;
  const [lineRange, firstSpecial] = [header.unsigned(1), header.unsigned(1)];
  const operands = header.take(firstSpecial - 1).bytes;
  const files = version >= 5 ? describedFiles(header, folder, unit) : listedFiles(header, folder);

  const spans: CodeSpan[] = [];
  let [address, file, line, sequenceStart] = [0, 1, 1, 0];
  let open: Omit<CodeSpan, 'end'> | undefined;
  const row = (): void => {
    // The linker leaves the functions that it dropped at address 0.
    if (open && sequenceStart > 0 && address > open.start) spans.push({ ...open, end: address });
    open = { start: address, file: files[file] ?? '', line };
  };
  while (!program.isAtEnd) {
    const opcode = program.unsigned(1);
    if (opcode >= firstSpecial) {
      address += step * Math.floor((opcode - firstSpecial) / lineRange);
      line += lineBase + ((opcode - firstSpecial) % lineRange);
      row();
    } else if (opcode === EXTENDED) {
      const body = program.take(program.leb128());
      const kind = body.unsigned(1);
      if (kind === SET_ADDRESS) address = body.unsigned(body.bytes.length - 1);
      if (kind === SET_ADDRESS && !open) sequenceStart = address;
      if (kind !== END_SEQUENCE) continue;
      row();
      [address, file, line, open] = [0, 1, 1, undefined];
    } else if (opcode === COPY) row();
    else if (opcode === ADVANCE_PC) address += step * program.leb128();
    else if (opcode === ADVANCE_LINE) line += program.leb128(true);
    else if (opcode === SET_FILE) file = program.leb128();
    else if (opcode === CONST_ADD_PC) address += step * Math.floor((255 - firstSpecial) / lineRange);
    else if (opcode === FIXED_ADVANCE_PC) address += program.unsigned(2);
    else for (let left = operands[opcode - 1] ?? 0; left > 0; left--) program.leb128();
  }
  return { files, spans };
}

/** Up to DWARF 4, folders and files are numbered from 1, and each list ends with an empty name. */
function listedFiles(header: ByteReader, folder: string): string[] {
  const [folders, files] = [[folder], ['']];
  for (let name = header.string(); name !== ''; name = header.string()) folders.push(joinPath(folder, name));
  for (let name = header.string(); name !== ''; name = header.string()) {
    const [index = 0] = [header.leb128(), header.leb128(), header.leb128()];
    files.push(joinPath(folders[index] ?? folder, name));
  }
  return files;
}

/** In DWARF 5, each list starts with a description of its fields. */
function describedFiles(header: ByteReader, folder: string, unit: UnitFormat): string[] {
  const list = (): Map<number, number | string>[] => {
    const fields = Array.from({ length: header.unsigned(1) }, () => [header.leb128(), header.leb128()] as const);
    const length = Math.min(header.leb128(), header.bytes.length);
    return Array.from({ length }, () => new Map(fields.map(([field, form]) => [field, readForm(header, form, unit)])));
  };
  const folders = list().map((entry) => joinPath(folder, String(entry.get(PATH))));
  return list().map((entry) => joinPath(folders[Number(entry.get(FOLDER_INDEX))] ?? folder, String(entry.get(PATH))));
}
