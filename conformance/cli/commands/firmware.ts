import { type Command, InvalidArgumentError, Option } from 'commander';
import { firmwareText } from '../../../reports/text/firmware-text.ts';
import { InputError } from '../../../spec/base/input-error.ts';
import { keysOf } from '../../../spec/chip-spec.ts';
import { BOARDS, type BoardId } from '../../cosim/avr/boards/board.ts';
import { loadFirmware } from '../../cosim/avr/image/load.ts';
import { judgeFirmware } from '../../cosim/run/judge-firmware.ts';
import { resolvePins } from '../../cosim/run/pins.ts';
import { loadScenario } from '../../cosim/run/scenario/parse.ts';
import { parseClock, parseTime } from '../../cosim/run/time-and-clock.ts';
import { parsePinList } from '../../driver/pin-list.ts';
import { loadSpec } from '../../node/load-spec.ts';
import type { CommandContext } from '../command.ts';
import { addDisplayOptions, checkedWiring, type DisplayOptions } from '../driver-options.ts';
import { addReportOptions, openReportOutput, type ReportOptions } from '../report-output.ts';
import { EXIT } from '../terminal.ts';
import { openVcdFile } from '../vcd-file.ts';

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
  const board = BOARDS[options.board];
  const pins = resolvePins(parsePinList(spec, options.pins ?? ''), board, spec['x-bus'].wires);
  const wiring = await checkedWiring(spec, options);
  const keys = keysOf(spec).map(({ name }) => name);
  if (options.sweep && keys.length === 0) throw new InputError(`--sweep: the ${spec.title} has no keys`);
  if (options.withholdAck && !spec['x-bus'].ack) throw new InputError(`--withhold-ack: the ${spec.title} has no ACK`);
  const scenario = options.scenario === undefined ? undefined : loadScenario(options.scenario, keys);
  const image = loadFirmware(file, board);
  const inputs = [chip, file, options.scenario, options.wiring];
  const output = await openReportOutput(options, context, inputs);
  const vcd = options.vcd === undefined ? undefined : await openVcdFile(options.vcd, inputs, options, context);
  const record = await judgeFirmware(spec, {
    name: file,
    image,
    board,
    clockHz: options.clock ?? board.clockHz,
    pins,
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
