import { mkdtempSync, rmSync, statSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { InputError } from '../../../../spec/base/input-error.ts';
import { fileProblem } from '../../file-problem.ts';
import type { DriverSources, Launch } from '../launch.ts';
import { Build } from './build.ts';
import { buildFailure, undefinedSymbols } from './build-failure.ts';
import { findPlatform } from './find-platform.ts';
import { locator, symbolise } from './locations.ts';
import { espBoardFor, PLATFORMS, type Platform } from './platforms.ts';
import { sketchTabs } from './sketch.ts';
import { isCompiled, isHeader, isSketch, readSource } from './source-text.ts';
import { SourceTree } from './source-tree.ts';

export const C_PLATFORMS: readonly string[] = PLATFORMS.map(({ id }) => id);

function checkSources({ files, includeFolders, defines }: DriverSources): void {
  if (process.platform !== 'linux')
    throw new InputError('C and C++ drivers run only on Linux. Use WSL on Windows, or a container on macOS.');
  for (const file of files) {
    readSource(file);
    if (!isCompiled(file) && !isSketch(file) && !isHeader(file))
      throw new InputError(`${file} is not a C or C++ source file, a header or an Arduino sketch`);
  }
  if (files.every(isHeader)) throw new InputError(`${files[0]} is a header. Name a program that uses it first.`);
  for (const folder of includeFolders)
    if (!statSync(folder, { throwIfNoEntry: false })?.isDirectory())
      throw new InputError(`-I ${folder} is not a folder`);
  for (const define of defines)
    if (!/^[A-Za-z_]\w*(\(.*\))?(=.*)?$/.test(define)) throw new InputError(`-D ${define} is not NAME or NAME=VALUE`);
}

function temporaryFolder(): string {
  try {
    return mkdtempSync(join(resolve(tmpdir()), 'segcheck-c-'));
  } catch (error) {
    throw new InputError(`cannot make a folder for the build in ${tmpdir()}: ${fileProblem(error)}`);
  }
}

/** Builds a C or C++ driver with its platform's shim, in a temporary folder that `dispose` removes. */
export async function prepareC(sources: DriverSources): Promise<Launch> {
  checkSources(sources);
  const named = sources.files.map((file) => resolve(file));
  const files = [...new Set([...named, ...sketchTabs(named)])];
  const tree = new SourceTree(
    files,
    sources.includeFolders.map((folder) => resolve(folder)),
  );
  const firstChoice = findPlatform(sources, tree);
  const locate = locator((path) => tree.code.has(path));
  const root = temporaryFolder();
  const dispose = (): void => rmSync(root, { recursive: true, force: true });

  async function attempt(platform: Platform, emptiesLackingHeaders: boolean): Promise<Launch> {
    const folder = mkdtempSync(join(root, platform.id));
    const { defines, signal } = sources;
    const build = new Build({ folder, files, tree, platform, defines, emptiesLackingHeaders, signal });
    const { ok, text } = await build.run();
    const entry = undefinedSymbols(text).find((symbol) => platform.entries.includes(symbol));
    if (entry !== undefined)
      throw new InputError(`${sources.files[0]} has no ${entry}(). Name a program that uses the driver first.`);
    return {
      platform: platform.name,
      language: build.language,
      command: [build.program, ...sources.args],
      env: { TZ: 'UTC' },
      failure: ok ? undefined : buildFailure(text, platform, locate),
      widerTypes: platform.widerTypes.filter((type) => tree.mentions(new RegExp(`\\b${type}\\b`))),
      symbolise: (addresses) => symbolise(build.program, addresses, locate),
      dispose,
    };
  }

  async function buildFor(platform: Platform): Promise<Launch> {
    const launch = await attempt(platform, false);
    const { failure } = launch;
    if (failure === undefined) return launch;
    const mayBeEsp = platform.id === 'arduino' && sources.platform === undefined;
    const board = mayBeEsp ? espBoardFor(failure.lacks ?? failure.text.split('\n', 2).join('\n')) : undefined;
    if (board !== undefined) return buildFor(board);
    if (!isHeader(failure.lacks ?? '')) return launch;
    // A project that was made from a template includes many headers that it never uses.
    const without = await attempt(platform, true);
    return without.failure === undefined ? without : launch;
  }

  try {
    return await buildFor(firstChoice);
  } catch (error) {
    dispose();
    throw error;
  }
}
