import { type Command, InvalidArgumentError } from 'commander';
import { parseRate } from '../../spec/base/quantity.ts';
import { Source } from '../capture/source.ts';
import type { Terminal } from './terminal.ts';

export function addSampleRateOption(command: Command): Command {
  return command.option(
    '--sample-rate <rate>',
    'such as 8MHz, for a file that states no rate or a wrong one',
    (text) => {
      const hertz = parseRate(text) ?? 0;
      if (hertz > 1) return hertz;
      throw new InvalidArgumentError('Give a rate such as 8MHz or 500k.');
    },
  );
}

/** Opens a file, or standard input for `-`, for as long as `use` runs. */
export async function withSource<T>(
  file: string,
  { stdin }: Terminal,
  use: (source: Source) => Promise<T>,
): Promise<T> {
  const source = await Source.open(file === '-' ? stdin : file);
  try {
    return await use(source);
  } finally {
    await source.close();
  }
}
