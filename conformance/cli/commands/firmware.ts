import { existsSync, statSync } from 'node:fs';
import { type Command, InvalidArgumentError, Option } from 'commander';
import { firmwareText } from '../../../reports/text/firmware-text.ts';
import { InputError } from '../../../spec/base/input-error.ts';
import { printable } from '../../../spec/base/printable.ts';
import { parseRate } from '../../../spec/base/quantity.ts';
import { BOARDS, type BoardId } from '../../cosim/avr/boards/board.ts';
import { judgeFirmware } from '../../cosim/avr/judge-firmware.ts';
import { parseTime } from '../../cosim/run/parse-time.ts';
import { loadSpec } from '../../node/load-spec.ts';
import { type FileKind, readBytes, readText, SCENARIO_FILE } from '../../node/read-text.ts';
import type { CommandContext } from '../command.ts';
import { addDisplayOptions, checkedWiring, type DisplayOptions } from '../driver-options.ts';
import { addReportOptions, openReportOutput, type ReportOptions } from '../report-output.ts';
import { EXIT } from '../terminal.ts';
import { openVcdFile } from '../vcd-file.ts';

const FIRMWARE_FILE: FileKind = {
  mostBytes: 64 * 2 ** 20,
  label: (path) => printable(path),
  tooLarge: (path) => `${printable(path)}: over 64 MB, which is too large for AVR firmware`,
};

interface Options extends DisplayOptions, ReportOptions {
  readonly pins?: string;
  readonly board: BoardId;
  readonly clock?: number;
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

export function define(command: Command, context: CommandContext): void {
  command
    .argument('<chip>', 'a chip id or a spec file')
    .argument('<file>', 'the firmware, as Intel HEX or ELF')
    .option('--pins <list>', 'such as STB=D10,CLK=D9,DIO=D8 (default: found from the activity)')
    .addOption(new Option('--board <board>', 'what it runs on').choices(Object.keys(BOARDS)).default('uno'))
    .option('--clock <rate>', "the CPU's clock, such as 8MHz (default: 16MHz)", argument(parseClock))
    .option('--limit <time>', 'stop at this simulated time (default: 5s after the first byte)', argument(parseSpan))
    .option('--quiet-for <time>', 'stop when the bus has been quiet this long (default: 2.5s)', argument(parseSpan))
    .option('--power-on <time>', 'when the chip got its power: 0 for with the board, or -20ms', argument(parsePast))
    .option('--rise-time <time>', 'how long a released line takes to read high, such as 50us', argument(parseTime))
    .option('--scenario <file>', 'press keys, and check the display and the serial output')
    .addOption(new Option('--sweep', 'press every key in turn, and show what each prints').conflicts('scenario'))
    .option('--withhold-ack <n>', 'give no ACK from the nth on, to see whether the firmware hangs', parseOrdinal)
    .option('--portability', 'run it on other conforming clones too, and compare the displays')
    .option('--vcd <file>', 'save the pins for PulseView or GTKWave');
  addReportOptions(addDisplayOptions(command)).action((chip: string, file: string, options: Options) =>
    run(chip, file, options, context),
  );
}

async function run(chip: string, file: string, options: Options, context: CommandContext): Promise<void> {
  const spec = loadSpec(chip);
  const wiring = await checkedWiring(spec, options);
  const scenario =
    options.scenario === undefined
      ? undefined
      : { name: options.scenario, text: readText(options.scenario, SCENARIO_FILE) };
  const firmware = { name: file, bytes: readFirmware(file) };
  const inputs = [chip, file, options.scenario, options.wiring];
  const output = await openReportOutput(options, context, inputs);
  const vcd = options.vcd === undefined ? undefined : await openVcdFile(options.vcd, inputs, options, context);
  const record = await judgeFirmware(spec, firmware, {
    board: options.board,
    clockHz: options.clock,
    pins: options.pins,
    wiring,
    expect: options.expect,
    strict: options.strict,
    limitNs: options.limit,
    quietNs: options.quietFor,
    powerOnNs: options.powerOn,
    riseNs: options.riseTime,
    withholdAcksFrom: options.withholdAck,
    scenario,
    sweep: options.sweep,
    portability: options.portability,
    writeVcd: vcd?.write,
    signal: context.catchInterrupt(),
  });
  const problem = vcd?.close();
  const colour = output.text.isTTY === true && !process.env.NO_COLOR;
  const code = await output.finish([record], (records) =>
    records.map((each) => firmwareText(each, { colour, frames: options.frames })).join(''),
  );
  if (problem === undefined) return;
  context.stderr.write(`error: ${problem}\n`);
  if (code === EXIT.pass) context.setExitCode(EXIT.usage);
}

function readFirmware(path: string): Uint8Array {
  if (!existsSync(path)) throw new InputError(`${printable(path)}: no such file`);
  if (!statSync(path).isFile()) throw new InputError(`${printable(path)}: not a file`);
  return readBytes(path, FIRMWARE_FILE);
}

/** Lets commander name the option that a value was for. */
function argument<T>(parse: (text: string) => T): (text: string) => T {
  return (text) => {
    try {
      return parse(text);
    } catch (error) {
      throw error instanceof InputError ? new InvalidArgumentError(`${error.message}.`) : error;
    }
  };
}

/** A small bare number is in megahertz. */
function parseClock(text: string): number {
  const value = parseRate(text) ?? Number.NaN;
  const hz = value <= 100 && /^[\d.]+$/.test(text) ? value * 1e6 : value;
  if (hz >= 32e3 && hz <= 100e6) return Math.round(hz);
  throw new InputError(`"${printable(text, 30)}" is not a clock from 32kHz to 100MHz, such as 8MHz`);
}

function parseSpan(text: string): number {
  const ns = parseTime(text);
  if (ns === 0) throw new InputError('It must be more than 0');
  return ns;
}

function parsePast(text: string): number {
  const ns = parseTime(text.replace(/^-/, ''));
  if (ns > 0 && !text.startsWith('-'))
    throw new InputError("Give 0, or a time before the firmware's start, such as -20ms");
  return 0 - ns;
}

function parseOrdinal(text: string): number {
  if (/^[1-9]\d{0,8}$/.test(text)) return Number(text);
  throw new InvalidArgumentError('ACKs are counted from 1.');
}
