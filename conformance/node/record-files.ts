import { readdir, stat } from 'node:fs/promises';
import { join } from 'node:path';
import type { Waiver } from '../../reports/record/base-record.ts';
import { parseRecords } from '../../reports/record/parse-records.ts';
import { distinctRecords } from '../../reports/record/record-text.ts';
import type { RunRecord } from '../../reports/record/run-record.ts';
import { parseWaivers } from '../../reports/waivers/parse-waivers.ts';
import { LARGE_FILE } from '../../spec/base/file-kinds.ts';
import { InputError } from '../../spec/base/input-error.ts';
import { fileProblem } from './file-problem.ts';
import { readPipedText, readText } from './read-text.ts';

/** The records in files that `--json` wrote, or in folders of them. */
export async function readRecords(paths: readonly string[]): Promise<{ records: RunRecord[]; files: string[] }> {
  const files = (await Promise.all(paths.map(recordFiles))).flat();
  const all: RunRecord[] = [];
  for (const file of files) all.push(...parseRecords(await readStoredText(file), file));
  return { records: distinctRecords(all), files };
}

export async function readWaivers(path: string): Promise<Waiver[]> {
  return parseWaivers(await readStoredText(path), path);
}

async function readStoredText(path: string): Promise<string> {
  return path === '-' ? readPipedText(process.stdin, path, LARGE_FILE) : readText(path, LARGE_FILE);
}

/** The files that a path stands for. A folder, as CI's artifacts come, stands for every .json file under it. */
async function recordFiles(path: string): Promise<string[]> {
  if (!(await stat(path).catch(() => undefined))?.isDirectory()) return [path];
  const names = await readdir(path, { recursive: true }).catch((error: unknown) => {
    throw new InputError(`cannot read ${path}: ${fileProblem(error)}`);
  });
  const files = names.filter((name) => /\.json$/i.test(name)).map((name) => join(path, name));
  if (files.length === 0) throw new InputError(`the folder ${path} holds no .json file`);
  return files.sort(new Intl.Collator('en', { numeric: true }).compare);
}
