import type { ReferenceModel } from '../../../model/reference-model.ts';

/** What a chip in some state shows, whatever values its RAM holds. Each list has one mask a grid. */
export interface View {
  /** The LEDs that are lit even with an empty RAM. */
  readonly alwaysLit: readonly number[];
  /** The LEDs that are lit if their RAM bit is 1. */
  readonly litByRam: readonly number[];
  readonly unknown: readonly number[];
  readonly on: boolean | null;
  readonly brightness: number | null;
  /** Two views with the same key and the same lit LEDs give the same picture. */
  readonly key: string;
}

/** This has the same effect on the model's state as one call of `model.picture()`. */
export function viewOf(model: ReferenceModel): View {
  const { state, chip } = model;
  const undo = state.checkpoint();
  const ram = state.ram.slice();
  state.ram.fill(0);
  const alwaysLit = model.picture().lit;
  undo();
  state.ram.fill(0xff);
  const { lit: litByRam, known } = model.picture();
  state.ram.set(ram);
  const pins = chip.spec['x-display'].segments.reduce((mask, pin, bit) => mask | (pin ? 1 << bit : 0), 0);
  const unknown = known.map((mask) => ~mask & pins);
  const { on, brightness } = model;
  return { alwaysLit, litByRam, unknown, on, brightness, key: `${on} ${brightness} ${unknown}` };
}
