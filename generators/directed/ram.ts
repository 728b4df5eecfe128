import { complement, counting, flipped, prepared, range } from '../patterns.ts';
import { StreamBuilder } from '../stream-builder.ts';
import type { GroupStreams } from './group.ts';

/** This many writes wrap an eight-bit counter. */
const HAMMER_WRITES = 259;

/** Uses no burst and no default, so that what fails here is the RAM or its wiring. */
export const ledMap: GroupStreams = (target, level) => {
  // Solid fills, then the bits of each LED's own number: no two LEDs get the same sequence.
  const solid = [0xff, 0x55, 0x33, 0x0f].map((value) => (): number => value);
  const addressBits = range(Math.ceil(Math.log2(target.chip.ramBytes)));
  const byCell = addressBits.map((bit) => (cell: number) => -((cell >> bit) & 1));
  const patterns = [...solid, ...byCell].flatMap((pattern) => [pattern, complement(pattern)]);
  return target.legalFrames.views.map((view, rank) => {
    const builder = new StreamBuilder(target).setUp(view);
    const shown = rank > 0 && level === 'quick' ? patterns.slice(0, 4) : patterns;
    for (const pattern of shown) builder.fillSingly(pattern).look();
    return builder.requests;
  });
};

/** March C-: each cell rises and falls, in both address orders, with the whole RAM watched after each write. */
export const march: GroupStreams = (target, level) => {
  const up = range(target.chip.ramBytes);
  const down = up.toReversed();
  const builder = new StreamBuilder(target).setUp().fill(() => 0);
  for (const cells of level === 'quick' ? [up, down] : [up, up, down, down, up, down, down, up]) {
    for (const cell of cells) builder.flip(cell).look();
  }
  return [builder.requests];
};

/** Orders of the items in which, between them, every item comes straight after every other. */
export function zigzagsOver(items: readonly number[]): number[][] {
  // The zigzags 0, 1, -1, 2, -2... from each point of an even ring take every step in each direction once.
  const ring = items.length + (items.length % 2);
  return range(ring).map((start) =>
    range(ring).flatMap((step) => items[(ring + start + (step % 2 ? (step + 1) / 2 : -step / 2)) % ring] ?? []),
  );
}

/** Every cell written straight after every other, in each addressing mode. No write is overwritten before it is seen. */
export const addressPairs: GroupStreams = (target) => {
  const { chip, goals } = target;
  const zigzags = zigzagsOver(range(chip.ramBytes));
  const builder = prepared(target);
  for (const mode of goals.fixed ? [goals.writable, goals.fixed] : [goals.writable]) {
    builder.reach(mode);
    for (const cells of zigzags) {
      for (const cell of cells) builder.flip(cell);
      builder.look();
    }
  }
  return [builder.requests];
};

/** Many writes in a row to each cell, which may leak into the others. */
export const hammer: GroupStreams = (target) => {
  const builder = prepared(target);
  for (const cell of range(target.chip.ramBytes)) {
    for (let sent = 0; sent < HAMMER_WRITES; sent++) builder.flip(cell);
    builder.look();
  }
  return [builder.requests];
};

export const walkingBits: GroupStreams = (target) =>
  [0x00, 0xff].map((background) => {
    const builder = new StreamBuilder(target).setUp().fill(() => background);
    builder.state.layout?.forEach((shown, cell) => {
      for (let bit = 1; bit <= shown; bit <<= 1) if (shown & bit) builder.write(cell, [background ^ bit]).look();
      builder.write(cell, [background]);
    });
    return builder.requests;
  });

export const bursts: GroupStreams = (target, level) => {
  if (!target.bursts) return [];
  const { ramBytes } = target.chip;
  const builder = new StreamBuilder(target).setUp().fillSingly(counting(0));
  for (const start of range(ramBytes - 1)) {
    const room = ramBytes - start;
    for (const length of level === 'quick' ? [room] : range(room - 1, 2)) {
      const fresh = range(length, start).map((cell) => (flipped(builder, cell) ^ ((cell + length) << 3)) & 0xff);
      builder.write(start, fresh).look();
    }
  }
  // An address with no data changes nothing.
  for (const cell of range(ramBytes)) builder.frameIfHarmless(target.legalFrames.writeFrame(cell, []));
  return [builder.look().requests];
};

/** A march and the longest bursts again, where the layout with the most LEDs leaves the last cells out. */
export const hiddenCells: GroupStreams = (target) => {
  const { chip, legalFrames } = target;
  const [widest = 0, ...others] = legalFrames.views;
  const lastCellIn = (view: number): number => chip.layouts[view]?.findLastIndex(Boolean) ?? 0;
  const [deepest = widest] = others.toSorted((a, b) => lastCellIn(b) - lastCellIn(a));
  if (lastCellIn(deepest) <= lastCellIn(widest)) return [];
  const builder = new StreamBuilder(target).setUp(deepest).fill(() => 0);
  const cells = range(chip.ramBytes);
  for (const cell of [...cells, ...cells]) builder.flip(cell).look();
  for (const start of cells) builder.flip(start, chip.ramBytes - start).look();
  return [builder.requests];
};

/** Both addressing modes, and that each lasts across every other command. */
export const addressing: GroupStreams = (target, level) => {
  const { goals, legalFrames, chip } = target;
  if (!goals.fixed) return [];
  const builder = prepared(target);
  const cells = range(chip.ramBytes);
  builder.reach(goals.fixed);
  for (const order of [cells, cells.toReversed(), cells.map((cell) => (cell * 3 + 1) % chip.ramBytes)]) {
    for (const cell of order) builder.flip(cell);
    builder.look();
  }
  builder.fill(counting(1)).look().fill(counting(2)).look();
  const others = legalFrames.settingCommands.flatMap((frames) => (level === 'quick' ? frames.slice(-1) : frames));
  for (const [step, frame] of others.entries()) {
    builder.set(frame).fill(counting(step + 3));
    builder.light().look();
  }
  // An address with no data must not move where the next write lands.
  builder.frame(legalFrames.writeFrame(1, [])).flip(0).look();
  return [builder.requests];
};
