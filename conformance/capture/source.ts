import { createReadStream, readSync } from 'node:fs';
import { type FileHandle, mkdtemp, open, rm, stat } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { InputError } from '../../spec/base/input-error.ts';
import { encodingOf } from '../../spec/base/text-encoding.ts';
import { gunzip, isWholeGzip } from './gzip.ts';
import { checkInflatedSize } from './limits.ts';

const CHUNK_BYTES = 256 * 1024;
const UTF8_MARK = Buffer.from([0xef, 0xbb, 0xbf]);
const GZIP_MARK = '1f8b';
const ZIP_MARK = '504b0304';
const BYTES_FOR_ENCODING = 64 * 1024;
/** A terminal or a serial port gives far less than this. Other devices never end. */
const MAX_DEVICE_BYTES = 64 * 2 ** 20;
const REASONS: Readonly<Record<string, string>> = {
  ENOENT: 'there is no such file',
  EISDIR: 'it is a folder',
  EACCES: 'permission denied',
};

type Bytes = AsyncIterable<Buffer | string>;

/** A file that can be read more than once and at any place. Pipes are first copied to a temporary file. */
export class Source {
  readonly name: string;
  size: number;
  /** Says so when the file shows, whatever it holds, that its end is lost. */
  truncation: string | undefined;
  private readonly file: FileHandle;
  private readonly temporaryFolder: string | undefined;

  private constructor(name: string, file: FileHandle, size: number, temporaryFolder?: string) {
    this.name = name;
    this.file = file;
    this.size = size;
    this.temporaryFolder = temporaryFolder;
  }

  /** Opens a path or a stream of bytes, unpacks gzip, and turns text into UTF-8. */
  static async open(input: string | Bytes): Promise<Source> {
    const name = typeof input === 'string' ? input : 'standard input';
    try {
      const source = await (typeof input === 'string' ? Source.fromPath(input) : Source.copyOf(name, input));
      return await Source.inUtf8(await Source.unpacked(source));
    } catch (error) {
      throw error instanceof InputError ? error : unreadable(name, error);
    }
  }

  private static async unpacked(source: Source): Promise<Source> {
    const { name } = source;
    if (source.bytesAt(0, 2).toString('hex') !== GZIP_MARK) return source;
    try {
      const copy = await Source.copyOf(name, gunzip(source.chunks(0)));
      const whole = await isWholeGzip(source.chunks(0), source.bytesAt(Math.max(0, source.size - 4), 4), copy.size);
      if (!whole) copy.truncation = truncated(name);
      return copy;
    } finally {
      await source.close();
    }
  }

  private static async inUtf8(source: Source): Promise<Source> {
    let result: Source | undefined;
    try {
      const head = source.bytesAt(0, BYTES_FOR_ENCODING);
      // The head may end inside a character, which would count against UTF-8.
      const whole = head.length < source.size ? head.subarray(0, head.lastIndexOf('\n') + 1 || undefined) : head;
      const encoding = head.toString('hex', 0, 4) === ZIP_MARK ? 'utf-8' : encodingOf(whole);
      result = encoding === 'utf-8' ? source : await Source.copyOf(source.name, decode(source, encoding));
      result.truncation = source.truncation;
      return result;
    } catch (error) {
      throw unreadable(source.name, error);
    } finally {
      if (result !== source) await source.close();
    }
  }

  private static async fromPath(path: string): Promise<Source> {
    const status = await stat(path);
    if (status.isFile()) return new Source(path, await open(path), status.size);
    return Source.copyOf(path, createReadStream(path), status.isCharacterDevice());
  }

  private static async copyOf(name: string, bytes: Bytes, isDevice = false): Promise<Source> {
    const folder = await mkdtemp(join(tmpdir(), 'segcheck-'));
    const file = await open(join(folder, 'input'), 'w+');
    // Where an open file can be deleted, not even a killed process leaves it behind.
    await rm(folder, { recursive: true }).catch(() => {});
    let size = 0;
    try {
      for await (const chunk of bytes) {
        size += Buffer.byteLength(chunk);
        checkInflatedSize(name, size);
        if (isDevice && size > MAX_DEVICE_BYTES)
          throw new InputError(`${name} is a device that gave over 64 MiB. Give a file.`);
        await file.appendFile(chunk);
      }
    } catch (error) {
      await new Source(name, file, size, folder).close();
      throw error;
    }
    return new Source(name, file, size, folder);
  }

  /** Up to `length` bytes from `position`. */
  bytesAt(position: number, length: number): Buffer {
    return this.readInto(Buffer.allocUnsafe(Math.max(0, Math.min(length, this.size - position))), position);
  }

  /** Fills as much of `buffer` as the file can from `position` on, and gives that part. */
  readInto(buffer: Buffer, position: number): Buffer {
    const length = Math.max(0, Math.min(buffer.length, this.size - position));
    try {
      return buffer.subarray(0, length && readSync(this.file.fd, buffer, 0, length, position));
    } catch (error) {
      throw unreadable(this.name, error);
    }
  }

  async *chunks(start: number, end = this.size): AsyncGenerator<Buffer> {
    for (let at = start; at < Math.min(end, this.size); at += CHUNK_BYTES) {
      yield this.bytesAt(at, Math.min(CHUNK_BYTES, end - at));
      await letInterruptsIn();
    }
  }

  /** Leaves out the zero bytes at the end of a text. A crash leaves them where data was never written. */
  dropPadding(): void {
    const { size } = this;
    for (let kept = 0; kept === 0 && this.size > 0; ) {
      const start = Math.max(0, this.size - CHUNK_BYTES);
      kept = this.bytesAt(start, CHUNK_BYTES).findLastIndex((byte) => byte !== 0) + 1;
      this.size = start + kept;
    }
    // One alone is the end of a C string.
    if (size - this.size > 1) this.truncation = truncated(this.name);
  }

  /** Where the text begins: after a byte order mark, if there is one. */
  textStart(): number {
    return this.bytesAt(0, UTF8_MARK.length).equals(UTF8_MARK) ? UTF8_MARK.length : 0;
  }

  async close(): Promise<void> {
    await this.file.close();
    if (this.temporaryFolder) await rm(this.temporaryFolder, { recursive: true, force: true });
  }
}

/** Reads block, as that is cheaper, and a signal is noticed only between turns of the event loop. */
export function letInterruptsIn(): Promise<void> {
  return new Promise((resume) => setImmediate(resume));
}

function truncated(name: string): string {
  return `${name} is truncated; what is left of it was read.`;
}

function unreadable(name: string, error: unknown): InputError {
  const { code = '', message } = error as NodeJS.ErrnoException;
  return new InputError(`cannot read ${name}: ${REASONS[code] ?? message}`);
}

async function* decode(source: Source, encoding: string): AsyncGenerator<string> {
  const decoder = new TextDecoder(encoding);
  for await (const chunk of source.chunks(0)) yield decoder.decode(chunk, { stream: true });
}
