import { printable } from '../../../spec/base/printable.ts';

/** `z`, `up` and `down` release the pin. */
export type PinState = '0' | '1' | 'z' | 'up' | 'down';

export interface I2cRequest {
  readonly verb: 'i2c';
  readonly pins: readonly [scl: string, sda: string];
  readonly hz: number;
  readonly tokens: readonly string[];
}

export interface SpiRequest {
  readonly verb: 'spi';
  readonly pins: readonly [sck: string, mosi: string, miso: string];
  readonly hz: number;
  readonly mode: number;
  readonly msbFirst: boolean;
  readonly bytes: readonly number[];
}

/** One line of the pin protocol, which docs/pin-protocol.md describes. */
export type PinRequest =
  | { readonly verb: 'pin' | 'latch'; readonly name: string; readonly state: PinState }
  | { readonly verb: 'read'; readonly name: string }
  | { readonly verb: 'delay'; readonly ns: number; readonly leastNs: number }
  | { readonly verb: 'at'; readonly id: number | undefined; readonly frames: string | undefined }
  | { readonly verb: 'print' | 'crash'; readonly bytes: Uint8Array }
  | { readonly verb: 'lacks'; readonly name: string; readonly bytes: Uint8Array }
  | { readonly verb: 'alias'; readonly other: string; readonly name: string }
  | { readonly verb: 'busy'; readonly ms: number }
  | { readonly verb: 'time' | 'yield' | 'halt' | 'comment' }
  | I2cRequest
  | SpiRequest;

/** A line that is no request. `form` is how its verb should be written, if it has a known one. */
export interface BadLine {
  readonly verb: 'bad';
  readonly line: string;
  readonly form: string | undefined;
}

type Groups = readonly [string, string, string, string, string, string, string];
type Syntax = readonly [form: string, rest: RegExp, make: (groups: Groups) => PinRequest];

const NUMBER = '(\\d+(?:\\.\\d*)?(?:e\\+?\\d+)?)';
const BYTE = '0x[0-9a-fA-F]{1,2}';
const whole = (text: string): number => Math.round(Number(text));
const wordsOf = (text: string): string[] => text.split(' ').filter(Boolean);

const SYNTAX = new Map<string, Syntax>(
  Object.entries<Syntax>({
    pin: [
      'NAME 0|1|z|up|down',
      /^(\S+) (0|1|z|up|down)$/,
      ([name, to]) => ({ verb: 'pin', name, state: to as PinState }),
    ],
    latch: ['NAME 0|1', /^(\S+) (0|1)$/, ([name, to]) => ({ verb: 'latch', name, state: to as PinState })],
    read: ['NAME', /^(\S+)$/, ([name]) => ({ verb: 'read', name })],
    delay: [
      'NS [LEAST]',
      new RegExp(`^${NUMBER}(?: ${NUMBER})?$`),
      ([ns, least = ns]) => ({ verb: 'delay', ns: whole(ns), leastNs: Math.min(whole(ns), whole(least)) }),
    ],
    at: [
      'FILE:LINE',
      /^(?:(\d{1,6})|(.*))$/,
      ([id, frames]) => ({ verb: 'at', id: id ? Number(id) : undefined, frames }),
    ],
    stack: ['N FILE:LINE', /^(\d{1,6})(?: (.*))?$/, ([id, frames = '']) => ({ verb: 'at', id: Number(id), frames })],
    print: ['TEXT', /^(.*)$/s, ([text]) => ({ verb: 'print', bytes: unescaped(text) })],
    crash: ['TEXT', /^(.*)$/s, ([text]) => ({ verb: 'crash', bytes: unescaped(text) })],
    lacks: ['NAME TEXT', /^(\S+) ?(.*)$/s, ([name, text]) => ({ verb: 'lacks', name, bytes: unescaped(text) })],
    alias: ['OTHER NAME', /^(\S+) (\S+)$/, ([other, name]) => ({ verb: 'alias', other, name })],
    busy: ['MS', new RegExp(`^${NUMBER}$`), ([ms]) => ({ verb: 'busy', ms: Number(ms) })],
    time: ['', /^$/, () => ({ verb: 'time' })],
    yield: ['', /^$/, () => ({ verb: 'yield' })],
    halt: ['', /^$/, () => ({ verb: 'halt' })],
    i2c: [
      'SCL SDA HZ TOKEN...',
      new RegExp(`^(\\S+) (\\S+) ${NUMBER}((?: (?:\\[|\\]|rn?|${BYTE}))*)$`),
      ([scl, sda, hz, tokens]) => ({ verb: 'i2c', pins: [scl, sda], hz: whole(hz), tokens: wordsOf(tokens) }),
    ],
    spi: [
      'SCK MOSI MISO HZ 0|1|2|3 lsb|msb BYTE...',
      new RegExp(`^(\\S+) (\\S+) (\\S+) ${NUMBER} ([0-3]) (lsb|msb)((?: ${BYTE})*)$`),
      ([sck, mosi, miso, hz, mode, order, bytes]) => ({
        verb: 'spi',
        pins: [sck, mosi, miso],
        hz: whole(hz),
        mode: Number(mode),
        msbFirst: order === 'msb',
        bytes: wordsOf(bytes).map(Number),
      }),
    ],
  }),
);

export function parseRequest(text: string): PinRequest | BadLine {
  const line = text.replace(/^\uFEFF|\r$/g, '');
  if (line.trim() === '' || line.startsWith('#')) return { verb: 'comment' };
  const [verb = ''] = line.split(' ', 1);
  const rest = line.slice(verb.length + 1);
  const [form, pattern, make] = SYNTAX.get(verb) ?? [];
  const match = pattern?.exec(verb === 'print' ? rest : rest.trimEnd());
  if (match && make) return make(match.slice(1) as unknown as Groups);
  return { verb: 'bad', line: printable(line, 80), form: form === undefined ? undefined : `${verb} ${form}`.trim() };
}

const ESCAPES: Readonly<Record<string, number>> = { '\\n': 10, '\\r': 13, '\\t': 9, '\\\\': 92 };
const UTF_8 = new TextEncoder();

function unescaped(text: string): Uint8Array {
  const parts = text.split(/(\\[nrt\\]|\\x[0-9a-fA-F]{2})/);
  const bytesOf = (part: string, at: number): number[] =>
    at % 2 === 0 ? [...UTF_8.encode(part)] : [ESCAPES[part] ?? Number.parseInt(part.slice(2), 16)];
  return Uint8Array.from(parts.flatMap(bytesOf));
}
