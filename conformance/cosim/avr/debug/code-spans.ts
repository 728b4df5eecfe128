import type { SourceLocation } from '../../../../reports/record/driver-record.ts';

/** An ELF file's sections, by name. */
export type Sections = ReadonlyMap<string, Uint8Array>;

/** The code from `start` up to `end`, in bytes, and the line that it came from or that inlined it. */
export interface CodeSpan extends SourceLocation {
  readonly start: number;
  readonly end: number;
}

/** Joins a folder and a name as the compiler's machine would have, with forward slashes. */
export function joinPath(folder: string, name: string): string {
  const isAbsolute = /^([\\/]|[a-z]:[\\/])/i.test(name);
  const parts = (isAbsolute || folder === '' ? name : `${folder}/${name}`).split(/[\\/]+/);
  const kept: string[] = [];
  for (const part of parts) {
    if (part === '..' && kept.at(-1) && kept.at(-1) !== '..') kept.pop();
    else if (part !== '.') kept.push(part);
  }
  return kept.join('/');
}
