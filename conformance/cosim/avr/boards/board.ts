import { InputError } from '../../../../spec/base/input-error.ts';
import { printable } from '../../../../spec/base/printable.ts';
import { ATMEGA328P } from './atmega328p.ts';
import { ATMEGA2560 } from './atmega2560.ts';
import type { Processor } from './processor.ts';

export type BoardId = 'uno' | 'nano' | 'mega';

export interface Board {
  readonly id: BoardId;
  readonly title: string;
  readonly processor: Processor;
  readonly clockHz: number;
  /** The port name of each Arduino pin, D0 first. */
  readonly digital: readonly string[];
  /** The Arduino number of A0. */
  readonly firstAnalog: number;
}

export interface BoardPin {
  /** The label on the board, such as `D8` or `A4`, or the port name of a pin that has no label. */
  readonly name: string;
  readonly port: string;
  readonly bit: number;
}

/** `B0-2 E5` is PB0, PB1, PB2 and PE5. A range may run downwards. */
function portNames(ranges: string): string[] {
  return ranges.split(' ').flatMap((range) => {
    const [first, last] = [Number(range[1]), Number(range.at(-1))];
    const step = Math.sign(last - first);
    return Array.from({ length: Math.abs(last - first) + 1 }, (_, at) => `P${range[0]}${first + at * step}`);
  });
}

const SMALL = { processor: ATMEGA328P, clockHz: 16e6, digital: portNames('D0-7 B0-5 C0-5'), firstAnalog: 14 };

export const BOARDS: Readonly<Record<BoardId, Board>> = {
  uno: { id: 'uno', title: 'Arduino Uno', ...SMALL },
  nano: { id: 'nano', title: 'Arduino Nano', ...SMALL },
  mega: {
    id: 'mega',
    title: 'Arduino Mega 2560',
    processor: ATMEGA2560,
    clockHz: 16e6,
    digital: portNames('E0-1 E4-5 G5 E3 H3-6 B4-7 J1-0 H1-0 D3-0 A0-7 C7-0 D7 G2-0 L7-0 B3-0 F0-7 K0-7'),
    firstAnalog: 54,
  },
};

export function pinAt(board: Board, port: string, bit: number): BoardPin {
  const number = board.digital.indexOf(`P${port}${bit}`);
  if (number < 0) return { name: `P${port}${bit}`, port, bit };
  return { name: number < board.firstAnalog ? `D${number}` : `A${number - board.firstAnalog}`, port, bit };
}

/** Takes `D8`, `8`, `A4`, `PB0`, or a function such as `SDA` or `MOSI`, in any letter case. */
export function findPin(board: Board, name: string): BoardPin {
  const { twi, spi, ports } = board.processor;
  const word = name.trim().toUpperCase();
  const [, kind, number] = /^([AD]?)(\d+)$/.exec(word) ?? [];
  const portName =
    number === undefined
      ? (new Map(Object.entries({ ...twi, ...spi })).get(word) ?? word)
      : board.digital[Number(number) + (kind === 'A' ? board.firstAnalog : 0)];
  const [, port, bit] = /^P([A-L])([0-7])$/.exec(portName ?? '') ?? [];
  if (port !== undefined && port in ports) return pinAt(board, port, Number(bit));
  const lastAnalog = board.digital.length - board.firstAnalog - 1;
  throw new InputError(
    `the ${board.title} has no digital pin "${printable(name, 20)}". ` +
      `Use D0 to D${board.firstAnalog - 1}, A0 to A${lastAnalog}, or a port name such as PB0.`,
  );
}
