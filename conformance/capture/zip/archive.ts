import { type Message, say } from '../../../reports/messages/message.ts';
import { InputError } from '../../../spec/base/input-error.ts';
import { nextTurn } from '../../../spec/base/next-turn.ts';
import { printable } from '../../../spec/base/printable.ts';
import { joined, utf8Text } from '../byte-source.ts';
import { checkInflatedSize } from '../limits.ts';
import type { Source } from '../source.ts';
import { dataOffset, listDirectory, type Member, walkLocalHeaders } from './members.ts';

const STORED = 0;
/** A member up to this size is unpacked in one go, which costs less than a stream. sigrok writes 4 MiB. */
const SMALL_MEMBER_BYTES = 4 * 2 ** 20;
const MAX_TEXT_BYTES = 2 ** 20;

/** A zip file whose members are streamed. A truncated one offers the members that are left. */
export class Archive {
  readonly name: string;
  readonly members: ReadonlyMap<string, Member>;
  readonly truncated: boolean;
  readonly source: Source;

  constructor(source: Source) {
    const listed = listDirectory(source);
    this.source = source;
    this.name = source.name;
    this.members = new Map((listed ?? walkLocalHeaders(source)).map((member) => [member.name, member]));
    this.truncated = listed === undefined;
  }

  async *chunks(member: Member): AsyncGenerator<Uint8Array> {
    const start = dataOffset(this.source, member);
    if (start === undefined) throw this.damaged(member, 'it is not where the directory says');
    let size = 0;
    let crc = 0;
    try {
      for await (const chunk of this.unpack(member, start)) {
        size += chunk.length;
        if (size > member.size) tooLarge();
        crc = this.source.platform.crc32(chunk, crc);
        yield chunk;
      }
    } catch (error) {
      throw this.damaged(member, (error as Error).message);
    }
    const cutOff = this.truncated && start + member.packedSize > this.source.size;
    if (crc !== member.crc && !cutOff) throw this.damaged(member, 'its checksum is wrong');
  }

  async bytes(member: Member, limit: number): Promise<Uint8Array> {
    if (member.size > limit) throw this.damaged(member, `it is over the limit of ${limit} bytes`);
    const chunks: Uint8Array[] = [];
    for await (const chunk of this.chunks(member)) chunks.push(chunk);
    return joined(chunks);
  }

  /** The keys and values of a member in INI form. Where a key repeats, the first counts. */
  async settings(member: Member): Promise<Map<string, string>> {
    const settings = new Map<string, string>();
    for (const line of utf8Text(await this.bytes(member, MAX_TEXT_BYTES)).split('\n')) {
      const equals = line.indexOf('=');
      const key = line.slice(0, equals).trim();
      const value = line.slice(equals + 1).trim();
      if (equals > 0 && !settings.has(key)) settings.set(key, value.replaceAll('\\s', ' ').replaceAll('\\\\', '\\'));
    }
    return settings;
  }

  checkTotalSize(members: Iterable<Member>): void {
    let total = 0;
    for (const { size } of members) total += size;
    checkInflatedSize(this.name, total);
  }

  truncatedAfter(samples: number): Message {
    return say('capture.truncated-samples', { file: this.name, count: samples });
  }

  private async *unpack({ method, packedSize, size }: Member, start: number): AsyncGenerator<Uint8Array> {
    const { source } = this;
    const { platform } = source;
    const packed = source.chunks(start, start + packedSize);
    if (method === STORED) yield* packed;
    else if (Math.max(size, packedSize) <= SMALL_MEMBER_BYTES) {
      yield platform.inflateAtOnce(source.bytesAt(start, packedSize), size) ?? tooLarge();
      await nextTurn();
    } else yield* platform.inflate(packed, 'deflate');
  }

  private damaged({ name }: Member, reason: string): InputError {
    return new InputError(`${this.name} is damaged: cannot unpack "${printable(name, 40)}" (${reason}).`);
  }
}

/** The `probeN` settings of a sigrok or DSView session, in the order of N. The numbers may have gaps. */
export function namedProbes(settings: ReadonlyMap<string, string>): { name: string; number: number }[] {
  return [...settings]
    .filter(([key]) => /^probe\d+$/.test(key))
    .map(([key, name]) => ({ name, number: Number(key.slice('probe'.length)) }))
    .sort((one, other) => one.number - other.number);
}

function tooLarge(): never {
  throw new Error('it is larger than the directory says');
}
