import { closeSync, openSync, readSync } from 'node:fs';
import { InputError } from '../../spec/base/input-error.ts';
import { printable } from '../../spec/base/printable.ts';
import { decodeText } from '../../spec/base/text-encoding.ts';
import { fileProblem } from './file-problem.ts';

const MIB = 2 ** 20;

/** A kind of input file. Each has a size limit, so that a device that was named by mistake is not read for ever. */
export interface FileKind {
  readonly mostBytes: number;
  /** How an error names such a file. */
  label(path: string): string;
  /** The whole message for a file that is over the limit. */
  tooLarge(path: string): string;
}

const typedFile = (noun: string): FileKind => ({
  mostBytes: MIB,
  label: (path) => `${noun} ${path}`,
  tooLarge: (path) => `cannot read ${noun} ${path}: it is not a file of at most 1 MiB`,
});

export const SCENARIO_FILE = typedFile('the scenario');
export const WIRING_FILE = typedFile('the wiring map');
export const SPEC_FILE: FileKind = {
  ...typedFile('the spec'),
  tooLarge: (path) => `${path} is not a spec: it is over 1 MiB`,
};
export const STREAM_FILE: FileKind = {
  mostBytes: 64 * MIB,
  label: (path) => printable(path, 200),
  tooLarge: (path) => `${printable(path, 200)} is over 64 MB, which is too large for a stream`,
};
/** Records and waivers. The limit is near the longest string that Node can hold. */
export const LARGE_FILE: FileKind = {
  mostBytes: 500e6,
  label: (path) => path,
  tooLarge: (path) => `cannot read ${path}: it is over 500 MB`,
};

/** The text of a file, in any encoding that `decodeText` knows. Every failure is an `InputError` that names the file. */
export function readText(path: string, kind: FileKind): string {
  return textOf(readBytes(path, kind), path, kind);
}

/** Counts the bytes as they arrive, because a device or a pipe states no size. */
export function readBytes(path: string, kind: FileKind): Uint8Array {
  const chunks: Buffer[] = [];
  let file: number | undefined;
  try {
    file = openSync(path, 'r');
    const buffer = Buffer.allocUnsafe(MIB / 4);
    for (let length = 0; length <= kind.mostBytes; ) {
      const read = readSync(file, buffer);
      if (read === 0) return Buffer.concat(chunks);
      chunks.push(Buffer.from(buffer.subarray(0, read)));
      length += read;
    }
  } catch (error) {
    throw unreadable(path, kind, error);
  } finally {
    if (file !== undefined) closeSync(file);
  }
  throw new InputError(kind.tooLarge(path));
}

/** The text of a stream such as standard input, which errors call `name`. */
export async function readPipedText(input: NodeJS.ReadableStream, name: string, kind: FileKind): Promise<string> {
  const chunks: Buffer[] = [];
  let length = 0;
  try {
    for await (const chunk of input) {
      length += Buffer.byteLength(chunk);
      if (length > kind.mostBytes) break;
      chunks.push(Buffer.from(chunk));
    }
  } catch (error) {
    throw unreadable(name, kind, error);
  }
  if (length > kind.mostBytes) throw new InputError(kind.tooLarge(name));
  return textOf(Buffer.concat(chunks), name, kind);
}

function textOf(bytes: Uint8Array, name: string, kind: FileKind): string {
  try {
    return decodeText(bytes);
  } catch (error) {
    throw unreadable(name, kind, error);
  }
}

function unreadable(name: string, kind: FileKind, error: unknown): InputError {
  return new InputError(`cannot read ${kind.label(name)}: ${fileProblem(error)}`);
}
