import { existsSync, statSync } from 'node:fs';
import { type Command, Option } from 'commander';
import { FIRMWARE_FILE } from '../../../spec/base/file-kinds.ts';
import { InputError } from '../../../spec/base/input-error.ts';
import { printable } from '../../../spec/base/printable.ts';
import { parseRate } from '../../../spec/base/quantity.ts';
import { BOARDS, type BoardId } from '../../cosim/avr/boards/board.ts';
import { judgeFirmware } from '../../cosim/avr/judge-firmware.ts';
import { nearby } from '../../node/native/locate.ts';
import { readBytes } from '../../node/read-text.ts';
import type { CommandContext } from '../command.ts';
import { simulate } from '../simulate.ts';
import { addSimulationOptions, argument, type SimulationOptions } from '../simulation-options.ts';

interface Options extends SimulationOptions {
  readonly board: BoardId;
  readonly clock?: number;
}

export function define(command: Command, context: CommandContext): void {
  command
    .argument('<chip>', 'a chip id or a spec file')
    .argument('<file>', 'the firmware, as Intel HEX or ELF')
    .addOption(new Option('--board <board>', 'what it runs on').choices(Object.keys(BOARDS)).default('uno'))
    .option('--clock <rate>', "the CPU's clock, such as 8MHz (default: 16MHz)", argument(parseClock));
  const help = { pins: 'STB=D10,CLK=D9,DIO=D8', limit: '5s after the first byte', quietFor: '2.5s' };
  addSimulationOptions(command, help).action((chip: string, file: string, options: Options) => {
    const firmware = { name: file, bytes: readFirmware(file) };
    return simulate(chip, [file], options, context, (spec, shared) =>
      judgeFirmware(spec, firmware, { ...shared, board: options.board, clockHz: options.clock, nameLine: nearby }),
    );
  });
}

function readFirmware(path: string): Uint8Array {
  if (!existsSync(path)) throw new InputError(`${printable(path)}: no such file`);
  if (!statSync(path).isFile()) throw new InputError(`${printable(path)}: not a file`);
  return readBytes(path, FIRMWARE_FILE);
}

/** A small bare number is in megahertz. */
function parseClock(text: string): number {
  const value = parseRate(text) ?? Number.NaN;
  const hz = value <= 100 && /^[\d.]+$/.test(text) ? value * 1e6 : value;
  if (hz >= 32e3 && hz <= 100e6) return Math.round(hz);
  throw new InputError(`"${printable(text, 30)}" is not a clock from 32kHz to 100MHz, such as 8MHz`);
}
