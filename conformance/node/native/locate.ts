import { realpathSync } from 'node:fs';
import { isAbsolute, relative, sep } from 'node:path';
import type { SourceLocation } from '../../../reports/record/driver-record.ts';
import type { Locate } from '../../cosim/run/source/line-finder.ts';
import type { Launch } from './launch.ts';

/** Resolves a program's stack frames, which are `FILE:LINE` or addresses. */
export function locator(launch: Launch): Locate {
  return (frames) => {
    const addresses = frames.filter((frame) => /^0x[0-9a-f]+$/i.test(frame));
    const symbolised = addresses.length > 0 ? launch.symbolise?.(addresses) : undefined;
    const linesOf = (frame: string): readonly SourceLocation[] => {
      const [, file, line] = /^(.+):([1-9]\d{0,8})$/.exec(frame) ?? [];
      return file ? [{ file, line: Number(line) }] : (symbolised?.get(frame) ?? []);
    };
    return new Map(frames.map((frame) => [frame, linesOf(frame).map(nearby)]));
  };
}

/** Names a file from the working folder if it lies under it, so that a record does not depend on the checkout's place. */
export function nearby({ file, line }: SourceLocation): SourceLocation {
  if (!isAbsolute(file)) return { file: file.replace(/^\.\//, ''), line };
  const isInside = (path: string): boolean => !path.startsWith(`..${sep}`) && !isAbsolute(path);
  const direct = relative(process.cwd(), file);
  const path = isInside(direct) ? direct : relative(process.cwd(), realPath(file));
  return { file: (isInside(path) ? path : file).replaceAll(sep, '/'), line };
}

function realPath(file: string): string {
  try {
    return realpathSync(file);
  } catch {
    return file;
  }
}
