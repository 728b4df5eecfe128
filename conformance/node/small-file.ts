import { InputError } from '../../spec/base/input-error.ts';
import { decodeText } from '../../spec/base/text-encoding.ts';
import { fileProblem } from './file-problem.ts';
import { readCapped } from './read-capped.ts';

const MAX_BYTES = 2 ** 20;

/** The text of a file that a user has typed, in any encoding that `decodeText` knows. `what` is such as "the scenario". */
export function readSmallFile(path: string, what: string): string {
  try {
    const bytes = readCapped(path, MAX_BYTES);
    if (bytes === undefined) throw new Error('it is not a file of at most 1 MiB');
    return decodeText(bytes);
  } catch (error) {
    throw new InputError(`cannot read ${what} ${path}: ${fileProblem(error)}`);
  }
}
