import { mkdirSync, readdirSync, readFileSync, rmdirSync, rmSync, statSync } from 'node:fs';
import { hostname, uptime } from 'node:os';
import { join } from 'node:path';
import { InputError } from '../../../spec/base/input-error.ts';

/** The sole use of a file, and a folder beside it for work files. */
export interface Claim {
  readonly folder: string;
  release(): void;
}

const heldHere = new Set<string>();

/**
 * Each command makes a folder of its own in FILE.lock, and then looks for others, so two can never both go on.
 * The folder of a command that has died is cleared away.
 */
export function claimFile(path: string): Claim {
  const lock = `${path}.lock`;
  const host = encodeURIComponent(hostname());
  const own = `${process.pid}@${host}`;
  const folder = join(lock, own);
  const inUse = (owner: string): InputError =>
    new InputError(
      `${path} is in use by another "segcheck lot", process ${owner.replace('@', ' on ')}. If that has ended, delete ${lock}.`,
    );
  if (heldHere.has(folder)) throw inUse(own);

  const release = (): void => {
    heldHere.delete(folder);
    rmSync(folder, { recursive: true, force: true });
    try {
      rmdirSync(lock);
    } catch {
      // Another command has its folder in there.
    }
  };
  rmSync(folder, { recursive: true, force: true });
  mkdirSync(folder, { recursive: true });
  heldHere.add(folder);
  for (const other of readdirSync(lock).filter((name) => name !== own)) {
    const [, pid, otherHost] = /^(\d+)@(.*)$/.exec(other) ?? [];
    if (pid === undefined) continue;
    if (otherHost !== host || isRunning(Number(pid), join(lock, other))) {
      release();
      throw inUse(other);
    }
    rmSync(join(lock, other), { recursive: true, force: true });
  }
  return { folder, release };
}

function isRunning(pid: number, folder: string): boolean {
  // After a power cut, some other program may have the same process id.
  const startOfComputerMs = Date.now() - uptime() * 1000;
  if ((statSync(folder, { throwIfNoEntry: false })?.mtimeMs ?? 0) < startOfComputerMs) return false;
  try {
    process.kill(pid, 0);
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === 'EPERM';
  }
  return !isZombie(pid);
}

/** A killed process keeps its id until its parent collects it, which in a container may be never. */
function isZombie(pid: number): boolean {
  try {
    return /\) Z /.test(readFileSync(`/proc/${pid}/stat`, 'utf8'));
  } catch {
    return false;
  }
}
