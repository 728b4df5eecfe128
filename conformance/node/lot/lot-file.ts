import fs from 'node:fs';
import { dirname, join } from 'node:path';
import { LIST_END, listedFrom } from '../../../reports/lot/lot-file-text.ts';
import { parseRecords } from '../../../reports/record/parse-records.ts';
import type { RunRecord } from '../../../reports/record/run-record.ts';
import { LARGE_FILE } from '../../../spec/base/file-kinds.ts';
import { InputError } from '../../../spec/base/input-error.ts';
import { fileProblem } from '../file-problem.ts';
import { readText } from '../read-text.ts';
import { type Claim, claimFile } from './claim.ts';

/** How many runs a copy of the file holds, and where the last of them ends. */
interface Extent {
  readonly runs: number;
  readonly bytes: number;
}

const EMPTY: Extent = { runs: 0, bytes: 0 };

/**
 * The JSON array of a lot's runs. Rewriting it for each part would take ever longer, and a crash would tear an append.
 * So there are two copies. A save appends to the spare one, and a rename then makes that the file. The old file becomes
 * the spare, and so lacks just one run.
 */
export class LotFile {
  private readonly path: string;
  private readonly claim: Claim;
  private readonly sparePath: string;
  private saved: RunRecord[] = [];
  private spare = EMPTY;
  /** Undefined while the file is missing, or laid out in another way than this class would. */
  private current: Extent | undefined;
  private version: string | undefined;

  /** Takes the file for this command alone, and reads it. A file that is new appears with its first run. */
  static open(path: string): LotFile {
    let file: LotFile | undefined;
    try {
      file = new LotFile(fs.existsSync(path) ? fs.realpathSync(path) : path);
      file.load(path);
      return file;
    } catch (error) {
      file?.close();
      throw error instanceof InputError ? error : new InputError(`cannot write ${path}: ${fileProblem(error)}`);
    }
  }

  private constructor(path: string) {
    this.path = path;
    this.claim = claimFile(path);
    this.sparePath = join(this.claim.folder, 'spare');
  }

  get runs(): readonly RunRecord[] {
    return this.saved;
  }

  /** If this throws, the file is as it was. */
  append(run: RunRecord): void {
    this.saved.push(run);
    this.extendSpare();
    this.swap();
  }

  /** Gives the file these runs, if it has others: waivers and a baseline add to records that were saved before. */
  replace(runs: readonly RunRecord[]): void {
    if (this.current && runs.length === this.saved.length && runs.every((run, at) => run === this.saved[at])) {
      this.refuseIfChanged();
      return;
    }
    [this.saved, this.spare, this.current] = [[...runs], EMPTY, undefined];
    this.extendSpare();
    this.swap();
  }

  close(): void {
    this.claim.release();
  }

  private load(name: string): void {
    this.version = versionOf(this.path);
    const text = this.version === undefined ? '' : readText(this.path, LARGE_FILE);
    if (/^\s*(\[\s*\]\s*)?$/.test(text)) return;
    this.saved = parseRecords(text, name);
    const written = this.extendSpare();
    if (written === text && fs.statSync(this.path).size === Buffer.byteLength(text)) this.current = this.spare;
  }

  /** Brings the spare up to date, on the disk itself, and gives the text that it added. */
  private extendSpare(): string {
    const { runs, bytes } = this.spare;
    const added = listedFrom(this.saved, runs) + LIST_END;
    fs.closeSync(fs.openSync(this.sparePath, runs === 0 ? 'w' : 'r+'));
    fs.truncateSync(this.sparePath, bytes);
    flushed(this.sparePath, 'a', (file) => fs.writeFileSync(file, added));
    this.spare = { runs: this.saved.length, bytes: bytes + Buffer.byteLength(added) - LIST_END.length };
    return added;
  }

  private swap(): void {
    this.refuseIfChanged();
    const old = fs.statSync(this.path, { throwIfNoEntry: false });
    if (old) attempt(() => fs.chmodSync(this.sparePath, old.mode));
    const keptPath = join(this.claim.folder, 'kept');
    // A file with a second name is someone's backup, and some file systems have no links at all.
    const kept = old?.nlink === 1 && this.current && attempt(() => fs.linkSync(this.path, keptPath)) && this.current;
    fs.renameSync(this.sparePath, this.path);
    this.version = versionOf(this.path);
    this.current = this.spare;
    // The rename must be on the disk before the old file is written to. Windows cannot flush a folder.
    attempt(() => flushed(dirname(this.path), 'r', () => {}));
    if (kept) this.spare = attempt(() => fs.renameSync(keptPath, this.sparePath)) ? kept : EMPTY;
    else this.spare = attempt(() => fs.copyFileSync(this.path, this.sparePath)) ? this.current : EMPTY;
  }

  private refuseIfChanged(): void {
    if (versionOf(this.path) !== this.version) throw new Error('another program has changed it since the last part');
  }
}

function versionOf(path: string): string | undefined {
  const found = fs.statSync(path, { throwIfNoEntry: false });
  return found && `${found.size} ${found.mtimeMs}`;
}

function flushed(path: string, flags: string, write: (file: number) => void): void {
  const file = fs.openSync(path, flags);
  try {
    write(file);
    fs.fsyncSync(file);
  } finally {
    fs.closeSync(file);
  }
}

/** Tells whether a step worked that the save can do without. */
function attempt(step: () => void): boolean {
  try {
    step();
    return true;
  } catch {
    return false;
  }
}
