import { CORNER_VALUES, counting, range, reveal } from '../patterns.ts';
import { type Pattern, StreamBuilder } from '../stream-builder.ts';
import type { GroupStreams } from './group.ts';

/** Every value in every cell, lowest address first, through each layout that shows more of it. */
export const everyValue: GroupStreams = (target, level) => {
  const { legalFrames, chip } = target;
  const [widest = 0, ...others] = legalFrames.views;
  const cellsIn = (view: number): number => chip.layouts[view]?.filter(Boolean).length ?? 0;
  const seen = new Array<number>(chip.ramBytes).fill(0);
  return [widest, ...others.toSorted((a, b) => cellsIn(b) - cellsIn(a))].map((view) => {
    const layout = chip.layouts[view] ?? [];
    const addsCell = layout.some((bits, cell) => bits !== 0 && seen[cell] === 0);
    const added = layout.reduce((all, bits, cell) => (bits & ~(seen[cell] as number) ? all | bits : all), 0);
    for (const [cell, bits] of layout.entries()) seen[cell] = (seen[cell] as number) | bits;
    // The low n bits of `counting` take all their values in 2^n steps.
    const steps = addsCell || level === 'thorough' ? 256 : 1 << (32 - Math.clz32(added));
    const builder = new StreamBuilder(target).setUp(view);
    for (const step of range(steps)) builder.fill(counting(step)).look();
    return builder.requests;
  });
};

/** Each cell takes all 256 values in 256 steps, each beside itself, beside its complement and after its complement. */
function mirrored(step: number): Pattern {
  const even = (step & ~1) * 0x2d;
  // Cells 3 and 4 take the complement of the rest. Both are needed, as some chips show only every other cell.
  return (cell) => ((cell === 3 || cell === 4) === (step % 2 === 0) ? even : ~even) & 0xff;
}

/** Writes every value as `everyValue` does not: a frame for each cell, highest address first, in fixed mode, on a dark display. */
export const everyValueBackwards: GroupStreams = (target, level) => {
  const { goals, legalFrames, chip } = target;
  const mode = goals.fixed ?? goals.writable;
  const cells = range(chip.ramBytes).toReversed();
  return legalFrames.views.slice(0, level === 'thorough' ? undefined : 1).map((view) => {
    const builder = new StreamBuilder(target).setUp(view);
    for (const step of range(256)) {
      if (!builder.reach(mode.and(goals.dark))) builder.reach(mode);
      for (const cell of cells) builder.write(cell, [mirrored(step)(cell)]);
      builder.reach(goals.litAt(legalFrames.middleCode));
      builder.look();
    }
    return builder.requests;
  });
};

/** Corner values side by side, and one after the other in the same cell. */
export const valuePairs: GroupStreams = (target) => {
  const builder = new StreamBuilder(target).setUp();
  const values = CORNER_VALUES.slice(0, 10);
  for (const even of values) for (const odd of values) builder.fill((cell) => (cell % 2 ? odd : even)).look();
  return [builder.requests];
};

/** Data that would be a command if it came first: sent while lit, and while dark. */
export const commandsAsData: GroupStreams = (target, level) => {
  const { goals, legalFrames, chip } = target;
  const heads = [...legalFrames.settingFrames.map(({ bytes }) => bytes), ...legalFrames.writeHeads.slice(0, 2)];
  const values = [...new Set([...heads, legalFrames.keyRead?.bytes ?? []].flat())];
  const fills = range(Math.ceil(values.length / chip.ramBytes));
  const dark = goals.dark.and(goals.writable);
  const builder = new StreamBuilder(target).setUp();
  for (const nth of level === 'quick' ? fills.slice(0, 3) : fills) {
    const pattern: Pattern = (cell) => values[(nth * chip.ramBytes + cell) % values.length] as number;
    builder.fill(pattern).look();
    if (builder.reach(dark)) builder.fill(counting(0)).fill(pattern).look().light().look();
  }
  if (level === 'quick' || !builder.reach(dark)) return [builder.requests];
  // The pass through every value lights the display before each look, and would not see a value that lit it.
  for (const value of values) builder.fill(() => value);
  return [reveal(builder.fill(counting(0))).requests];
};
