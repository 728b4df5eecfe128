import type { Command } from '../../../model/command.ts';
import { counted } from '../../../reports/units.ts';
import { formatTokens } from '../../../spec/bus/format.ts';
import type { Token } from '../../../spec/bus/stream.ts';
import type { BusFrame } from '../../monitor/bus-frame.ts';

const MOST_BYTES_SHOWN = 24;
const KEY_READ = 'read keys, ';

const meanings = new WeakMap<Command, string[]>();

/** A frame in stream notation. */
export function frameText({ bytes, cut, ending }: BusFrame): string {
  if (bytes.length > MOST_BYTES_SHOWN) return `${formatTokens(['[', ...bytes.slice(0, MOST_BYTES_SHOWN)])} …]`;
  const tokens: Token[] = ['[', ...bytes];
  if (cut) tokens.push(cut);
  if (ending === 'closed') tokens.push(']');
  return formatTokens(tokens);
}

/** What a frame of this many bytes asks of the chip, in a few words. */
export function meaningOf(command: Command, length: number): string {
  if (length > MOST_BYTES_SHOWN) return describe(command, length);
  const byLength = meanings.get(command) ?? [];
  if (byLength.length === 0) meanings.set(command, byLength);
  byLength[length] ??= describe(command, length);
  return byLength[length];
}

export function isKeyRead(meaning: string): boolean {
  return meaning.startsWith(KEY_READ);
}

/** A description from a spec, to stand inside a sentence. */
export function inSentence(description: string): string {
  return description.replace(/^[A-Z](?![A-Z0-9])/, (letter) => letter.toLowerCase()).replace(/\.$/, '');
}

function describe({ form, fields, bytes }: Command, length: number): string {
  const body = counted(length - bytes.length, 'byte');
  if (!form.legal) return inSentence(form.description);
  if (form.body === 'keys') return KEY_READ + body;
  if (form.body === 'data') return `write ${body} at address ${fields.address ?? 0}`;
  const settings = Object.entries(fields).map(([name, value]) => `${name}=${value}`);
  return [form.name.replace(/[A-Z]/g, (letter) => ` ${letter.toLowerCase()}`), ...settings].join(' ');
}
