import type { Request, Token } from '../spec/bus/stream.ts';
import type { CommandForm } from '../spec/encoding.ts';
import type { Chip } from './chip.ts';
import { encodeHead, type Fields } from './command-table.ts';

/** A command of any chip: its name in the spec, and its fields. The generated types narrow this for each chip. */
export interface ChipCommand {
  readonly command: string;
  readonly [field: string]: string | number | boolean | readonly number[];
}

/** The frame that sends a command. It does not check that the command is legal; `TypedModel.encode` does. */
export function encodeCommand(chip: Chip, command: { readonly command: string }): Request {
  const form = chip.forms.find(({ name }) => name === command.command) as CommandForm;
  const { data = [], count = 0 } = command as { data?: number[]; count?: number };
  // Pushing is several times quicker than spreading, and this makes most frames of a random stream.
  const tokens: Token[] = ['['];
  for (const byte of encodeHead(form, command as unknown as Fields)) tokens.push(byte);
  for (const byte of data) tokens.push(byte);
  for (let read = 0; read < count; read++) tokens.push('r');
  tokens.push(']');
  return { kind: 'bus', tokens };
}
