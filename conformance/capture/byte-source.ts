/**
 * Bytes are read and unpacked this many at a time. Every platform must use the same figure: the search for a bus stops
 * between two chunks, so their size can change what it suggests.
 */
export const CHUNK_BYTES = 256 * 1024;

/** Bytes that can be read more than once and at any place, such as a file or an array. */
export interface ByteSource {
  readonly size: number;
  /** Fills `target` with the bytes from `position` on, and gives their number. Callers stay within `size`. */
  read(target: Uint8Array, position: number): number;
}

export type Compression = 'gzip' | 'deflate';

/** What the readers need from their host. in-memory.ts has it in plain JavaScript, and Node has a faster one. */
export interface Platform {
  /** Keeps bytes that can be read only once, such as those of an unpacked file. `name` is for messages. */
  store(name: string, chunks: AsyncIterable<Uint8Array>): Promise<ByteSource>;
  /** It throws on damaged data. Of truncated data it gives what there is, unless it is `strict`. */
  inflate(packed: AsyncIterable<Uint8Array>, compression: Compression, strict?: boolean): AsyncIterable<Uint8Array>;
  /** Inflates a small zip member in one call. It stops, and gives nothing, once the output has passed `size`. */
  inflateAtOnce(packed: Uint8Array, size: number): Uint8Array | undefined;
  crc32(bytes: Uint8Array, previous: number): number;
  areEqual(one: Uint8Array, other: Uint8Array): boolean;
}

/** It keeps a byte order mark, since only the one at the start of a file is not text. */
const UTF8 = new TextDecoder('utf-8', { ignoreBOM: true });

export function utf8Text(bytes: Uint8Array): string {
  return UTF8.decode(bytes);
}

export function joined(chunks: readonly Uint8Array[]): Uint8Array {
  if (chunks.length === 1) return chunks[0] as Uint8Array;
  const bytes = new Uint8Array(chunks.reduce((total, { length }) => total + length, 0));
  let at = 0;
  for (const chunk of chunks) {
    bytes.set(chunk, at);
    at += chunk.length;
  }
  return bytes;
}
