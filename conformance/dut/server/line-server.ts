import { InputError } from '../../../spec/base/input-error.ts';
import { parseRequest } from '../../../spec/bus/parse.ts';
import type { Reply } from '../../../spec/bus/reply.ts';
import type { BusProfile, Request } from '../../../spec/bus/stream.ts';
import { parseHello, VERSION } from '../protocol/hello.ts';
import { LONGEST_LINE } from '../protocol/line-splitter.ts';
import { formatReply } from '../protocol/replies.ts';

const LONGEST_REASON = 300;
const VERBS = ['bus', 'wait', 'power', 'keys', 'look'];

/** Anything that answers requests. What it throws becomes an `error` reply. */
export interface Served {
  readonly name: string;
  readonly can: readonly string[];
  readonly resolution?: number;
  answer(request: Request): Reply | Promise<Reply>;
}

/** The device's end of a link. A line that was too long to keep is `null`; no reply is `undefined`. */
export interface LineHandler {
  reply(line: string | null): Promise<string | undefined>;
}

/** Speaks the base protocol for whatever `open` gives, which it calls on each `hello`. */
export class LineServer implements LineHandler {
  private readonly open: (profile: BusProfile) => Served | Promise<Served>;
  private readonly assumed: BusProfile | undefined;
  private served: Served | undefined;

  /** `assumed` is the bus until `hello` names one. Without it, `hello` must come first. */
  constructor(open: LineServer['open'], assumed?: BusProfile) {
    this.open = open;
    this.assumed = assumed;
  }

  async reply(line: string | null): Promise<string | undefined> {
    if (line === '') return undefined;
    try {
      if (line === null) throw new InputError(`a line has at most ${LONGEST_LINE} bytes`);
      return await this.answer(line);
    } catch (error) {
      const reason = error instanceof Error ? error.message : String(error);
      return `error ${reason.slice(0, LONGEST_REASON).replace(/[^ -~]+/g, ' ')}`.trimEnd();
    }
  }

  private async answer(line: string): Promise<string> {
    const verb = line.split(/\s/, 1)[0] as string;
    if (verb === 'hello') return this.greet(parseHello(line.split(/\s+/).slice(1), this.assumed));
    if (!VERBS.includes(verb)) {
      throw new InputError(`unknown request "${verb.slice(0, 40)}"; there are hello, ${VERBS.join(', ')}`);
    }
    const request = parseRequest(line.replace(/\s[^\s=]+=\S*/g, ''));
    if (!this.served && this.assumed) this.served = await this.open(this.assumed);
    if (!this.served) throw new InputError('hello comes first');
    return formatReply(await this.served.answer(request));
  }

  private async greet(profile: BusProfile): Promise<string> {
    this.served = await this.open(profile);
    const { name, can, resolution } = this.served;
    const words = ['ok', VERSION, `name=${name.replace(/[^!-~]+/g, '-')}`, `can=${can.join(',')}`];
    if (resolution !== undefined) words.push(`resolution=${resolution}`);
    return words.join(' ');
  }
}
