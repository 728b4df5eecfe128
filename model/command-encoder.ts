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
  const head = encodeHead(form, command as unknown as Fields);
  // An array of the right size is several times quicker than spreading, and this makes most frames of a random stream.
  const tokens = new Array<Token>(head.length + data.length + count + 2);
  let at = 0;
  tokens[at++] = '[';
  for (const byte of head) tokens[at++] = byte;
  for (const byte of data) tokens[at++] = byte;
  while (at < tokens.length - 1) tokens[at++] = 'r';
  tokens[at] = ']';
  return { kind: 'bus', tokens };
}
