import { InputError } from '../../../spec/base/input-error.ts';
import { LINE_NAMES, type LineName } from '../../monitor/lines.ts';
import { type Board, type BoardPin, findPin } from '../avr/boards/board.ts';

/** The board pins of CLK, DIO and, on a three-wire bus, STB. */
export type BusPins = readonly BoardPin[];

/** The pins that were named, in the order of `BusPins`. */
export function resolvePins(
  named: Readonly<Partial<Record<LineName, string>>>,
  board: Board,
  wires: number,
): (BoardPin | undefined)[] {
  const pins = LINE_NAMES.slice(0, wires).map((line) => {
    const name = named[line];
    return name === undefined ? undefined : findPin(board, name);
  });
  pins.forEach((pin, line) => {
    const first = pins.findIndex((other) => other?.name === pin?.name);
    if (pin && first < line)
      throw new InputError(`${LINE_NAMES[first]} and ${LINE_NAMES[line]} are both on ${pin.name}`);
  });
  return pins;
}

export function pinsByLine(pins: BusPins): Record<string, string> {
  return Object.fromEntries(pins.map((pin, line) => [LINE_NAMES[line], pin.name]));
}

/** As `--pins` takes them. */
export function pinsText(pins: BusPins): string {
  return pins.map((pin, line) => `${LINE_NAMES[line]}=${pin.name}`).join(',');
}
