import { createReadStream, readSync } from 'node:fs';
import { type FileHandle, mkdtemp, open, rm, stat } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pipeline, Readable } from 'node:stream';
import { constants, crc32, createGunzip, createInflateRaw, inflateRawSync } from 'node:zlib';
import { InputError } from '../../spec/base/input-error.ts';
import { type ByteSource, CHUNK_BYTES, type Compression, type Platform } from '../capture/byte-source.ts';
import { checkInflatedSize } from '../capture/limits.ts';
import { Source } from '../capture/source.ts';

/** A terminal or a serial port gives far less than this. Other devices never end. */
const MAX_DEVICE_BYTES = 64 * 2 ** 20;
const REASONS: Readonly<Record<string, string>> = {
  ENOENT: 'there is no such file',
  EISDIR: 'it is a folder',
  EACCES: 'permission denied',
};

type Piped = AsyncIterable<Uint8Array | string>;

/** Opens a path, or the bytes of standard input, for as long as `use` runs. */
export async function withCaptureFile<T>(input: string | Piped, use: (source: Source) => Promise<T>): Promise<T> {
  const name = typeof input === 'string' ? input : 'standard input';
  const platform = new NodePlatform();
  try {
    const bytes = await (typeof input === 'string' ? platform.open(input) : platform.store(name, input)).catch(
      (error) => {
        throw unreadable(name, error);
      },
    );
    return await use(await Source.open(name, bytes, platform));
  } finally {
    await platform.close();
  }
}

/** Keeps bytes in temporary files, so that memory stays flat. It uses Node's zlib, which is several times faster than pako. */
class NodePlatform implements Platform {
  readonly crc32 = crc32;
  private readonly files: FileHandle[] = [];
  private readonly folders: string[] = [];

  async open(path: string): Promise<ByteSource> {
    const status = await stat(path);
    if (!status.isFile()) return this.store(path, createReadStream(path), status.isCharacterDevice());
    const file = await open(path);
    this.files.push(file);
    return bytesOf(path, file, status.size);
  }

  async store(name: string, chunks: Piped, isDevice = false): Promise<ByteSource> {
    const folder = await mkdtemp(join(tmpdir(), 'segcheck-'));
    const file = await open(join(folder, 'input'), 'w+');
    this.files.push(file);
    // Where an open file can be deleted, not even a killed process leaves it behind. Elsewhere `close` deletes it.
    await rm(folder, { recursive: true }).catch(() => this.folders.push(folder));
    let size = 0;
    for await (const chunk of chunks) {
      size += Buffer.byteLength(chunk);
      checkInflatedSize(name, size);
      if (isDevice && size > MAX_DEVICE_BYTES)
        throw new InputError(`${name} is a device that gave over 64 MiB. Give a file.`);
      await file.appendFile(chunk);
    }
    return bytesOf(name, file, size);
  }

  inflate(packed: AsyncIterable<Uint8Array>, compression: Compression, strict = false): AsyncIterable<Uint8Array> {
    const options = { chunkSize: CHUNK_BYTES, finishFlush: strict ? constants.Z_FINISH : constants.Z_SYNC_FLUSH };
    const inflater = compression === 'gzip' ? createGunzip(options) : createInflateRaw(options);
    return pipeline(Readable.from(packed, { highWaterMark: 1 }), inflater, () => {});
  }

  inflateAtOnce(packed: Uint8Array, size: number): Uint8Array | undefined {
    const limits = { chunkSize: size + constants.Z_MIN_CHUNK, maxOutputLength: size + 1 };
    try {
      return inflateRawSync(packed, { ...limits, finishFlush: constants.Z_SYNC_FLUSH });
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code === 'ERR_BUFFER_TOO_LARGE') return undefined;
      throw error;
    }
  }

  areEqual(one: Uint8Array, other: Uint8Array): boolean {
    return Buffer.compare(one, other) === 0;
  }

  async close(): Promise<void> {
    for (const file of this.files) await file.close();
    for (const folder of this.folders) await rm(folder, { recursive: true, force: true });
  }
}

/** Reads block, because that costs less than a trip to another thread for each chunk. */
function bytesOf(name: string, file: FileHandle, size: number): ByteSource {
  return {
    size,
    read(target, position) {
      try {
        return readSync(file.fd, target, 0, target.length, position);
      } catch (error) {
        throw unreadable(name, error);
      }
    },
  };
}

function unreadable(name: string, error: unknown): InputError {
  const { code = '', message } = error as NodeJS.ErrnoException;
  return error instanceof InputError ? error : new InputError(`cannot read ${name}: ${REASONS[code] ?? message}`);
}
