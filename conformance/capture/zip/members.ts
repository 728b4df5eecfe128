import { fromRandomAccessReaderPromise, RandomAccessReader } from 'yauzl';
import type { Source } from '../source.ts';

const LOCAL_SIGNATURE = 0x04034b50;
const LOCAL_HEADER_BYTES = 30;
const SIZES_FOLLOW_DATA = 8;

export interface Member {
  readonly name: string;
  readonly method: number;
  readonly headerOffset: number;
  readonly packedSize: number;
  readonly size: number;
  readonly crc: number;
}

/** yauzl's own reader takes two trips to another thread for each member, and a session can have thousands. */
class SourceReader extends RandomAccessReader {
  private readonly source: Source;

  constructor(source: Source) {
    super();
    this.source = source;
  }

  override read(
    buffer: Buffer,
    offset: number,
    length: number,
    position: number,
    done: (error: Error | null) => void,
  ): void {
    let failure: Error | null = null;
    try {
      const read = this.source.readInto(buffer.subarray(offset, offset + length), position);
      if (read.length < length) failure = new Error('the file ends early');
    } catch (error) {
      failure = error as Error;
    }
    process.nextTick(done, failure);
  }
}

export async function listDirectory(source: Source): Promise<Member[]> {
  const zip = await fromRandomAccessReaderPromise(new SourceReader(source), source.size, {
    autoClose: false,
    validateEntrySizes: false,
  });
  const members: Member[] = [];
  for await (const entry of zip.eachEntry()) {
    members.push({
      name: entry.fileName,
      method: entry.compressionMethod,
      headerOffset: entry.relativeOffsetOfLocalHeader,
      packedSize: entry.compressedSize,
      size: entry.uncompressedSize,
      crc: entry.crc32,
    });
  }
  return members;
}

/** The directory is at the end of a zip, so a truncated one can only be listed from the front. */
export function walkLocalHeaders(source: Source): Member[] {
  const members: Member[] = [];
  for (let headerOffset = 0; ; ) {
    const header = source.bytesAt(headerOffset, LOCAL_HEADER_BYTES);
    if (!isLocalHeader(header) || header.readUInt16LE(6) & SIZES_FOLLOW_DATA) return members;
    const name = source.bytesAt(headerOffset + LOCAL_HEADER_BYTES, header.readUInt16LE(26)).toString();
    const [crc, packedSize, size] = [header.readUInt32LE(14), header.readUInt32LE(18), header.readUInt32LE(22)];
    members.push({ name, method: header.readUInt16LE(8), headerOffset, packedSize, size, crc });
    headerOffset += localHeaderLength(header) + packedSize;
  }
}

/** Where a member's packed bytes begin. Gives nothing when its header is not where it should be. */
export function dataOffset(source: Source, { headerOffset }: Member): number | undefined {
  const header = source.bytesAt(headerOffset, LOCAL_HEADER_BYTES);
  return isLocalHeader(header) ? headerOffset + localHeaderLength(header) : undefined;
}

function isLocalHeader(header: Buffer): boolean {
  return header.length === LOCAL_HEADER_BYTES && header.readUInt32LE(0) === LOCAL_SIGNATURE;
}

function localHeaderLength(header: Buffer): number {
  return LOCAL_HEADER_BYTES + header.readUInt16LE(26) + header.readUInt16LE(28);
}
