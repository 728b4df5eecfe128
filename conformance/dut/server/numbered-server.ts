import { AGAIN, addFraming, removeFraming } from '../protocol/framing.ts';
import type { LineHandler } from './line-server.ts';

const KEEP = 16;
const HELLO = /^hello(\s|$)/;

/** Adds the `crc` capability to a server of the base protocol. */
export class NumberedServer implements LineHandler {
  private readonly plain: LineHandler;
  /** The number that the next new line carries. Undefined until a checksummed `hello`. */
  private next: number | undefined;
  private readonly kept = new Map<number, string>();

  constructor(plain: LineHandler) {
    this.plain = plain;
  }

  async reply(line: string | null): Promise<string | undefined> {
    const request = line === null ? undefined : removeFraming(line);
    if (HELLO.test(request?.text ?? line ?? '')) {
      this.next = request?.number;
      this.kept.clear();
    }
    if (this.next === undefined) {
      return request ? addFraming(request.number, 'error the device was reset; hello comes first') : this.answer(line);
    }
    if (request?.number !== this.next)
      return (request && this.kept.get(request.number)) ?? addFraming(this.next, AGAIN);
    const { number, text } = request;
    const reply = addFraming(number, (await this.answer(text)) ?? 'error empty request');
    this.kept.set(number, reply);
    this.kept.delete((number - KEEP) & 0xff);
    this.next = (number + 1) & 0xff;
    return reply;
  }

  private async answer(line: string | null): Promise<string | undefined> {
    const reply = await this.plain.reply(line);
    if (!reply?.startsWith('ok') || !HELLO.test(line ?? '')) return reply;
    return `${reply.replace(/ can=(\S*)/, (_, can) => ` can=${can ? `${can},` : ''}crc`)} keep=${KEEP}`;
  }
}
