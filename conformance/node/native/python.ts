import { execFile } from 'node:child_process';
import { dirname, join, resolve } from 'node:path';
import { promisify } from 'node:util';
import { InputError } from '../../../spec/base/input-error.ts';
import { packageFile } from '../package-file.ts';
import type { DriverSources, Launch } from './launch.ts';
import { isFile, reachedImports } from './python-imports.ts';
import { PLATFORMS, type PythonPlatform, platformOf } from './python-platform.ts';

export const PYTHON_PLATFORMS: readonly string[] = PLATFORMS.map(({ id }) => id);

const OLDEST_MINOR_VERSION = 8;
const INSTALL =
  `Install Python 3.${OLDEST_MINOR_VERSION} or later (apt install python3, brew install python, or from python.org), ` +
  'or set PYTHON to its path';

/** Finds what a Python driver needs in order to run under the shims. */
export async function preparePython(sources: DriverSources): Promise<Launch> {
  const folders = importFolders(sources);
  const platform = choosePlatform(sources, folders);
  const settings = {
    platform: platform.id,
    entry: resolve(sources.files[0] ?? ''),
    folders,
    defines: Object.fromEntries(sources.defines.map(parseDefine)),
    args: sources.args,
  };
  const python = await findPython(sources.signal);
  return {
    platform: platform.title,
    language: 'Python',
    command: [python, packageFile('shims', 'python', 'run.py'), JSON.stringify(settings)],
    env: { PYTHONDONTWRITEBYTECODE: '1', PYTHONHASHSEED: '0', PYTHONUTF8: '1', TZ: 'UTC' },
  };
}

/** Where imports are looked for, in order. A board also looks in the `lib` folder beside its main file. */
function importFolders({ files, includeFolders }: DriverSources): string[] {
  const beside = files.map((file) => dirname(resolve(file)));
  const folders = [
    ...beside.slice(0, 1),
    ...includeFolders.map((folder) => resolve(folder)),
    ...beside.flatMap((folder) => (isPackage(folder) ? [abovePackage(folder), folder] : [folder])),
    ...beside.slice(0, 1).map((folder) => join(folder, 'lib')),
  ];
  return [...new Set(folders)];
}

const isPackage = (folder: string): boolean => isFile(join(folder, '__init__.py'));

function abovePackage(folder: string): string {
  return isPackage(folder) && dirname(folder) !== folder ? abovePackage(dirname(folder)) : folder;
}

function choosePlatform({ files, platform: named }: DriverSources, folders: readonly string[]): PythonPlatform {
  const imports = reachedImports(files, folders);
  const platform = named === undefined ? platformOf(imports) : PLATFORMS.find(({ id }) => id === named.toLowerCase());
  if (platform !== undefined) return platform;
  const choices = PYTHON_PLATFORMS.join(', ');
  if (named !== undefined) throw new InputError(`"${named}" is not a platform for Python. Choose from ${choices}`);
  throw new InputError(
    `the imports of ${files[0]} show no platform, as machine, board or RPi.GPIO would. ` +
      `If its driver is in another folder, add that with -I. Or give --platform, one of ${choices}`,
  );
}

function parseDefine(define: string): [name: string, value: string] {
  const [, name, value = '1'] = /^([A-Za-z_]\w*)(?:=(.*))?$/s.exec(define) ?? [];
  if (name === undefined) throw new InputError(`-D takes NAME or NAME=VALUE, not "${define}"`);
  return [name, value];
}

/** The interpreter's own path. A launcher such as pyenv's would slow every start. */
async function findPython(signal: AbortSignal | undefined): Promise<string> {
  const named = process.env.PYTHON || undefined;
  const probe = 'import json, sys; print(json.dumps([sys.version_info[0], sys.version_info[1], sys.executable]))';
  let problem = named === undefined ? 'none was found' : `PYTHON is "${named}", which does not run as Python`;
  for (const command of named === undefined ? ['python3', 'python', 'py'] : [named]) {
    try {
      // -I keeps the current folder's files from standing in for the standard library.
      const { stdout } = await promisify(execFile)(command, ['-I', '-c', probe], { signal, timeout: 60_000 });
      const [major, minor, path] = JSON.parse(stdout) as [number, number, string];
      if (major === 3 && minor >= OLDEST_MINOR_VERSION) return path || command;
      problem = `${command} is version ${major}.${minor}`;
    } catch {
      signal?.throwIfAborted();
    }
  }
  throw new InputError(`a Python driver needs Python 3, and ${problem}. ${INSTALL}`);
}
