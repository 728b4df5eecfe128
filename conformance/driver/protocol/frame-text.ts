import type { Command } from '../../../model/command.ts';
import { type Message, say } from '../../../reports/messages/message.ts';
import { commandMessage, irregularMessage } from '../../../reports/record/spec-messages.ts';
import { formatTokens } from '../../../spec/bus/format.ts';
import type { Token } from '../../../spec/bus/stream.ts';
import type { ChipSpec } from '../../../spec/chip-spec.ts';
import type { BusFrame } from '../../monitor/bus-frame.ts';

const MOST_BYTES_SHOWN = 24;

/** All frames of one command and length share one message, so that a long capture does not make one for each. */
const meanings = new WeakMap<Command, Message[]>();

/** A frame in stream notation. */
export function frameText({ bytes, cut, ending }: BusFrame): string {
  if (bytes.length > MOST_BYTES_SHOWN) return `${formatTokens(['[', ...bytes.slice(0, MOST_BYTES_SHOWN)])} …]`;
  const tokens: Token[] = ['[', ...bytes];
  if (cut) tokens.push(cut);
  if (ending === 'closed') tokens.push(']');
  return formatTokens(tokens);
}

/** What a frame of this many bytes asks of the chip, in a few words. */
export function frameMeaning(spec: ChipSpec, command: Command, length: number): Message {
  if (length > MOST_BYTES_SHOWN) return describe(spec, command, length);
  const byLength = meanings.get(command) ?? [];
  if (byLength.length === 0) meanings.set(command, byLength);
  byLength[length] ??= describe(spec, command, length);
  return byLength[length];
}

export const isKeyRead = ({ id }: Message): boolean => id === 'driver.meaning.read-keys';
export const isSetting = ({ id }: Message): boolean => id === 'driver.meaning.command';

/** Drops the capital and the full stop of a spec's description, so that it can stand inside a sentence. */
export function inSentence(description: string): string {
  return description.replace(/^[A-Z](?![A-Z0-9])/, (letter) => letter.toLowerCase()).replace(/\.$/, '');
}

function describe(spec: ChipSpec, { form, fields, bytes }: Command, length: number): Message {
  const count = length - bytes.length;
  if (!form.legal) return irregularMessage(spec, form.name);
  if (form.body === 'keys') return say('driver.meaning.read-keys', { count });
  if (form.body === 'data') return say('driver.meaning.write', { count, address: fields.address ?? 0 });
  const command = commandMessage(form.name);
  const settings = Object.entries(fields).map(([name, value]) => `${name}=${value}`);
  return settings.length > 0 ? say('driver.meaning.command', { command, settings: settings.join(' ') }) : command;
}
