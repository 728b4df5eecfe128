import { after, replace, volatile } from '../alter.ts';
import { ACK, type Core } from '../cores/core.ts';
import type { PointId } from '../parts/part.ts';
import type { SerialChip } from '../pins/serial-chip.ts';

/** Randomises all the state that the spec lets one open point affect, and no other. */
export type OpenReach<C extends Core = Core> = (core: C, point: PointId, chip: SerialChip) => void;

export function whenMet(core: Core, point: PointId, effect: () => void): void {
  after(core, 'meet', (met) => {
    if (met === point) effect();
  });
}

/** Whether the point was met since the frame began. */
export function metInFrame(core: Core, point: PointId): () => boolean {
  const state = volatile(core, { met: false }, 'open');
  whenMet(core, point, () => {
    state.met = true;
  });
  return () => state.met;
}

/** Gives random values that change only when a frame ends, so that the display is steady between frames. */
export function steadyNoise(core: Core): (index: number) => number {
  let values: number[] = [];
  after(core, 'close', () => {
    values = [];
  });
  return (index) => {
    values[index] ??= core.dice.below(0x10000);
    return values[index];
  };
}

export const ram: OpenReach = (core, point) => {
  const met = metInFrame(core, point);
  after(core, 'close', () => {
    if (met()) core.scrambleRam();
  });
};

export const bytesRead: OpenReach = (core, point) => {
  const met = metInFrame(core, point);
  replace(core, 'transmit', (transmit) => {
    const byte = transmit();
    return met() ? core.dice.below(256) : byte;
  });
};

/** From the next frame until power is cycled, nothing that the chip shows or answers means anything. */
export const everything: OpenReach = (core, point, chip) => {
  const state = volatile(core, { met: false, armed: false, random: false });
  const noise = steadyNoise(core);
  whenMet(core, point, () => {
    state.met = true;
  });
  after(chip, 'endFrame', () => {
    state.armed = state.met;
  });
  after(core, 'open', () => {
    state.random = state.armed;
  });
  replace(core, 'receive', (receive, byte) => receive(byte) ^ (state.random && core.dice.oneIn(2) ? ACK : 0));
  replace(core, 'transmit', (transmit) => (state.random ? core.dice.below(256) : transmit()));
  replace(core, 'row', (row, grid) => (state.random ? noise(grid) : row(grid)));
  replace(core, 'isLit', (isLit) => (state.random ? noise(core.part.grids) % 4 > 0 : isLit()));
  replace(core, 'brightness', (brightness, level) => brightness(state.random ? noise(core.part.grids + 1) % 8 : level));
};
