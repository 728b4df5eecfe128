import { pipeline, Readable } from 'node:stream';
import { constants, crc32, createInflateRaw, inflateRawSync } from 'node:zlib';
import { InputError } from '../../../spec/base/input-error.ts';
import { printable } from '../../../spec/base/printable.ts';
import { letInterruptsIn, type Source } from '../source.ts';
import { dataOffset, listDirectory, type Member, walkLocalHeaders } from './members.ts';

const STORED = 0;
const INFLATE_CHUNK_BYTES = 256 * 1024;
/** A member up to this size is unpacked in one go, which costs less than a stream. sigrok writes 4 MiB. */
const SMALL_MEMBER_BYTES = 4 * 2 ** 20;
const LENIENT = { finishFlush: constants.Z_SYNC_FLUSH };
const TOO_LARGE = 'it is larger than the directory says';
const MAX_TEXT_BYTES = 2 ** 20;

/** A zip file whose members are streamed. Of a truncated one it offers the members that are left. */
export class Archive {
  readonly name: string;
  readonly members: ReadonlyMap<string, Member>;
  readonly truncated: boolean;
  private readonly source: Source;

  private constructor(source: Source, members: readonly Member[], truncated: boolean) {
    this.source = source;
    this.name = source.name;
    this.members = new Map(members.map((member) => [member.name, member]));
    this.truncated = truncated;
  }

  static async open(source: Source): Promise<Archive> {
    const listed = await listDirectory(source).catch(() => undefined);
    return new Archive(source, listed ?? walkLocalHeaders(source), listed === undefined);
  }

  async *chunks(member: Member): AsyncGenerator<Buffer> {
    const start = dataOffset(this.source, member);
    if (start === undefined) throw this.damaged(member, 'it is not where the directory says');
    let size = 0;
    let crc = 0;
    try {
      for await (const chunk of this.unpack(member, start)) {
        size += chunk.length;
        if (size > member.size) throw new Error(TOO_LARGE);
        crc = crc32(chunk, crc);
        yield chunk;
      }
    } catch (error) {
      const { code, message } = error as NodeJS.ErrnoException;
      throw this.damaged(member, code === 'ERR_BUFFER_TOO_LARGE' ? TOO_LARGE : message);
    }
    const cutOff = this.truncated && start + member.packedSize > this.source.size;
    if (crc !== member.crc && !cutOff) throw this.damaged(member, 'its checksum is wrong');
  }

  async bytes(member: Member, limit: number): Promise<Buffer> {
    if (member.size > limit) throw this.damaged(member, `it is over the limit of ${limit} bytes`);
    const chunks: Buffer[] = [];
    for await (const chunk of this.chunks(member)) chunks.push(chunk);
    return Buffer.concat(chunks);
  }

  /** The keys and values of a member in INI form. Where a key repeats, the first counts. */
  async settings(member: Member): Promise<Map<string, string>> {
    const settings = new Map<string, string>();
    for (const line of (await this.bytes(member, MAX_TEXT_BYTES)).toString('utf8').split('\n')) {
      const equals = line.indexOf('=');
      const key = line.slice(0, equals).trim();
      const value = line.slice(equals + 1).trim();
      if (equals > 0 && !settings.has(key)) settings.set(key, value.replaceAll('\\s', ' ').replaceAll('\\\\', '\\'));
    }
    return settings;
  }

  private async *unpack({ method, packedSize, size }: Member, start: number): AsyncGenerator<Buffer> {
    const { source } = this;
    if (method === STORED) yield* source.chunks(start, start + packedSize);
    else if (Math.max(size, packedSize) > SMALL_MEMBER_BYTES) yield* inflate(source.chunks(start, start + packedSize));
    else {
      const limits = { chunkSize: size + constants.Z_MIN_CHUNK, maxOutputLength: size + 1 };
      yield inflateRawSync(source.bytesAt(start, packedSize), { ...limits, ...LENIENT });
      await letInterruptsIn();
    }
  }

  private damaged({ name }: Member, reason: string): InputError {
    return new InputError(`${this.name} is damaged: cannot unpack "${printable(name, 40)}" (${reason}).`);
  }
}

function inflate(packed: AsyncIterable<Buffer>): AsyncIterable<Buffer> {
  const inflater = createInflateRaw({ chunkSize: INFLATE_CHUNK_BYTES, ...LENIENT });
  return pipeline(Readable.from(packed, { highWaterMark: 1 }), inflater, () => {});
}
