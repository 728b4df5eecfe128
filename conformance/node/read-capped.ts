import { closeSync, openSync, readSync } from 'node:fs';

const CHUNK_BYTES = 256 * 1024;

/**
 * A whole file, or nothing when it is over `mostBytes`. It counts what it reads, since a device or a pipe states no size
 * and may have no end.
 */
export function readCapped(path: string, mostBytes: number): Buffer | undefined {
  const file = openSync(path, 'r');
  try {
    const buffer = Buffer.allocUnsafe(CHUNK_BYTES);
    const chunks: Buffer[] = [];
    for (let length = 0; length <= mostBytes; ) {
      const read = readSync(file, buffer);
      if (read === 0) return Buffer.concat(chunks);
      chunks.push(Buffer.from(buffer.subarray(0, read)));
      length += read;
    }
    return undefined;
  } finally {
    closeSync(file);
  }
}

/** The same for a stream, such as standard input. */
export async function collectCapped(
  stream: AsyncIterable<Buffer | string>,
  mostBytes: number,
): Promise<Buffer | undefined> {
  const chunks: Buffer[] = [];
  let length = 0;
  for await (const chunk of stream) {
    length += Buffer.byteLength(chunk);
    if (length > mostBytes) return undefined;
    chunks.push(typeof chunk === 'string' ? Buffer.from(chunk) : chunk);
  }
  return Buffer.concat(chunks);
}
