import { type Command, InvalidArgumentError, Option } from 'commander';
import { InputError } from '../../spec/base/input-error.ts';
import { parseTime } from '../cosim/run/parse-time.ts';
import { addDisplayOptions, type DisplayOptions } from './driver-options.ts';
import { addReportOptions, type ReportOptions } from './report-output.ts';

export interface SimulationOptions extends DisplayOptions, ReportOptions {
  readonly pins?: string;
  readonly limit?: number;
  readonly quietFor?: number;
  readonly powerOn?: number;
  readonly riseTime?: number;
  readonly scenario?: string;
  readonly sweep?: boolean;
  readonly withholdAck?: number;
  readonly portability?: boolean;
  readonly vcd?: string;
}

/** What the help of each command says of its pins, and of when it stops by default. */
type HelpTexts = Readonly<Record<'pins' | 'limit' | 'quietFor', string>>;

/** The options of the commands that run a driver against a virtual chip. */
export function addSimulationOptions(command: Command, { pins, limit, quietFor }: HelpTexts): Command {
  command
    .option('--pins <list>', `such as ${pins} (default: found from the activity)`)
    .option('--limit <time>', `stop at this simulated time (default: ${limit})`, argument(parseSpan))
    .option(
      '--quiet-for <time>',
      `stop when the bus has been quiet this long (default: ${quietFor})`,
      argument(parseSpan),
    )
    .option('--power-on <time>', 'when the chip got its power: 0 for with the board, or -20ms', argument(parsePast))
    .option('--rise-time <time>', 'how long a released line takes to read high, such as 50us', argument(parseTime))
    .option('--scenario <file>', 'press keys, and check the display and the serial output')
    .addOption(new Option('--sweep', 'press every key in turn, and show what each prints').conflicts('scenario'))
    .option('--withhold-ack <n>', 'give no ACK from the nth on, to see whether the driver hangs', parseOrdinal)
    .option('--portability', 'run it on other conforming clones too, and compare the displays')
    .option('--vcd <file>', 'save the pins for PulseView or GTKWave');
  return addReportOptions(addDisplayOptions(command));
}

/** Lets commander name the option that a value was for. */
export function argument<T>(parse: (text: string) => T): (text: string) => T {
  return (text) => {
    try {
      return parse(text);
    } catch (error) {
      throw error instanceof InputError ? new InvalidArgumentError(`${error.message}.`) : error;
    }
  };
}

export function parseSpan(text: string): number {
  const ns = parseTime(text);
  if (ns === 0) throw new InputError('It must be more than 0');
  return ns;
}

function parsePast(text: string): number {
  const ns = parseTime(text.replace(/^-/, ''));
  if (ns > 0 && !text.startsWith('-'))
    throw new InputError("Give 0, or a time before the driver's start, such as -20ms");
  return 0 - ns;
}

function parseOrdinal(text: string): number {
  if (/^[1-9]\d{0,8}$/.test(text)) return Number(text);
  throw new InvalidArgumentError('ACKs are counted from 1.');
}
