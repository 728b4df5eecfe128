import { range } from '../../../generators/patterns.ts';
import type { ChipSpec } from '../../../spec/chip-spec.ts';
import { type Mutation, mutation } from './mutation.ts';

type Layout = NonNullable<ChipSpec['x-display']['layouts']>[string];

/** RAM bits that reach the wrong LEDs, or none. */
export function ramMapMutations(spec: ChipSpec): Mutation[] {
  const { segments, grids } = spec['x-display'];
  const { bytes, bytesPerGrid } = spec['x-ram'];
  const row = range(8 * bytesPerGrid).map((bit) => segments[bit] ?? null);
  const rewired = row.map((pin, bit) =>
    mutation(
      pin ? `ram.${pin}-dead` : `ram.bit${bit}-wired`,
      pin ? `${pin} never lights` : `Bit ${bit} of each grid, which has no pin, lights a segment`,
      (copy) => {
        copy['x-display'].segments = row.with(bit, pin ? null : `bit ${bit}`);
      },
    ),
  );
  return [
    ...rewired,
    mutation('ram.last-grid-dead', `Grid ${grids} is never scanned`, (copy) => {
      copy['x-display'].grids--;
    }),
    mutation('ram.last-cell-missing', `The RAM has ${bytes - 1} bytes`, (copy) => {
      copy['x-ram'].bytes--;
    }),
    mutation('ram.bytes-per-grid', `Each grid takes ${bytesPerGrid === 1 ? 'two bytes' : 'one byte'}`, (copy) => {
      copy['x-ram'].bytesPerGrid = bytesPerGrid === 1 ? 2 : 1;
    }),
  ];
}

export function switchMutations(spec: ChipSpec): Mutation[] {
  return Object.keys(spec['x-display'].litWhen).map((setting) =>
    mutation(`switch.${setting}-not-wired`, `The display is lit whatever ${setting} is`, (copy) => {
      delete copy['x-display'].litWhen[setting];
    }),
  );
}

/** A layout with a grid or a segment too many or too few. */
export function layoutMutations(spec: ChipSpec): Mutation[] {
  const { layoutBy, layouts = {}, grids: most, segments } = spec['x-display'];
  return Object.entries(layouts).flatMap(([value, { grids = most, hides = [] }]) => {
    const alter = (name: string, description: string, change: Layout): Mutation =>
      mutation(`layout.${value}.${name}`, `With ${layoutBy} ${value}, ${description}`, (copy) => {
        copy['x-display'].layouts = { ...layouts, [value]: { grids, hides, ...change } };
      });
    const lastShown = segments.flatMap((pin) => (pin === null || hides.includes(pin) ? [] : [pin])).slice(-1);
    return [
      ...[grids - 1, grids + 1]
        .filter((count) => count <= most)
        .map((count) => alter(`grids-${count}`, `${count} grids are scanned, not ${grids}`, { grids: count })),
      ...hides.map((pin) => alter(`${pin}-shown`, `${pin} is shown`, { hides: hides.filter((each) => each !== pin) })),
      ...lastShown.map((pin) => alter(`${pin}-hidden`, `${pin} is not shown`, { hides: [...hides, pin] })),
    ];
  });
}
