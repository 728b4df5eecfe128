import { basename } from 'node:path';
import { packageFile } from '../../package-file.ts';
import type { Language } from './compiler.ts';
import { isFile, pathsIn } from './folders.ts';
import type { Platform } from './platforms.ts';

export const shimPath = (...path: string[]): string => packageFile('shims', 'c', ...path);

export const shimFolders = (platform: Platform): string[] =>
  [...platform.folders, 'runtime'].map((folder) => shimPath(folder));

/** The shim's file that stands in for a header of the platform. */
export function shimHeader(platform: Platform, include: string): string | undefined {
  const name = platform.headers.find(([pattern]) => pattern.test(include.replaceAll('\\', '/')))?.[1];
  return name === undefined
    ? undefined
    : shimFolders(platform)
        .map((folder) => `${folder}/${name}`)
        .find(isFile);
}

/** One file that includes all of a shim's sources in a language, which compiles far faster than each by itself. */
export function shimUnit(platform: Platform, language: Language): string {
  return shimFolders(platform)
    .reverse()
    .flatMap(pathsIn)
    .filter((file) => file.endsWith(language === 'C' ? '.c' : '.cpp'))
    .filter((file) => platform.isBareMetal || basename(file) !== 'narrow-printf.c')
    .map((file) => `#include "${file}"\n`)
    .join('');
}
