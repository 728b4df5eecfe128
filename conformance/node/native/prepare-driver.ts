import { statSync } from 'node:fs';
import { delimiter, resolve } from 'node:path';
import { InputError } from '../../../spec/base/input-error.ts';
import { printable } from '../../../spec/base/printable.ts';
import { C_PLATFORMS, prepareC } from './c/prepare-c.ts';
import type { DriverSources, Launch } from './launch.ts';
import { PYTHON_PLATFORMS, preparePython } from './python.ts';

export const PLATFORMS: readonly string[] = [...PYTHON_PLATFORMS, ...C_PLATFORMS];

const PYTHON_FILE = /\.pyw?$/i;
const C_FILE = /\.(c|cc|cpp|cxx|c\+\+|ino|pde|h|hh|hpp|hxx)$/i;

/** Throws an `InputError` for files or options that cannot make a driver. */
export function checkSources({ files, args, platform, includeFolders, defines }: DriverSources): void {
  if (files.length === 0 && args.length === 0) {
    throw new InputError("name the driver's source files, or give a command after --");
  }
  if (files.length === 0 && (platform !== undefined || includeFolders.length + defines.length > 0)) {
    throw new InputError('--platform, -I and -D are for source files, and cannot go with a command');
  }
  const [program = ''] = args;
  if (files.length === 0 && !isProgram(program)) {
    const advice = /\s/.test(program) ? ' Give each word of the command as an argument of its own.' : '';
    throw new InputError(`${printable(program)}: no such program.${advice}`);
  }
  for (const folder of includeFolders) {
    if (kindOf(folder) !== 'folder') throw new InputError(`-I ${printable(folder)}: no such folder`);
  }
  const isPython = isPythonDriver({ files, platform });
  for (const file of files) {
    const [kind, name] = [kindOf(file), printable(file)];
    if (kind === undefined) throw new InputError(`${name}: no such file`);
    if (kind === 'folder')
      throw new InputError(`${name} is a folder. Name the driver's entry file, and give folders with -I.`);
    if (/\.(hex|elf)$/i.test(file))
      throw new InputError(`${name} is built already. "segcheck firmware" runs AVR firmware.`);
    if ((isPython ? C_FILE : PYTHON_FILE).test(file)) {
      const ground = platform === undefined ? printable(files[0] ?? '') : `--platform ${platform}`;
      throw new InputError(`${name} cannot go with ${ground}: a driver is either Python, or C and C++`);
    }
    if (!isPython && !C_FILE.test(file)) {
      throw new InputError(
        `${name} is not Python, C or C++ by its name. For another language, give a command after -- (see docs/pin-protocol.md).`,
      );
    }
  }
}

/** Builds the driver if it needs that. With no files, the arguments are a command that speaks the pin protocol itself. */
export async function prepareDriver(sources: DriverSources): Promise<Launch> {
  if (sources.files.length > 0) return isPythonDriver(sources) ? preparePython(sources) : prepareC(sources);
  return { platform: 'pin protocol', language: 'command', command: sources.args };
}

function isPythonDriver({ files, platform }: Pick<DriverSources, 'files' | 'platform'>): boolean {
  return platform === undefined ? PYTHON_FILE.test(files[0] ?? '') : PYTHON_PLATFORMS.includes(platform);
}

function isProgram(name: string): boolean {
  const folders = /[\\/]/.test(name) ? ['.'] : (process.env.PATH ?? '').split(delimiter);
  const endings = ['', ...(process.env.PATHEXT ?? '').split(delimiter)];
  return folders.some((folder) => endings.some((ending) => kindOf(resolve(folder, name + ending)) === 'file'));
}

function kindOf(path: string): 'file' | 'folder' | undefined {
  try {
    return statSync(path).isDirectory() ? 'folder' : 'file';
  } catch {
    return undefined;
  }
}
