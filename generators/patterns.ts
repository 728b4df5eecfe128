import { soleValue } from '../model/settings.ts';
import { type Pattern, StreamBuilder } from './stream-builder.ts';
import type { Target } from './target.ts';

/** Values that designs tend to treat specially. */
export const CORNER_VALUES: readonly number[] = [
  0x00, 0xff, 0x55, 0xaa, 0x01, 0x80, 0x0f, 0xf0, 0xa5, 0x5a, 0x7f, 0xfe,
];

/**
 * Each cell takes all 256 values in 256 steps. It differs from its neighbours, and its lowest bit from the step before,
 * so that a lost or misplaced write shows even where few bits have an LED.
 */
export function counting(step: number): Pattern {
  return (cell) => (0x35 + step * 0x6b + cell * 0x25) & 0xff;
}

export function complement(pattern: Pattern): Pattern {
  return (cell) => ~pattern(cell);
}

/** A value that differs in every bit from what was last sent to the cell. */
export function flipped({ state }: StreamBuilder, cell: number): number {
  return ~(state.ram[cell] ?? 0) & 0xff;
}

/** Sets the chip up and writes a known picture to its lit display. */
export function prepare(builder: StreamBuilder, view?: number): StreamBuilder {
  return builder.setUp(view).fill(counting(0));
}

export function prepared(target: Target, view?: number): StreamBuilder {
  return prepare(new StreamBuilder(target), view);
}

/** Sets the power-on defaults by command, and makes the RAM writable. */
export function defaultsOf(builder: StreamBuilder): StreamBuilder {
  const { chip, goals } = builder.target;
  const atPowerOn = [chip.layoutBy, chip.brightnessBy, chip.fixedBy].flatMap((setting) => {
    const value = soleValue(chip.settings.atPowerOn[setting] ?? -1);
    return value === null ? [] : [goals.setting(setting, value)];
  });
  return builder.restate([goals.writable, ...atPowerOn]);
}

/** Looks, and if the RAM could not be seen, makes it visible and looks again. */
export function reveal(builder: StreamBuilder): StreamBuilder {
  const { goals } = builder.target;
  if (goals.dark.holds(builder.plannerState)) builder.look();
  builder.light();
  if (!builder.ramIsKnown) builder.fill(counting(builder.requests.length)).light();
  return builder.look();
}

export function range(length: number, first = 0): number[] {
  return Array.from({ length }, (_, at) => first + at);
}
