import { type Message, say } from '../../../reports/messages/message.ts';
import { printable } from '../../../spec/base/printable.ts';
import { LinkError } from '../dut.ts';

/** The words of a line, split into results and `key=value` fields. */
interface Words {
  readonly results: readonly string[];
  readonly fields: ReadonlyMap<string, string>;
}

const DECIMAL = /^\+?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i;

/** The words after `ok`. Any other reply is a `LinkError`. */
export function wordsAfterOk(reply: string): string[] {
  if (reply === 'ok') return [];
  const [status, ...words] = reply.split(/\s+/);
  if (status === 'ok') return words;
  if (/^error\b/.test(reply)) throw new LinkError(say('device.error-reply', { reply: printable(reply, 300) }));
  throw badReply(reply, say('device.expected-status'));
}

export function splitFields(words: readonly string[]): Words {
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
