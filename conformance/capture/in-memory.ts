import CRC32 from 'crc-32';
import * as pako from 'pako';
import { InputError } from '../../spec/base/input-error.ts';
import { type ByteSource, CHUNK_BYTES, type Compression, joined, type Platform } from './byte-source.ts';
import { Source } from './source.ts';

/** A small file can unpack to gigabytes, which would end a browser's tab without a word. */
const MAX_STORED_BYTES = 512 * 2 ** 20;
/** zlib takes the kind of wrapping from the size of its window. */
const WINDOW_BITS = { gzip: 16 + 15, deflate: -15 };
const PROGRESS: readonly number[] = [pako.Z_OK, pako.Z_STREAM_END, pako.Z_BUF_ERROR];

const PLAIN_JAVASCRIPT: Platform = {
  store,
  inflate,
  inflateAtOnce,
  crc32: (bytes, previous) => CRC32.buf(bytes, previous) >>> 0,
  areEqual,
};

/** Opens the content of a file with no help from Node, so it works in a browser too. */
export function sourceOfBytes(name: string, bytes: Uint8Array): Promise<Source> {
  return sourceOf(name, inMemory(bytes));
}

export function sourceOf(name: string, bytes: ByteSource): Promise<Source> {
  return Source.open(name, bytes, PLAIN_JAVASCRIPT);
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

function areEqual(one: Uint8Array, other: Uint8Array): boolean {
  // An idle capture passes gigabytes through here, and `every` is several times slower than a loop.
  for (let at = 0; at < one.length; at++) if (one[at] !== other[at]) return false;
  return one.length === other.length;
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
  const stream = openStream(compression, CHUNK_BYTES);
  let ended = false;
  for await (const input of packed) {
    Object.assign(stream, { input, next_in: 0, avail_in: input.length });
    do {
      // After the end of a gzip there may be another one, or zeros as padding.
      if (ended && (compression !== 'gzip' || input[stream.next_in] === 0)) return;
      if (ended) pako.zlibInflateReset(stream);
      if (stream.avail_out === 0) Object.assign(stream, emptyOutput(CHUNK_BYTES));
      const start = stream.next_out;
      ended = advance(stream);
      yield stream.output.subarray(start, stream.next_out);
    } while (stream.avail_in > 0 || (stream.avail_out === 0 && !ended));
  }
  if (strict && !ended) throw new Error('unexpected end of file');
}

function inflateAtOnce(packed: Uint8Array, size: number): Uint8Array | undefined {
  const stream = Object.assign(openStream('deflate', size + 1), { input: packed, avail_in: packed.length });
  advance(stream);
  return stream.next_out > size ? undefined : stream.output.subarray(0, stream.next_out);
}

function openStream(compression: Compression, outputBytes: number): pako.ZStream {
  const stream = Object.assign(new pako.ZStream(), emptyOutput(outputBytes));
  pako.zlibInflateInit2(stream, WINDOW_BITS[compression]);
  return stream;
}

function emptyOutput(length: number): Partial<pako.ZStream> {
  return { output: new Uint8Array(length), next_out: 0, avail_out: length };
}

/** Inflates until the input is used up or the output is full, and tells whether the packed data has ended. */
function advance(stream: pako.ZStream): boolean {
  const status = pako.zlibInflate(stream, pako.Z_SYNC_FLUSH);
  if (!PROGRESS.includes(status)) throw new Error(stream.msg);
  return status === pako.Z_STREAM_END;
}
