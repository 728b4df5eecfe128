import type { ReferenceModel } from '../../../model/reference-model.ts';

/** What a chip in some state shows, whatever values its RAM holds. Each list has one mask a grid. */
export interface View {
  /** Lit even with an empty RAM. */
  readonly glowing: readonly number[];
  /** Lit where the RAM has a 1. */
  readonly following: readonly number[];
  readonly unknown: readonly number[];
  readonly on: boolean | null;
  readonly brightness: number | null;
  /** Equal for two views that look the same when the same LEDs are lit. */
  readonly outline: string;
}

/** Looks at the model once, as `picture` does, and leaves it as that look does. */
export function viewOf(model: ReferenceModel): View {
  const { state, chip } = model;
  const undo = state.checkpoint();
  const ram = state.ram.slice();
  state.ram.fill(0);
  const glowing = model.picture().lit;
  undo();
  state.ram.fill(0xff);
  const { lit: following, known } = model.picture();
  state.ram.set(ram);
  const pins = chip.spec['x-display'].segments.reduce((mask, pin, bit) => mask | (pin ? 1 << bit : 0), 0);
  const unknown = known.map((mask) => ~mask & pins);
  const { on, brightness } = model;
  return { glowing, following, unknown, on, brightness, outline: `${on} ${brightness} ${unknown}` };
}
