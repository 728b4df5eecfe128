import { utf8Text } from '../byte-source.ts';
import type { Source } from '../source.ts';

// The offsets in this file are those of PKWARE's APPNOTE, section 4.3.
const LOCAL_HEADER = { mark: 0x04034b50, length: 30 };
const ENTRY = { mark: 0x02014b50, length: 46 };
const END = { mark: 0x06054b50, length: 22 };
const ZIP64_LOCATOR = { mark: 0x07064b50, length: 20 };
const ZIP64_END = { mark: 0x06064b50, length: 56 };
const LONGEST_COMMENT = 0xffff;
const SIZES_FOLLOW_DATA = 0x08;
const STRONGLY_ENCRYPTED = 0x40;
const ZIP64_FIELD = 1;
/** A size or offset with this value stands in the entry's zip64 field instead. */
const IN_ZIP64_FIELD = 0xffffffff;
/** A name that leads out of the archive shows that the directory is not to be trusted. */
const UNSAFE_NAME = /^([a-z]:|\/)|(^|\/)\.\.(\/|$)/i;

export interface Member {
  readonly name: string;
  readonly method: number;
  readonly headerOffset: number;
  readonly packedSize: number;
  readonly size: number;
  readonly crc: number;
}

/** Little-endian fields. Reading past their end throws a `RangeError`. */
class Fields {
  private readonly view: DataView;

  constructor({ buffer, byteOffset, length }: Uint8Array) {
    this.view = new DataView(buffer, byteOffset, length);
  }

  u16(at: number): number {
    return this.view.getUint16(at, true);
  }

  u32(at: number): number {
    return this.view.getUint32(at, true);
  }

  u64(at: number): number {
    return Number(this.view.getBigUint64(at, true));
  }
}

/** The members that the directory lists, or nothing when it is missing or damaged. */
export function listDirectory(source: Source): Member[] | undefined {
  try {
    const members: Member[] = [];
    for (let { count, offset } = findDirectory(source); members.length < count; ) {
      const entry = recordAt(source, offset, ENTRY) ?? damaged();
      const [nameLength, extraLength] = [entry.u16(28), entry.u16(30)];
      const rest = source.bytesAt(offset + ENTRY.length, nameLength + extraLength);
      offset += ENTRY.length + nameLength + extraLength + entry.u16(32);
      const name = utf8Text(rest.subarray(0, nameLength)).replaceAll('\\', '/');
      if (offset > source.size || entry.u16(8) & STRONGLY_ENCRYPTED || UNSAFE_NAME.test(name)) damaged();
      const wide = zip64Field(rest.subarray(nameLength));
      let taken = 0;
      const widened = (at: number): number =>
        wide && entry.u32(at) === IN_ZIP64_FIELD ? wide.u64(8 * taken++) : entry.u32(at);
      const [size, packedSize, headerOffset] = [widened(24), widened(20), widened(42)];
      members.push({ name, method: entry.u16(10), crc: entry.u32(16), size, packedSize, headerOffset });
    }
    return members;
  } catch (error) {
    if (error instanceof RangeError) return undefined;
    throw error;
  }
}

/** The directory is at the end of a zip, so a truncated one can only be listed from the front. */
export function walkLocalHeaders(source: Source): Member[] {
  const members: Member[] = [];
  for (let headerOffset = 0; ; ) {
    const header = recordAt(source, headerOffset, LOCAL_HEADER);
    if (header === undefined || header.u16(6) & SIZES_FOLLOW_DATA) return members;
    const name = utf8Text(source.bytesAt(headerOffset + LOCAL_HEADER.length, header.u16(26)));
    const [crc, packedSize, size] = [header.u32(14), header.u32(18), header.u32(22)];
    members.push({ name, method: header.u16(8), headerOffset, packedSize, size, crc });
    headerOffset += localHeaderLength(header) + packedSize;
  }
}

/** Where a member's packed bytes begin. It gives nothing when the member's header is not where it should be. */
export function dataOffset(source: Source, { headerOffset }: Member): number | undefined {
  const header = recordAt(source, headerOffset, LOCAL_HEADER);
  return header && headerOffset + localHeaderLength(header);
}

function findDirectory(source: Source): { count: number; offset: number } {
  const tailOffset = Math.max(0, source.size - ZIP64_LOCATOR.length - END.length - LONGEST_COMMENT);
  const tail = new Fields(source.bytesAt(tailOffset, source.size));
  let at = source.size - tailOffset - END.length;
  while (tail.u32(at) !== END.mark) at--;
  if (tailOffset + at + END.length + tail.u16(at + 20) !== source.size) damaged();
  const isZip64 = at >= ZIP64_LOCATOR.length && tail.u32(at - ZIP64_LOCATOR.length) === ZIP64_LOCATOR.mark;
  const wide = isZip64 ? (recordAt(source, tail.u64(at - 12), ZIP64_END) ?? damaged()) : undefined;
  const disk = wide ? wide.u32(16) : tail.u16(at + 4);
  if (disk !== 0) damaged();
  return wide ? { count: wide.u64(32), offset: wide.u64(48) } : { count: tail.u16(at + 10), offset: tail.u32(at + 16) };
}

function zip64Field(extra: Uint8Array): Fields | undefined {
  const fields = new Fields(extra);
  let found: Fields | undefined;
  for (let at = 0; at + 4 <= extra.length; at += 4 + fields.u16(at + 2)) {
    const end = at + 4 + fields.u16(at + 2);
    if (end > extra.length) damaged();
    if (fields.u16(at) === ZIP64_FIELD) found ??= new Fields(extra.subarray(at + 4, end));
  }
  return found;
}

function recordAt(source: Source, offset: number, { mark, length }: typeof END): Fields | undefined {
  const bytes = source.bytesAt(offset, length);
  const fields = new Fields(bytes);
  return bytes.length === length && fields.u32(0) === mark ? fields : undefined;
}

function localHeaderLength(header: Fields): number {
  return LOCAL_HEADER.length + header.u16(26) + header.u16(28);
}

function damaged(): never {
  throw new RangeError('the directory of the zip is damaged');
}
