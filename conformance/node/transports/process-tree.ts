import { type ChildProcess, type SpawnOptions, spawn, spawnSync } from 'node:child_process';
import { setTimeout as sleep } from 'node:timers/promises';
import { within } from '../../dut/link/wire.ts';

const WINDOWS = process.platform === 'win32';
const AFTER_SIGTERM_MS = 500;
const AFTER_SIGKILL_MS = 2000;
const POLL_MS = 10;

const running = new Set<ProcessTree>();
process.on('exit', () => {
  for (const tree of running) tree.signal('SIGKILL');
});

/** A child process with everything that it starts. None of them outlives this process. */
export class ProcessTree {
  readonly root: ChildProcess;
  readonly exited: Promise<void>;
  private readonly watchdog: ChildProcess | undefined;

  constructor(command: string, args: readonly string[], options: SpawnOptions) {
    // In a process group of its own, one signal reaches the whole tree and a terminal's Ctrl-C reaches none of it.
    this.root = spawn(command, args, { ...options, detached: !WINDOWS, windowsHide: true });
    this.exited = exitOf(this.root);
    running.add(this);
    if (WINDOWS || this.root.pid === undefined) return;
    // A signal can end this process with no exit handler run. The watchdog's input then ends, and it does the job.
    this.watchdog = spawn(`read line; kill -s KILL -- -${this.root.pid}`, {
      shell: true,
      detached: true,
      stdio: ['pipe', 'ignore', 'ignore'],
    });
    this.watchdog.on('error', () => {});
  }

  /** Waits `graceMs` for the root to exit by itself, then ends whatever is left. */
  async stop(graceMs: number): Promise<void> {
    await within(graceMs, this.exited);
    if (this.signal('SIGTERM')) {
      for (let ms = 0; ms < AFTER_SIGTERM_MS && this.signal(0); ms += POLL_MS) await sleep(POLL_MS);
      this.signal('SIGKILL');
    }
    running.delete(this);
    const dismissed = this.watchdog?.kill('SIGKILL') && exitOf(this.watchdog);
    await within(AFTER_SIGKILL_MS, Promise.all([this.exited, dismissed]));
  }

  /** Whether the signal reached anything. Windows has no signals: there any ends the tree at once. */
  signal(signal: NodeJS.Signals | 0): boolean {
    const { pid, exitCode, signalCode } = this.root;
    if (pid === undefined) return false;
    if (WINDOWS) {
      // Once the root has gone, its number may be another program's.
      if (exitCode === null && signalCode === null) {
        spawnSync('taskkill', ['/pid', String(pid), '/T', '/F'], { windowsHide: true });
      }
      return false;
    }
    try {
      return process.kill(-pid, signal);
    } catch {
      return false;
    }
  }
}

function exitOf(child: ChildProcess): Promise<void> {
  return new Promise((resolve) => child.on('exit', () => resolve()).on('error', () => resolve()));
}
