import type { Chip } from '../../model/chip.ts';
import type { Request, Stream, Token } from '../../spec/bus/stream.ts';
import { LegalFrames } from '../plan/legal-frames.ts';

/** Gives simpler forms of one request, the biggest change first. Each may be several requests. */
export type Simplifier = (request: Request, chip: Chip) => Iterable<readonly Request[]>;

const bus = (tokens: readonly Token[]): Request => ({ kind: 'bus', tokens });
const isBracket = (token: Token | undefined): boolean => token === '[' || token === ']';

/** Takes bytes out of a frame, and keys out of a chord. */
export const shorten: Simplifier = function* (request, chip) {
  if (request.kind === 'keys') {
    for (const key of request.keys) yield [{ kind: 'keys', keys: request.keys.filter((other) => other !== key) }];
  }
  if (request.kind !== 'bus') return;
  const { tokens } = request;
  const restart = tokens.indexOf('[', 1);
  if (restart > 0 && tokens[0] === '[') {
    const [first, rest] = [bus([...tokens.slice(0, restart), ']']), bus(tokens.slice(restart))];
    yield* [[first], [rest], [first, rest]];
  }
  for (let size = tokens.length >> 1 || 1; size > 0; size >>= 1) {
    const skipped = startedLater(tokens, size, chip);
    for (let end = tokens.length - (tokens.at(-1) === ']' ? 1 : 0); end >= size; end -= size) {
      if (tokens.length > size && !tokens.slice(end - size, end).some(isBracket))
        yield [bus(tokens.toSpliced(end - size, size))];
    }
    if (skipped) yield [bus(skipped)];
  }
};

/** Clears bits, and shortens cut bytes and waits. */
export const lighten: Simplifier = function* (request, chip) {
  if (request.kind === 'wait') {
    const roundUs = [chip.settleUs, 1e3, 1e4, 1e5, 1e6].filter((us) => us > 0 && us < request.us);
    for (const us of roundUs.sort((a, b) => a - b)) yield [{ kind: 'wait', us }];
  }
  if (request.kind !== 'bus') return;
  const { tokens } = request;
  const { data = tokens.length } = tokens.lastIndexOf('[') === 0 ? (writeIn(tokens, chip) ?? {}) : {};
  for (const [at, token] of tokens.entries()) {
    if (typeof token === 'number') for (const byte of fewerBits(token)) yield [bus(tokens.with(at, byte))];
    // Where any one bit will do, use 0x01: a reader would take 0x40 or 0x80 for a command that the fault needs.
    if (at >= data && (token === 0x40 || token === 0x80)) yield [bus(tokens.with(at, 0x01))];
    if (typeof token !== 'object') continue;
    for (let bits = 1; bits < token.bits; bits++)
      yield [bus(tokens.with(at, { bits, value: token.value & ((1 << bits) - 1) }))];
    for (const value of fewerBits(token.value)) yield [bus(tokens.with(at, { ...token, value }))];
  }
};

/** Changes to many requests at once, which no single step could make. */
export type Sweep = (stream: Stream, chip: Chip) => Iterable<Stream>;

/** Sets all data to 0, except in the last few frames. */
export const blanked: Sweep = function* (stream, chip) {
  const blank = stream.map((request) => (request.kind === 'bus' ? bus(withoutData(request.tokens, chip)) : request));
  for (const kept of [2, 4, 8, 32]) yield [...blank.slice(0, -kept), ...stream.slice(-kept)];
};

/** Halves the traffic that interrupts a long wait, by joining the waits in pairs. The total time stays the same. */
export const waitsJoined: Sweep = function* (stream) {
  const waits = stream.flatMap((request, at) => (request.kind === 'wait' ? [{ at, us: request.us }] : []));
  const parts = stream.map((request) => [request]);
  for (const [nth, first] of waits.entries()) {
    const second = waits[nth + 1];
    if (nth % 2 === 1 || !second) continue;
    if (!stream.slice(first.at + 1, second.at).every(({ kind }) => kind === 'bus')) continue;
    parts.fill([], first.at, second.at);
    parts[second.at] = [{ kind: 'wait', us: first.us + second.us }];
  }
  yield parts.flat();
};

export const adjacentWaitsJoined: Sweep = function* (stream) {
  const requests: Request[] = [];
  for (const request of stream) {
    const last = requests.at(-1);
    if (request.kind === 'wait' && last?.kind === 'wait')
      requests.splice(-1, 1, { kind: 'wait', us: last.us + request.us });
    else requests.push(request);
  }
  yield requests;
};

/** A byte that recurs, such as the address of a write and of the one that undoes it, loses a bit everywhere. */
export const sameBytesLightened: Sweep = function* (stream, chip) {
  const bytes = stream.flatMap((request) => (request.kind === 'bus' ? request.tokens : []));
  for (const byte of new Set(bytes)) {
    if (typeof byte !== 'number' || bytes.indexOf(byte) === bytes.lastIndexOf(byte)) continue;
    for (const simpler of fewerBits(byte)) {
      // The same byte may also be part of a command that has to stay.
      for (const dataOnly of [false, true]) {
        yield stream.map((request) => {
          if (request.kind !== 'bus') return request;
          const from = dataOnly ? (writeIn(request.tokens, chip)?.data ?? request.tokens.length) : 0;
          return bus(request.tokens.map((token, at) => (token === byte && at >= from ? simpler : token)));
        });
      }
    }
  }
};

function fewerBits(value: number): number[] {
  const cleared = [128, 64, 32, 16, 8, 4, 2, 1].filter((bit) => value & bit).map((bit) => value & ~bit);
  return cleared.length > 1 ? [0, ...cleared] : cleared;
}

/** The address of a write frame, and where its data starts. */
function writeIn(tokens: readonly Token[], chip: Chip): { address: number; data: number } | undefined {
  const end = tokens.findIndex((token, at) => at > 0 && typeof token !== 'number');
  const command = tokens[0] === '[' ? chip.commandOf(tokens.slice(1, end) as number[]) : undefined;
  if (command?.form.body !== 'data') return undefined;
  return { address: command.fields.address ?? 0, data: 1 + command.bytes.length };
}

/** The same burst without its first bytes, so that the rest land where they did. */
function startedLater(tokens: readonly Token[], count: number, chip: Chip): Token[] | undefined {
  const write = writeIn(tokens, chip);
  const head = write && LegalFrames.of(chip).writeHeads[write.address + count];
  if (!write || !head || tokens.slice(write.data, write.data + count + 1).some(isBracket)) return undefined;
  return ['[', ...head, ...tokens.slice(write.data + count)];
}

function withoutData(tokens: readonly Token[], chip: Chip): readonly Token[] {
  const { data = tokens.length } = writeIn(tokens, chip) ?? {};
  const isPlain = tokens.lastIndexOf('[') === 0;
  return tokens.map((token, at) => (isPlain && at >= data && typeof token === 'number' ? 0 : token));
}
