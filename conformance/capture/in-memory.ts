import CRC32 from 'crc-32';
import * as pako from 'pako';
import { InputError } from '../../spec/base/input-error.ts';
import { type ByteSource, type Compression, joined, type Platform } from './byte-source.ts';
import { Source } from './source.ts';

const CHUNK_BYTES = 64 * 1024;
/** A small file can unpack to gigabytes, which would end a browser's tab without a word. */
const MAX_STORED_BYTES = 512 * 2 ** 20;
/** zlib takes the kind of wrapping from the size of its window. */
const WINDOW_BITS = { gzip: 16 + 15, deflate: -15 };
const PROGRESS: readonly number[] = [pako.Z_OK, pako.Z_STREAM_END, pako.Z_BUF_ERROR];

const PLAIN_JAVASCRIPT: Platform = {
  store,
  inflate,
  crc32: (bytes, previous) => CRC32.buf(bytes, previous) >>> 0,
  areEqual: (one, other) => one.length === other.length && one.every((byte, at) => byte === other[at]),
};

/** Opens the content of a file with no help from Node, so it works in a browser too. */
export function sourceOfBytes(name: string, bytes: Uint8Array): Promise<Source> {
  return Source.open(name, inMemory(bytes), PLAIN_JAVASCRIPT);
}

function inMemory(bytes: Uint8Array): ByteSource {
  return {
    size: bytes.length,
    read(target, position) {
      target.set(bytes.subarray(position, position + target.length));
      return target.length;
    },
  };
}

async function store(name: string, chunks: AsyncIterable<Uint8Array>): Promise<ByteSource> {
  const kept: Uint8Array[] = [];
  let size = 0;
  for await (const chunk of chunks) {
    size += chunk.length;
    if (size > MAX_STORED_BYTES)
      throw new InputError(`${name} unpacks to more than the 512 MiB that is kept in memory.`);
    kept.push(chunk);
  }
  return inMemory(joined(kept));
}

/** `DecompressionStream` will not do: it may drop the last output of a truncated file, and refuses a joined gzip. */
async function* inflate(
  packed: AsyncIterable<Uint8Array>,
  compression: Compression,
  strict = false,
): AsyncGenerator<Uint8Array> {
  const stream = new pako.ZStream();
  pako.zlibInflateInit2(stream, WINDOW_BITS[compression]);
  let ended = false;
  for await (const input of packed) {
    Object.assign(stream, { input, next_in: 0, avail_in: input.length });
    do {
      // After the end of a gzip there may be another one, or zeros as padding.
      if (ended && (compression !== 'gzip' || input[stream.next_in] === 0)) return;
      if (ended) pako.zlibInflateReset(stream);
      const output = new Uint8Array(CHUNK_BYTES);
      Object.assign(stream, { output, next_out: 0, avail_out: output.length });
      const status = pako.zlibInflate(stream, pako.Z_SYNC_FLUSH);
      if (!PROGRESS.includes(status)) throw new Error(stream.msg);
      ended = status === pako.Z_STREAM_END;
      yield output.slice(0, stream.next_out);
    } while (stream.avail_in > 0 || (stream.avail_out === 0 && !ended));
  }
  if (strict && !ended) throw new Error('unexpected end of file');
}
