import { type Message, say } from '../../../reports/messages/message.ts';
import { printable } from '../../../spec/base/printable.ts';
import { hex } from '../../../spec/bus/format.ts';
import type { BusWord, Reply } from '../../../spec/bus/reply.ts';
import { LinkError } from '../dut.ts';

/** What one result word of a `bus` line must be. */
export type ReplySlot = 'ack' | 'byte';

const BYTE = /^[0-9a-f]{2}$/i;
const MASK = /^[0-9a-f]{1,8}$/i;
const DECIMAL = /^\+?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i;
const LEVELS = [
  // A measured full-width pulse can come out a little over 1. The limit still catches a duty given as a percentage.
  { key: 'duty', capability: 'duty', most: 1.25 },
  { key: 'ma', capability: 'current', most: Number.MAX_VALUE },
] as const;

export function formatReply(reply: Reply): string {
  if (reply.kind === 'done') return 'ok';
  if (reply.kind === 'bus') {
    return ['ok', ...reply.words.map((word) => (typeof word === 'number' ? hex(word) : word))].join(' ');
  }
  const words = [`ok lit=${reply.lit.map(hex).join(',')}`];
  if (reply.duty !== undefined) words.push(`duty=${reply.duty}`);
  if (reply.ma !== undefined) words.push(`ma=${reply.ma}`);
  return words.join(' ');
}

/** Reads the reply to any request but `look`: exactly one word for each slot. */
export function parseResults(reply: string, slots: readonly ReplySlot[]): BusWord[] {
  if (reply === 'ok' && slots.length === 0) return [];
  const { results, fields } = splitFields(wordsAfterOk(reply));
  if (fields.has('lit') || fields.has('can')) throw badReply(reply, say('device.out-of-step'));
  if (results.length !== slots.length) throw badReply(reply, say('device.expected-results', { count: slots.length }));
  return results.map((word, at) => {
    if (slots[at] === 'ack') {
      if (word === 'A' || word === 'N') return word;
      throw badReply(reply, say('device.expected-ack', { nth: at + 1 }));
    }
    if (BYTE.test(word)) return Number.parseInt(word, 16);
    throw badReply(reply, say('device.expected-byte', { nth: at + 1 }));
  });
}

export function parseLook(reply: string, grids: number, can: readonly string[]): Reply {
  const { results, fields } = splitFields(wordsAfterOk(reply));
  const masks = fields.get('lit')?.split(',') ?? [];
  if (results.length > 0 || masks.length === 0 || !masks.every((mask) => MASK.test(mask))) {
    throw badReply(reply, say('device.expected-masks', { grids }));
  }
  if (masks.length !== grids) throw badReply(reply, say('device.expected-mask-count', { grids, count: masks.length }));
  const lit = masks.map((mask) => Number.parseInt(mask, 16));
  const offered = lit.some(Boolean) ? LEVELS.filter(({ capability }) => can.includes(capability)) : [];
  const levels: { duty?: number; ma?: number } = {};
  for (const { key, most } of offered) {
    const text = fields.get(key);
    if (text === undefined) continue;
    levels[key] = parseDecimal(text);
    if (!(levels[key] <= most)) throw badReply(reply, say(`device.expected-${key}`));
  }
  // A fixture that can measure both gives whichever the chip dims by.
  if (offered.length > 0 && Object.keys(levels).length === 0) {
    throw badReply(reply, say('device.expected-level', { keys: offered.map(({ key }) => `${key}=`) }));
  }
  const uneven = can.includes('evenness') ? numbersIn(fields.get('uneven')) : undefined;
  const periodUs = can.includes('real-time') ? numbersIn(fields.get('period')) : undefined;
  return { kind: 'look', lit, ...levels, ...(uneven && { uneven }), ...(periodUs && { periodUs }) };
}

/** The results of a `bus` line that had unknown bits, by their places from 0. `x2=44` gives those of the second. */
export function parseUnknownBits(reply: string): [place: number, mask: number][] {
  return [...reply.matchAll(/ x(\d+)=([\da-f]{2})\b/gi)].map(([, nth, mask = '']) => [
    Number(nth) - 1,
    Number.parseInt(mask, 16),
  ]);
}

function numbersIn(list: string | undefined): number[] | undefined {
  const numbers = list?.split(',').map(parseDecimal);
  return numbers?.some(Number.isNaN) ? undefined : numbers;
}

/** The words after `ok`. Any other reply is a `LinkError`. */
export function wordsAfterOk(reply: string): string[] {
  if (reply === 'ok') return [];
  const [status, ...words] = reply.split(/\s+/);
  if (status === 'ok') return words;
  if (/^error\b/.test(reply)) throw new LinkError(say('device.error-reply', { reply: printable(reply, 300) }));
  throw badReply(reply, say('device.expected-status'));
}

/** Splits the words of a line into results and `key=value` fields. */
export function splitFields(words: readonly string[]): { results: string[]; fields: Map<string, string> } {
  const results: string[] = [];
  const fields = new Map<string, string>();
  for (const word of words) {
    const equals = word.indexOf('=');
    if (equals > 0) fields.set(word.slice(0, equals), word.slice(equals + 1));
    else results.push(word);
  }
  return { results, fields };
}

/** NaN unless the text is a decimal number with no minus sign. `Number` alone would take "" and "0x10". */
export function parseDecimal(text: string): number {
  return text.length < 400 && DECIMAL.test(text) ? Number(text) : Number.NaN;
}

export function badReply(reply: string, reason: Message): LinkError {
  return new LinkError(say('device.bad-reply', { reply: printable(reply, 120), reason }));
}
