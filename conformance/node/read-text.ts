import { closeSync, openSync, readSync } from 'node:fs';
import type { FileKind } from '../../spec/base/file-kinds.ts';
import { InputError } from '../../spec/base/input-error.ts';
import { decodeText } from '../../spec/base/text-encoding.ts';
import { fileProblem } from './file-problem.ts';

const CHUNK_BYTES = 2 ** 18;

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
    const buffer = Buffer.allocUnsafe(CHUNK_BYTES);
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
