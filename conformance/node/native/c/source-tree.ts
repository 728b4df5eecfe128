import { basename, dirname, extname, join, resolve } from 'node:path';
import { customaryFolders, findLoosely, innerFolders, isFile, pathsIn } from './folders.ts';
import { PLATFORMS } from './platforms.ts';
import { bareCode, definesFunction, isCompiled, isStandardHeader, readSource, withoutComments } from './source-text.ts';

const INCLUDE = /^[ \t\xEF\xBB\xBF]*#[ \t]*include[ \t]*(["<])([^">\n]+)[">]/gm;

const stemOf = (path: string): string => basename(path, extname(path)).toLowerCase();

/** A copy of the platform's own library, which projects often carry. The shim takes its place. */
const isVendored = (name: string): boolean =>
  PLATFORMS.some(({ id, headers }) => id !== 'c51' && headers.some(([pattern]) => pattern.test(name)));

/** A header of the C library, or one that a platform has and its shim may lack. */
const isPlatforms = (name: string): boolean =>
  isStandardHeader(name) || PLATFORMS.some(({ ownNames }) => ownNames.test(name));

/** A `main` under an `#if` is a library's self-test. */
function isProgram(code: string): boolean {
  const always = code.replace(/^[ \t]*#[ \t]*if[\s\S]*?^[ \t]*#[ \t]*endif/gm, '');
  return ['main', 'app_main'].some((name) => definesFunction(always, name)) || /^void\s+loop\s*\(/m.test(always);
}

/** The driver's own files: those that were named, and all that they lead to. It does not evaluate `#if`. */
export class SourceTree {
  /** The code of each file, with no comments or strings. */
  readonly code = new Map<string, string>();
  /** Every include, as it is spelt. */
  readonly includes = new Set<string>();
  readonly entryIncludes = new Set<string>();
  /** The file that each of the driver's own includes means, for where the compiler cannot find it. */
  readonly headerFiles = new Map<string, string>();
  /** The folders that the compiler searches. */
  readonly includeFolders: readonly string[];
  private readonly included = new Set<string>();
  private readonly companionFiles = new Set<string>();
  private readonly nearbyFolders: readonly string[];
  private readonly named: readonly string[];
  private projects: string[][] | undefined;

  constructor(named: readonly string[], includeFolders: readonly string[]) {
    this.named = named;
    this.includeFolders = [...new Set([...includeFolders, ...named.map((file) => dirname(file))])];
    this.nearbyFolders = [...new Set([...this.includeFolders, ...this.includeFolders.flatMap(customaryFolders)])];
    for (const file of named) this.add(file);
  }

  /** The source files that seem to belong to the included headers. */
  get companions(): string[] {
    return [...this.companionFiles].filter((file) => !this.included.has(file));
  }

  /** Whether another file includes this one, so that it must not be compiled by itself. */
  isIncluded(file: string): boolean {
    return this.included.has(file);
  }

  mentions(pattern: RegExp): boolean {
    return [...this.code.values()].some((code) => pattern.test(code));
  }

  /** Takes in the first source file near the known ones that passes the test. */
  adopt(test: (file: string, code: () => string) => boolean, nearest: readonly string[] = []): boolean {
    const known = [...this.code.keys()].map((file) => dirname(file));
    for (const folder of new Set([
      ...nearest,
      ...known,
      ...this.nearbyFolders.flatMap((near) => this.withSubfolders(near)),
    ])) {
      for (const file of pathsIn(folder)) {
        if (!isCompiled(file) || this.code.has(file) || !isFile(file)) continue;
        const code = (): string => bareCode(readSource(file));
        if (!test(file, code) || isProgram(code())) continue;
        this.companionFiles.add(file);
        this.add(file);
        return true;
      }
    }
    return false;
  }

  /** A library's `src` often mirrors the folders of its `include`. */
  private withSubfolders(folder: string): string[] {
    return basename(folder).toLowerCase() === 'src' ? [folder, ...pathsIn(folder)] : [folder];
  }

  private add(file: string): void {
    if (this.code.has(file)) return;
    const text = readSource(file);
    this.code.set(file, bareCode(text));
    for (const [, bracket, spelling = ''] of withoutComments(text).matchAll(INCLUDE)) {
      const name = Buffer.from(spelling, 'latin1').toString();
      this.includes.add(name);
      if (file === this.named[0]) this.entryIncludes.add(name);
      const header = isVendored(name) ? undefined : this.find(name, dirname(file), bracket === '"');
      if (header === undefined) continue;
      this.included.add(header);
      this.add(header);
    }
    if (isCompiled(file)) return;
    const stem = stemOf(file);
    const hasSource = [...this.named, ...this.code.keys()].some((other) => isCompiled(other) && stemOf(other) === stem);
    if (!hasSource) this.adopt((other) => stemOf(other) === stem, [dirname(file), join(dirname(file), '..')]);
  }

  private find(name: string, beside: string, isQuoted: boolean): string | undefined {
    const exact = [beside, ...this.includeFolders].map((folder) => resolve(folder, name)).find(isFile);
    // `#include <name>` does not look beside its file, so even an exact match may need help.
    const found =
      exact ??
      [beside, ...this.nearbyFolders].map((folder) => findLoosely(folder, name)).find(Boolean) ??
      (isQuoted && !isPlatforms(name) ? this.findInProject(name) : undefined);
    if (found !== undefined && !this.headerFiles.has(name)) this.headerFiles.set(name, found);
    return found;
  }

  /** A project's own build would name the folder. Where several have the header, only the user can tell which. */
  private findInProject(name: string): string | undefined {
    this.projects ??= innerFolders(dirname(this.named[0] ?? '.'));
    const matches = this.projects
      .map((folders) => new Set(folders.flatMap((folder) => findLoosely(folder, name) ?? [])))
      .find(({ size }) => size > 0);
    return matches?.size === 1 ? [...matches][0] : undefined;
  }
}
