import { readFileSync, statSync } from 'node:fs';
import { fileProblem } from '../../reports/record/file-problem.ts';
import { InputError } from '../../spec/base/input-error.ts';

const MAX_BYTES = 2 ** 20;

/** The text of a file that a user has typed, whichever byte-order mark it has. `what` is such as "the scenario". */
export function readSmallFile(path: string, what: string): string {
  try {
    const stats = statSync(path);
    if (stats.size > MAX_BYTES || stats.isCharacterDevice()) throw new Error('it is not a file of at most 1 MiB');
    const bytes = readFileSync(path);
    return new TextDecoder(bytes[0] === 0xff && bytes[1] === 0xfe ? 'utf-16le' : 'utf-8').decode(bytes);
  } catch (error) {
    throw new InputError(`cannot read ${what} ${path}: ${fileProblem(error)}`);
  }
}
