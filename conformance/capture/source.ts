import { type Message, say } from '../../reports/messages/message.ts';
import { InputError } from '../../spec/base/input-error.ts';
import { latin1Text } from '../../spec/base/latin1.ts';
import { nextTurn } from '../../spec/base/next-turn.ts';
import { encodingOf } from '../../spec/base/text-encoding.ts';
import { type ByteSource, CHUNK_BYTES, type Platform } from './byte-source.ts';

const BYTES_FOR_ENCODING = 64 * 1024;
const UTF8_MARK = '\xEF\xBB\xBF';
const GZIP_MARK = '\x1F\x8B';
const ZIP_MARK = 'PK\x03\x04';

/** An input file as the readers see it: unpacked if it was gzipped, and in UTF-8 if it is text. */
export class Source {
  readonly name: string;
  readonly platform: Platform;
  size: number;
  /** It is set when the file shows, whatever format it holds, that its end is lost. */
  truncation: Message | undefined;
  private bytes: ByteSource;

  private constructor(name: string, bytes: ByteSource, platform: Platform) {
    this.name = name;
    this.bytes = bytes;
    this.size = bytes.size;
    this.platform = platform;
  }

  static async open(name: string, bytes: ByteSource, platform: Platform): Promise<Source> {
    const source = new Source(name, bytes, platform);
    const refuse = ({ message }: Error): never => {
      throw new InputError(`cannot read ${name}: ${message}`);
    };
    if (source.startsWith(GZIP_MARK)) {
      await source.gunzip().catch((error) => (error instanceof InputError ? Promise.reject(error) : refuse(error)));
    }
    if (!source.isZip) await source.convertToUtf8().catch(refuse);
    return source;
  }

  get isZip(): boolean {
    return this.startsWith(ZIP_MARK);
  }

  /** The text begins after a byte order mark, if there is one. */
  get textStart(): number {
    return this.startsWith(UTF8_MARK) ? UTF8_MARK.length : 0;
  }

  /** Gives `length` bytes from `position`, or as many as the file has. */
  bytesAt(position: number, length: number): Uint8Array {
    return this.readInto(new Uint8Array(this.available(position, length)), position);
  }

  /** The same as a text with one character for each byte. */
  latin1At(position: number, length: number): string {
    return latin1Text(this.bytesAt(position, length));
  }

  /** Fills as much of `buffer` as the file can from `position` on, and gives that part. */
  readInto(buffer: Uint8Array, position: number): Uint8Array {
    const target = buffer.subarray(0, this.available(position, buffer.length));
    return target.subarray(0, target.length && this.bytes.read(target, position));
  }

  async *chunks(start = 0, end = this.size): AsyncGenerator<Uint8Array> {
    for (let at = start; at < Math.min(end, this.size); at += CHUNK_BYTES) {
      yield this.bytesAt(at, Math.min(CHUNK_BYTES, end - at));
      await nextTurn();
    }
  }

  /** Leaves out the zero bytes at the end of a text. A crash leaves them where data was never written. */
  dropPadding(): void {
    const { size } = this;
    for (let kept = 0; kept === 0 && this.size > 0; ) {
      const start = Math.max(0, this.size - CHUNK_BYTES);
      kept = this.bytesAt(start, CHUNK_BYTES).findLastIndex((byte) => byte !== 0) + 1;
      this.size = start + kept;
    }
    // A single zero is only the end of a C string.
    if (size - this.size > 1) this.truncation = say('capture.truncated', { file: this.name });
  }

  private available(position: number, length: number): number {
    return Math.max(0, Math.min(length, this.size - position));
  }

  private startsWith(mark: string): boolean {
    return this.latin1At(0, mark.length) === mark;
  }

  private replaceBytes(bytes: ByteSource): void {
    this.bytes = bytes;
    this.size = bytes.size;
  }

  private async gunzip(): Promise<void> {
    const unpacked = await this.platform.store(this.name, this.platform.inflate(this.chunks(), 'gzip'));
    // A whole gzip ends with its unpacked size. One joined from several does not, so it must be unpacked again to tell.
    const statedSize = this.size >= 4 && new DataView(this.bytesAt(this.size - 4, 4).buffer).getUint32(0, true);
    try {
      if (statedSize !== unpacked.size % 2 ** 32)
        for await (const _ of this.platform.inflate(this.chunks(), 'gzip', true));
    } catch {
      this.truncation = say('capture.truncated', { file: this.name });
    }
    this.replaceBytes(unpacked);
  }

  private async convertToUtf8(): Promise<void> {
    const head = this.bytesAt(0, BYTES_FOR_ENCODING);
    // The head may end inside a character, which would count against UTF-8, so it is cut at a line end.
    const encoding = encodingOf(
      head.length < this.size ? head.subarray(0, head.lastIndexOf(0x0a) + 1 || undefined) : head,
    );
    if (encoding !== 'utf-8') this.replaceBytes(await this.platform.store(this.name, asUtf8(this.chunks(), encoding)));
  }
}

async function* asUtf8(chunks: AsyncIterable<Uint8Array>, encoding: string): AsyncGenerator<Uint8Array> {
  const [decoder, encoder] = [new TextDecoder(encoding), new TextEncoder()];
  for await (const chunk of chunks) yield encoder.encode(decoder.decode(chunk, { stream: true }));
}
