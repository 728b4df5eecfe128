import type { SourceLocation } from '../../../reports/record/driver-record.ts';
import type { FirmwareRecord } from '../../../reports/record/firmware-record.ts';
import { InputError } from '../../../spec/base/input-error.ts';
import { printable } from '../../../spec/base/printable.ts';
import { sha256 } from '../../../spec/base/sha256.ts';
import type { ChipSpec } from '../../../spec/chip-spec.ts';
import type { DriverHost } from '../run/host.ts';
import { judgeDriver } from '../run/judge-driver.ts';
import type { DriverRunOptions } from '../run/run-options.ts';
import { avrRun } from './avr-run.ts';
import { BOARDS, type BoardId, findPin } from './boards/board.ts';
import { type FirmwareFile, parseFirmware } from './image/load.ts';
import { Machine } from './machine.ts';

export interface FirmwareOptions extends DriverRunOptions {
  /** Default: `uno`. */
  readonly board?: BoardId | undefined;
  /** Default: the board's own clock. */
  readonly clockHz?: number | undefined;
  /** Gives the record's name for a line of the debug data. Default: as the compiler wrote it. */
  readonly nameLine?: ((location: SourceLocation) => SourceLocation) | undefined;
}

/** Judges the bytes of an Intel HEX or ELF file by running them on a simulated board. `name` is for the record. */
export async function judgeFirmware(
  spec: ChipSpec,
  { name, bytes }: { readonly name: string; readonly bytes: Uint8Array },
  options: FirmwareOptions = {},
): Promise<FirmwareRecord> {
  const board = BOARDS[options.board ?? 'uno'];
  const { clockHz = board.clockHz, nameLine = (location) => location } = options;
  let image: FirmwareFile;
  try {
    image = parseFirmware(bytes, board);
  } catch (error) {
    throw error instanceof InputError ? new InputError(`${printable(name)}: ${error.message}`) : error;
  }
  const { sourceMap } = image;
  const host: DriverHost = {
    command: 'firmware',
    source: { name, format: image.format },
    platform: { board: board.title, clockHz, hash: sha256(image.flash) },
    locate: sourceMap && ((frames) => new Map(frames.map((frame) => [frame, sourceMap(Number(frame)).map(nameLine)]))),
    pinNamed: (pin) => findPin(board, pin).name,
    start(connection, onSerialByte) {
      const machine = new Machine(board, image, clockHz);
      machine.serial.onByteTransmit = onSerialByte;
      return avrRun(spec, machine, connection);
    },
  };
  return judgeDriver(spec, host, options);
}
