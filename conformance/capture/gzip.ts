import { pipeline, Readable } from 'node:stream';

const CHUNK_BYTES = 256 * 1024;

/** Of a truncated file it gives what there is, unless it is `strict`. */
export async function* gunzip(packed: AsyncIterable<Buffer>, strict = false): AsyncGenerator<Buffer> {
  const { constants, createGunzip } = await import('node:zlib');
  const finishFlush = strict ? constants.Z_FINISH : constants.Z_SYNC_FLUSH;
  yield* pipeline(Readable.from(packed), createGunzip({ chunkSize: CHUNK_BYTES, finishFlush }), () => {});
}

/** A whole file's `lastBytes` hold its unpacked size, unless it was joined from several. Only then is it read again. */
export async function isWholeGzip(packed: AsyncIterable<Buffer>, lastBytes: Buffer, size: number): Promise<boolean> {
  if (lastBytes.length === 4 && lastBytes.readUInt32LE() === size % 2 ** 32) return true;
  try {
    for await (const _ of gunzip(packed, true));
    return true;
  } catch {
    return false;
  }
}
