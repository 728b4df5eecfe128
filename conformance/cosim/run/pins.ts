import { InputError } from '../../../spec/base/input-error.ts';
import type { ChipSpec } from '../../../spec/chip-spec.ts';
import { parsePinList } from '../../driver/pin-list.ts';
import { LINE_NAMES } from '../../monitor/lines.ts';

/** The host's names for the pins of CLK, DIO and, on a three-wire bus, STB. */
export type BusPins = readonly string[];

/** The same, with a gap for each pin that is not known. */
export type PartialPins = readonly (string | undefined)[];

/** Reads the value of `--pins`. `pinNamed` gives the host's own name for each pin. */
export function resolvePins(spec: ChipSpec, list: string, pinNamed: (name: string) => string): PartialPins {
  const named = parsePinList(spec, list);
  const pins = LINE_NAMES.slice(0, spec['x-bus'].wires).map((line) => named[line] && pinNamed(named[line]));
  pins.forEach((pin, line) => {
    const first = pins.indexOf(pin);
    if (pin && first < line) throw new InputError(`${LINE_NAMES[first]} and ${LINE_NAMES[line]} are both on ${pin}`);
  });
  return pins;
}

/** Writes the pins as `--pins` takes them. */
export function pinsText(pins: BusPins): string {
  return pins.map((pin, line) => `${LINE_NAMES[line]}=${pin}`).join(',');
}
