import { InputError } from '../base/input-error.ts';
import { printable } from '../base/printable.ts';
import { plainPunctuation } from '../base/punctuation.ts';
import { didYouMean } from '../base/suggest.ts';
import { LOOK, POWER, type Request, type Stream, type Token } from './stream.ts';

const VERBS = ['bus', 'wait', 'power', 'keys', 'look'];
const BUS_WORD = /^(?:0x([0-9a-f]{1,2})(?:\.(\d+))?|(r))(?::(\d+))?$/i;
const MAX_REPEAT = 65_536;
const MAX_TOKENS = 20_000_000;
const TOKENS_IN_A_PART = 4096;
const MAX_WAIT_US = 3_600_000_000;

export interface LocatedRequest {
  readonly request: Request;
  /** Counted from 1. */
  readonly line: number;
}

/** Reads stream text. `source` names it in error messages. Each frame becomes a request of its own. */
export function parseStream(text: string, source = 'stream'): Stream {
  return parseLocated(text, source).map(({ request }) => request);
}

/** As `parseStream`, with the line that each request came from. */
export function parseLocated(text: string, source: string): LocatedRequest[] {
  const located: LocatedRequest[] = [];
  let tokens = 0;
  text.split(/\r\n|\r|\n/).forEach((content, index) => {
    const line = index + 1;
    try {
      for (const statement of statementsOf(content)) {
        if (statement.trim() === '') continue;
        const parsed = parseRequest(statement);
        if (parsed.kind === 'bus') tokens += parsed.tokens.length;
        if (tokens > MAX_TOKENS) throw new InputError(`a stream holds at most ${MAX_TOKENS} bus tokens`);
        const requests = parsed.kind === 'bus' ? splitFrames(parsed.tokens) : [parsed];
        for (const request of requests) located.push({ request, line });
      }
    } catch (error) {
      throw error instanceof InputError ? new InputError(`${source}, line ${line}: ${error.message}`) : error;
    }
  });
  return located;
}

/** The requests on one line of stream text, without its comment. */
export function statementsOf(line: string): string[] {
  return plainPunctuation(line).replace(/#.*/, '').split(';');
}

/** Reads one request, in the wire form or the stream form. */
export function parseRequest(statement: string): Request {
  return parseWords(statement, (tokens) => {
    if (tokens.length > MAX_TOKENS) throw new InputError(`a stream holds at most ${MAX_TOKENS} bus tokens`);
  });
}

/** As `parseRequest`, but a long run of bus tokens comes as several requests, and is never held whole. */
export function parseRequestInParts(statement: string, take: (request: Request) => void): void {
  const last = parseWords(statement, (tokens) => {
    if (tokens.length >= TOKENS_IN_A_PART) take({ kind: 'bus', tokens: tokens.splice(0) });
  });
  take(last);
}

/** `afterToken` sees the bus tokens so far, and may take them away. */
function parseWords(statement: string, afterToken: (tokens: Token[]) => void): Request {
  const words = statement.match(/[[\]]|[^\s[\],]+/g) ?? [];
  const [first = '', ...rest] = words;
  const verb = first.toLowerCase();
  if (verb === 'keys') return { kind: 'keys', keys: rest.map((key) => key.toUpperCase()) };
  if (verb === 'wait') return { kind: 'wait', us: parseWait(rest) };
  if (verb === 'look' || verb === 'power') {
    if (rest.length > 0) throw new InputError(`${verb} takes nothing after it; separate requests with ";"`);
    return verb === 'look' ? LOOK : POWER;
  }
  const tokens: Token[] = [];
  for (const word of verb === 'bus' ? rest : words) {
    const [token, count] = parseBusWord(word);
    for (let made = 0; made < count; made++) {
      tokens.push(token);
      afterToken(tokens);
    }
  }
  return { kind: 'bus', tokens };
}

function parseWait(words: readonly string[]): number {
  const text = words.join(' ');
  if (/^\d+$/.test(text) && Number(text) <= MAX_WAIT_US) return Number(text);
  throw new InputError(`wait takes whole microseconds, an hour at most, not "${printable(text, 40)}"`);
}

function parseBusWord(word: string): [token: Token, count: number] {
  if (word === '[' || word === ']') return [word, 1];
  const [matched, digits, bits, read, repeat = '1'] = BUS_WORD.exec(word) ?? [];
  if (matched === undefined) throw new InputError(`cannot read "${printable(word, 40)}".${hintFor(word)}`);
  if (bits !== undefined && !/^[1-7]$/.test(bits)) throw new InputError(`"${word}": a cut byte has 1 to 7 bits`);
  const count = Number(repeat);
  if (count < 1 || count > MAX_REPEAT) throw new InputError(`"${word}": a repeat runs from 1 to ${MAX_REPEAT}`);
  const value = Number.parseInt(digits ?? '', 16);
  const token: Token = read ? 'r' : bits ? { value: value & ((1 << Number(bits)) - 1), bits: Number(bits) } : value;
  return [token, count];
}

function hintFor(word: string): string {
  if (VERBS.includes(word.toLowerCase())) return ` Put ";" before ${word}.`;
  if (word.includes('\uFFFD')) return ' Its encoding is not known; save the file as UTF-8.';
  if (/^[0-9a-f]{2}$/i.test(word)) return ` Write a byte as 0x${word}.`;
  return (word.length > 2 && didYouMean(word, VERBS)) || ' Expected [, ], r or a byte such as 0x8F.';
}

function splitFrames(tokens: readonly Token[]): Request[] {
  const requests: Request[] = [];
  let start = 0;
  tokens.forEach((token, at) => {
    if (token !== ']' && at < tokens.length - 1) return;
    requests.push({ kind: 'bus', tokens: tokens.slice(start, at + 1) });
    start = at + 1;
  });
  return requests;
}
