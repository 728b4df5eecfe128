import { formatRequest, formatToken, hex } from '../../../spec/bus/format.ts';
import { type BusWord, DONE, type Reply } from '../../../spec/bus/reply.ts';
import type { BusProfile, Stream, Token } from '../../../spec/bus/stream.ts';
import { parseLook, parseResults, parseUnknownBits, type ReplySlot } from './replies.ts';

/** Lines are kept this short for devices with a small buffer, and so that one can get through on a noisy link. */
const USUAL_LINE = 112;
/** A simulation spends as long on a line as on a frame, and takes frames of up to this many bytes in one word. */
const FRAMES_LINE = 500;
const MOST_BYTES_A_WORD = 20;
const OUT_OF_TURN = ' out-of-turn=1';

/** One request line, and what to do with its reply. */
export interface Line {
  readonly text: string;
  /** How long the request itself may keep the device busy. */
  readonly waitUs: number;
  /** Throws `LinkError` on a reply that does not fit. */
  accept(reply: string): void;
}

/** A request that does nothing. Its empty reply shows that all the replies before it were in step. */
export const FENCE: Line = { text: 'wait 0', waitUs: 0, accept: (reply) => void parseResults(reply, []) };

/** The reply to a `bus` request, while its lines are being answered. */
interface BusReply {
  readonly kind: 'bus';
  readonly words: BusWord[];
  unknown?: Record<number, number>;
  outOfTurn?: boolean;
}

class BusLine implements Line {
  readonly verb: 'bus' | 'frames';
  text: string;
  readonly waitUs = 0;
  readonly slots: ReplySlot[] = [];
  /** For each slot, the reply that its result belongs to. */
  readonly owners: BusReply[] = [];
  /** The reply to the last request that has tokens on this line. */
  last: BusReply | undefined;

  constructor(verb: BusLine['verb']) {
    this.verb = verb;
    this.text = verb;
  }

  accept(reply: string): void {
    const unknown = reply.includes('=') ? new Map(parseUnknownBits(reply)) : undefined;
    for (const [at, word] of parseResults(reply, this.slots).entries()) {
      const owner = this.owners[at] as BusReply;
      const mask = unknown?.get(at);
      if (mask) owner.unknown = { ...owner.unknown, [owner.words.length]: mask };
      owner.words.push(word);
    }
    if (this.last && reply.endsWith(OUT_OF_TURN)) this.last.outOfTurn = true;
  }
}

/** Requests packed into lines. `replies` has one for each request once every line has accepted its reply, in order. */
export class Batch {
  readonly lines: Line[] = [];
  readonly replies: Reply[] = [];
  private readonly hasAck: boolean;
  private readonly lineLength: number;
  private readonly takesFrames: boolean;

  constructor(requests: Stream, profile: BusProfile, can: readonly string[], longestLine: number) {
    this.hasAck = profile.wires === 2 && profile.ack;
    this.takesFrames = can.includes('frames');
    this.lineLength = Math.min(longestLine, this.takesFrames ? FRAMES_LINE : USUAL_LINE);
    requests.forEach((request, at) => {
      this.replies.push(request.kind === 'bus' ? this.pack(request.tokens) : DONE);
      if (request.kind === 'bus') return;
      const accept = (reply: string): void => {
        if (request.kind === 'look') this.replies[at] = parseLook(reply, profile.grids, can);
        else parseResults(reply, []);
        if (reply.endsWith(OUT_OF_TURN)) this.replies[at] = { ...(this.replies[at] as Reply), outOfTurn: true };
      };
      this.lines.push({ text: formatRequest(request), waitUs: request.kind === 'wait' ? request.us : 0, accept });
    });
  }

  /** Whether the last line's reply carries an observation. */
  get endsInResults(): boolean {
    const last = this.lines.at(-1);
    return last instanceof BusLine ? last.slots.length > 0 : last?.text === 'look';
  }

  private pack(tokens: readonly Token[]): BusReply {
    const reply: BusReply = { kind: 'bus', words: [] };
    if (this.takesFrames && this.packFrame(tokens, reply)) return reply;
    for (let at = 0; at < tokens.length; ) {
      const token = tokens[at] as Token;
      let count = 1;
      while (token === 'r' && tokens[at + count] === 'r') count++;
      const text = ` ${formatToken(token)}`.repeat(count);
      const line = this.append(text, token === '[' ? this.roomForFrame(tokens, at) : text.length);
      const slot = token === 'r' ? 'byte' : typeof token === 'number' && this.hasAck ? 'ack' : undefined;
      for (let made = 0; slot && made < count; made++) {
        line.slots.push(slot);
        line.owners.push(reply);
      }
      line.last = reply;
      at += count;
    }
    return reply;
  }

  /** Packs the tokens as one word of a `frames` line, if they are one frame of whole bytes. */
  private packFrame(tokens: readonly Token[], reply: BusReply): boolean {
    const count = tokens.length - 2;
    if (count < 1 || count > MOST_BYTES_A_WORD || tokens[0] !== '[' || tokens.at(-1) !== ']') return false;
    let text = ` ${count}:`;
    for (let at = count; at > 0; at--) {
      const byte = tokens[at];
      if (typeof byte !== 'number') return false;
      text += hex(byte);
    }
    const line = this.append(text, text.length, 'frames');
    for (let made = 0; this.hasAck && made < count; made++) {
      line.slots.push('ack');
      line.owners.push(reply);
    }
    line.last = reply;
    return true;
  }

  /** A frame stays on one line if any line can hold it, so that the last request of a failed run can be read. */
  private roomForFrame(tokens: readonly Token[], start: number): number {
    const most = this.lineLength - 'bus'.length;
    let room = 0;
    for (let at = start; at < tokens.length && room < most; at++) {
      room += 1 + formatToken(tokens[at] as Token).length;
      if (tokens[at] === ']') break;
    }
    return room;
  }

  /** `room` is how much must be left of the last line for `text` to join it. */
  private append(text: string, room: number, verb: BusLine['verb'] = 'bus'): BusLine {
    const last = this.lines.at(-1);
    // Joining two requests' reads would make the host acknowledge the first one's last byte.
    const fits =
      last instanceof BusLine &&
      last.verb === verb &&
      last.text.length + room <= this.lineLength &&
      !(text.endsWith('r') && last.text.endsWith('r'));
    const line = fits ? last : new BusLine(verb);
    if (!fits) this.lines.push(line);
    line.text += text;
    return line;
  }
}
