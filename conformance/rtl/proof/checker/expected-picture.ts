import { range } from '../../../../generators/patterns.ts';
import { type Aig, type Bit, FALSE, not } from '../logic/aig.ts';
import type { KnownState } from './known-state.ts';

/** What a look must show of one LED. Neither holds where the model does not know. */
export interface ExpectedLed {
  readonly lit: Bit;
  readonly dark: Bit;
}

/** The model's `pictureOf` as logic: a row of `segs` LEDs for each grid. */
export function expectedPicture(aig: Aig, state: KnownState, segs: number): ExpectedLed[][] {
  const { chip } = state;
  const isOff = not(state.mayHold(chip.litWhen));
  const layouts = chip.layouts.flatMap((layout, value) =>
    layout ? [{ layout, isShown: aig.and(state.mustHold(chip.litWhen), state.is(chip.layoutBy, value)) }] : [],
  );
  return range(chip.grids).map((grid) =>
    range(segs).map((seg) => {
      const open = chip.triggersOn('look').filter(({ reach }) => reach.everything || (reach.shown >> seg) & 1);
      const isSure = not(aig.any(...open.map(({ guard }) => state.mayHold(guard))));
      const cell = seg < 8 * chip.bytesPerGrid ? grid * chip.bytesPerGrid + (seg >> 3) : -1;
      const where = (wired: number): Bit =>
        aig.any(
          ...layouts
            .filter(({ layout }) => (((layout[cell] ?? 0) >> (seg & 7)) & 1) === wired)
            .map((each) => each.isShown),
        );
      const shows = aig.and(where(1), state.cells[cell]?.known.now ?? FALSE);
      const value = state.cells[cell]?.bits[seg & 7]?.now ?? FALSE;
      return {
        lit: aig.all(isSure, shows, value),
        dark: aig.and(isSure, aig.any(isOff, where(0), aig.and(shows, not(value)))),
      };
    }),
  );
}
