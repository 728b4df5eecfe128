import { randomBytes } from 'node:crypto';
import { existsSync } from 'node:fs';
import { access, constants, realpath, rm, stat, writeFile } from 'node:fs/promises';
import { basename, dirname, join, resolve } from 'node:path';
import { InputError } from '../../../spec/base/input-error.ts';
import { fileProblem } from '../../node/file-problem.ts';
import type { Terminal } from '../terminal.ts';

export const STANDARD_OUTPUT = 'standard output';

/** A place that is known to take a report. */
export interface Destination {
  /** Two paths to one file have the same identity. A device such as /dev/null has none, as it takes many reports. */
  readonly identity?: string;
  write(text: string): Promise<void>;
}

/** Checks before the run that the path can be written, and leaves no file behind. */
export async function openDestination(flag: string, path: string, terminal: Terminal): Promise<Destination> {
  if (path === '' || path.startsWith('--')) throw new InputError(`${flag} needs a file name, or - for standard output`);
  if (/^(-|\/dev\/stdout|\/(dev|proc\/self)\/fd\/1)$/.test(path)) {
    return { identity: STANDARD_OUTPUT, write: (text) => writeStream(terminal.stdout, text) };
  }
  if (/^(\/dev\/stderr|\/(dev|proc\/self)\/fd\/2)$/.test(path)) {
    return { identity: 'standard error', write: (text) => writeStream(terminal.stderr, text) };
  }
  try {
    return await openFile(path);
  } catch (error) {
    const noFolder = (error as NodeJS.ErrnoException).code === 'ENOENT' && !existsSync(dirname(path));
    const problem = noFolder ? `the folder ${dirname(path)} does not exist` : fileProblem(error);
    throw new InputError(`${flag}: cannot write ${path}: ${problem}`);
  }
}

/** A key that is the same for all the names of one file, whether or not it exists yet. */
export async function fileIdentity(path: string): Promise<string> {
  const found = await stat(path, { bigint: true }).catch(() => undefined);
  if (found?.ino) return `${found.dev}:${found.ino}`;
  const name = join(await realpath(dirname(path)).catch(() => resolve(dirname(path))), basename(path));
  return ['win32', 'darwin'].includes(process.platform) ? name.toLowerCase() : name;
}

async function openFile(path: string): Promise<Destination> {
  const writeInPlace = (text: string): Promise<void> => writeFile(path, text);
  if (process.platform === 'win32' && /^(nul|\\\\\.\\.*)$/i.test(path)) return { write: writeInPlace };

  const found = await stat(path).catch(() => undefined);
  if (found?.isDirectory() || /[\\/]$/.test(path)) throw new Error('it is a folder');
  if (found?.isSocket()) throw new Error('it is a socket');
  if (found) await access(path, constants.W_OK);
  // Renaming a finished file over a device or a pipe would replace it.
  if (found?.isCharacterDevice()) return { write: writeInPlace };
  const identity = await fileIdentity(path);
  if (found && (!found.isFile() || path.startsWith('/dev/fd/'))) return { identity, write: writeInPlace };

  // Permission bits do not tell of a read-only or a special file system, so make a file as the write will.
  const probe = `${found ? await realpath(path) : path}.${randomBytes(5).toString('hex')}`;
  await writeFile(probe, '', { flag: 'wx' });
  await rm(probe);
  return { identity, write: async (text) => (await import('write-file-atomic')).default(path, text) };
}

function writeStream(stream: NodeJS.WritableStream, text: string): Promise<void> {
  return new Promise((done, fail) => {
    // A reader that leaves early, such as `head`, has all that it wanted.
    stream.write(text, (error) => (error && (error as NodeJS.ErrnoException).code !== 'EPIPE' ? fail(error) : done()));
  });
}

/** Whether the path is a file or can become one, and is not standard output, a pipe or a device. */
export async function isPlainFile(path: string): Promise<boolean> {
  if (/^(-$|\/dev\/(std|fd\/)|\/proc\/self\/)/.test(path)) return false;
  return (await stat(path).catch(() => undefined))?.isFile() ?? true;
}
