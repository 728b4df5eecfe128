import { readdir, stat } from 'node:fs/promises';
import { join } from 'node:path';
import { InputError } from '../../spec/base/input-error.ts';
import { fileProblem } from './file-problem.ts';

/** The files that a path stands for. A folder, as CI's artifacts come, stands for every .json file under it. */
export async function recordFiles(path: string): Promise<string[]> {
  if (!(await stat(path).catch(() => undefined))?.isDirectory()) return [path];
  const names = await readdir(path, { recursive: true }).catch((error: unknown) => {
    throw new InputError(`cannot read ${path}: ${fileProblem(error)}`);
  });
  const files = names.filter((name) => /\.json$/i.test(name)).map((name) => join(path, name));
  if (files.length === 0) throw new InputError(`the folder ${path} holds no .json file`);
  return files.sort(new Intl.Collator('en', { numeric: true }).compare);
}
