import { createRequire } from 'node:module';
import type { Script } from 'node:vm';
import type { ExitCode, Terminal } from '../terminal.ts';

// Importing a module of Node's would also load every part of it that is meant to load on first use.
const require = createRequire(import.meta.url);
const { existsSync, readFileSync, statSync } = require('node:fs') as typeof import('node:fs');
const { fileURLToPath } = require('node:url') as typeof import('node:url');

export const BUNDLE_PATH = fileURLToPath(new URL('trace.bundle', import.meta.url));
/** Bytecode suits only the Node that made it. */
export const BYTECODE_PATH = `${BUNDLE_PATH}.${process.version}-${process.platform}-${process.arch}`;
/** The compiler's account of what it last compiled, and the copy of it that was made with the bundle. */
export const BUILD_INFO_PATH = fileURLToPath(new URL('../../../build.tsbuildinfo', import.meta.url));
export const BUNDLED_INFO_PATH = `${BUNDLE_PATH}.tsbuildinfo`;

export interface Precompiled {
  readonly script: Script;
  runTrace(args: readonly string[], terminal: Terminal): Promise<ExitCode>;
}

/**
 * The `trace` command as the build bundled and compiled it. Loading its hundred modules one by one would take as long
 * as judging two million edges. Gives nothing in the source tree, or when the compiler has run since.
 */
export function loadPrecompiled(): Precompiled | undefined {
  if (!existsSync(BUNDLE_PATH) || isStale()) return undefined;
  const { Script } = require('node:vm') as typeof import('node:vm');
  const cachedData = existsSync(BYTECODE_PATH) ? readFileSync(BYTECODE_PATH) : undefined;
  const script = new Script(readFileSync(BUNDLE_PATH, 'latin1'), { filename: BUNDLE_PATH, cachedData });
  const { runTrace } = script.runInThisContext()(require, {}, import.meta.url) as Precompiled;
  return { script, runTrace };
}

/** An installed package has neither file. Copying a checkout can change their times, so those only spare the reading. */
function isStale(): boolean {
  const [built, bundled] = [BUILD_INFO_PATH, BUNDLED_INFO_PATH].map((path) =>
    statSync(path, { throwIfNoEntry: false }),
  );
  if (!built || !bundled || built.mtimeMs <= bundled.mtimeMs) return false;
  return !readFileSync(BUILD_INFO_PATH).equals(readFileSync(BUNDLED_INFO_PATH));
}
