import { closeSync, openSync, readSync } from 'node:fs';
import { InputError } from '../../spec/base/input-error.ts';
import { printable } from '../../spec/base/printable.ts';
import { decodeText } from '../../spec/base/text-encoding.ts';
import { fileProblem } from './file-problem.ts';

const MIB = 2 ** 20;

/** A kind of text file. Each has a size limit, so that a device that was named by mistake is not read for ever. */
export interface TextFileKind {
  readonly mostBytes: number;
  /** How an error names such a file. */
  label(path: string): string;
  /** The whole message for a file that is over the limit. */
  tooLarge(path: string): string;
}

const typedFile = (noun: string): TextFileKind => ({
  mostBytes: MIB,
  label: (path) => `${noun} ${path}`,
  tooLarge: (path) => `cannot read ${noun} ${path}: it is not a file of at most 1 MiB`,
});

export const SCENARIO_FILE = typedFile('the scenario');
export const WIRING_FILE = typedFile('the wiring map');
export const SPEC_FILE: TextFileKind = {
  ...typedFile('the spec'),
  tooLarge: (path) => `${path} is not a spec: it is over 1 MiB`,
};
export const STREAM_FILE: TextFileKind = {
  mostBytes: 64 * MIB,
  label: (path) => printable(path, 200),
  tooLarge: (path) => `${printable(path, 200)} is over 64 MB, which is too large for a stream`,
};
/** Records and waivers. The limit is near the longest string that Node can hold. */
export const LARGE_FILE: TextFileKind = {
  mostBytes: 500e6,
  label: (path) => path,
  tooLarge: (path) => `cannot read ${path}: it is over 500 MB`,
};

/** The text of a file, in any encoding that `decodeText` knows. Every failure is an `InputError` that names the file. */
export function readText(path: string, kind: TextFileKind): string {
  const content = new CappedContent(path, kind);
  try {
    for (const chunk of chunksOf(path)) if (!content.add(chunk)) break;
  } catch (error) {
    throw content.unreadable(error);
  }
  return content.text();
}

/** The same for a stream such as standard input, which errors call `name`. */
export async function readPipedText(input: NodeJS.ReadableStream, name: string, kind: TextFileKind): Promise<string> {
  const content = new CappedContent(name, kind);
  try {
    for await (const chunk of input) if (!content.add(chunk)) break;
  } catch (error) {
    throw content.unreadable(error);
  }
  return content.text();
}

function* chunksOf(path: string): Generator<Buffer> {
  const file = openSync(path, 'r');
  try {
    const buffer = Buffer.allocUnsafe(MIB / 4);
    for (let read = readSync(file, buffer); read > 0; read = readSync(file, buffer)) yield buffer.subarray(0, read);
  } finally {
    closeSync(file);
  }
}

/** Counts the bytes as they arrive, because a device or a pipe states no size. */
class CappedContent {
  private readonly name: string;
  private readonly kind: TextFileKind;
  private readonly chunks: Buffer[] = [];
  private length = 0;

  constructor(name: string, kind: TextFileKind) {
    this.name = name;
    this.kind = kind;
  }

  /** Keeps a copy of the chunk, and says whether the content is still within its limit. */
  add(chunk: Buffer | string): boolean {
    this.chunks.push(Buffer.from(chunk));
    this.length += Buffer.byteLength(chunk);
    return this.length <= this.kind.mostBytes;
  }

  text(): string {
    if (this.length > this.kind.mostBytes) throw new InputError(this.kind.tooLarge(this.name));
    try {
      return decodeText(Buffer.concat(this.chunks));
    } catch (error) {
      throw this.unreadable(error);
    }
  }

  unreadable(error: unknown): InputError {
    return new InputError(`cannot read ${this.kind.label(this.name)}: ${fileProblem(error)}`);
  }
}
