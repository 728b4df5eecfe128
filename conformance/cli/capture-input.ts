import { type Command, InvalidArgumentError } from 'commander';
import { parseRate } from '../../spec/base/quantity.ts';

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
