import { spawn } from 'node:child_process';
import { InputError } from '../../../../spec/base/input-error.ts';

export type Language = 'C' | 'C++';

export interface ToolResult {
  readonly ok: boolean;
  /** What it wrote to standard output and standard error. */
  readonly text: string;
}

const MOST_OUTPUT = 2 ** 20;
const LONGEST_RUN_MS = 300_000;

/** Runs a tool to its end. Its children are killed with it, and its scratch files go to `folder`. */
export function runTool(command: readonly string[], folder: string, signal?: AbortSignal): Promise<ToolResult> {
  signal?.throwIfAborted();
  const [program = '', ...args] = command;
  const env = { ...process.env, LC_ALL: 'C', TMPDIR: folder };
  const child = spawn(program, args, { env, stdio: ['ignore', 'pipe', 'pipe'], detached: true });
  let text = '';
  for (const stream of [child.stdout, child.stderr])
    stream.setEncoding('utf8').on('data', (piece: string) => {
      if (text.length < MOST_OUTPUT) text += piece;
    });
  const kill = (): void => {
    if (child.pid !== undefined && child.exitCode === null && child.signalCode === null)
      process.kill(-child.pid, 'SIGKILL');
  };
  const timer = setTimeout(() => {
    text = `error: ${program} was stopped after ${LONGEST_RUN_MS / 1000} s`;
    kill();
  }, LONGEST_RUN_MS);
  signal?.addEventListener('abort', kill);
  return new Promise((resolve, reject) => {
    child.on('error', (error) => {
      text = error.message;
    });
    child.on('close', (code) => {
      clearTimeout(timer);
      signal?.removeEventListener('abort', kill);
      if (signal?.aborted) reject(signal.reason);
      else resolve({ ok: code === 0, text });
    });
  });
}

export interface Compiler {
  readonly command: readonly string[];
  readonly isClang: boolean;
  readonly major: number;
}

const CHOICES = {
  C: { variable: 'CC', programs: ['gcc', 'clang', 'cc'], debian: 'gcc' },
  'C++': { variable: 'CXX', programs: ['g++', 'clang++', 'c++'], debian: 'g++' },
};

export async function findCompiler(language: Language, folder: string, signal?: AbortSignal): Promise<Compiler> {
  const { variable, programs, debian } = CHOICES[language];
  const chosen = process.env[variable]?.trim();
  // The variable may be a path with spaces, or a command such as "ccache gcc".
  const commands = chosen ? [[chosen], chosen.split(/\s+/)] : programs.map((program) => [program]);
  for (const command of commands) {
    const { ok, text } = await runTool(
      [...command, '-dM', '-E', '-x', language.toLowerCase(), '/dev/null'],
      folder,
      signal,
    );
    const macro = (name: string): string | undefined => new RegExp(`^#define ${name} (.*)`, 'm').exec(text)?.[1];
    if (!ok || macro('__GNUC__') === undefined) continue;
    if (macro('__linux__') === undefined)
      throw new InputError(
        `${command.join(' ')} does not build for this computer. Set ${variable} to its own gcc or clang.`,
      );
    const clangMajor = macro('__clang_major__');
    return { command, isClang: clangMajor !== undefined, major: Number(clangMajor ?? macro('__GNUC__')) };
  }
  if (chosen)
    throw new InputError(`${variable} is "${chosen}", which does not run as gcc or clang. Correct or unset it.`);
  throw new InputError(
    `this driver needs a ${language} compiler, and none was found. Install ${programs[0]} or clang ` +
      `(Debian and Ubuntu: sudo apt install ${debian}), or set ${variable}.`,
  );
}
