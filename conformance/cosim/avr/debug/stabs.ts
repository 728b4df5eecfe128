import { ByteReader } from './byte-reader.ts';
import { type CodeSpan, joinPath, type Sections } from './code-spans.ts';

const [N_FUN, N_SLINE, N_SO, N_SOL] = [0x24, 0x44, 0x64, 0x84];

/** Reads the lines of the stabs format, which `-g` gives in older builds of avr-gcc. It does not tell of inlining. */
export function stabsLines(sections: Sections): CodeSpan[] {
  const reader = new ByteReader(sections.get('.stab'));
  const spans: CodeSpan[] = [];
  let [folder, file, functionStart] = ['', '', 0];
  let open: Omit<CodeSpan, 'end'> | undefined;
  const close = (end: number): void => {
    // The linker leaves the functions that it dropped at address 0.
    if (open && functionStart > 0) spans.push({ ...open, end });
    open = undefined;
  };
  while (!reader.isAtEnd) {
    const [nameAt, type, , line, value] = [4, 1, 1, 2, 4].map((length) => reader.unsigned(length)) as number[];
    if (type === N_SLINE) {
      close(functionStart + (value as number));
      open = { start: functionStart + (value as number), file, line: line as number };
    }
    if (type !== N_FUN && type !== N_SO && type !== N_SOL) continue;
    const name = new ByteReader(sections.get('.stabstr'), nameAt).string();
    // A function's second entry has no name, and gives its length.
    if (type === N_FUN && name === '') close(functionStart + (value as number));
    else if (type === N_FUN) functionStart = value as number;
    else if (type === N_SO && (name === '' || name.endsWith('/'))) folder = name;
    else file = joinPath(folder, name);
  }
  return spans;
}
