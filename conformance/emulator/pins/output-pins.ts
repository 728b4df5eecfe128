import type { Part } from '../parts/part.ts';
import type { OutputPin } from '../pin-chip.ts';

/** SEG14 shares a pin with GRID5, SEG13 with GRID6 and SEG12 with GRID7, so the two numbers have this sum. */
const SHARED_SUM = 19;
const DP = 8;

export function keyLinesOf(part: Part): number {
  return part.keys.at(-1)?.line ?? 0;
}

/** The SEG pins in rising order, then the pins that are only ever a GRID. */
export function outputPinsOf(part: Part): OutputPin[] {
  const sharesPins = part.family === 'titan' && part.modes.length > 1;
  const pins: OutputPin[] = [];
  for (let seg = 1; part.segments >> (seg - 1) !== 0; seg++) {
    if (((part.segments >> (seg - 1)) & 1) === 0) continue;
    const grid = SHARED_SUM - seg;
    if (sharesPins && grid <= part.grids) pins.push({ name: `SEG${seg}/GRID${grid}`, seg, grid });
    else if (part.family === 'two-byte' && seg === DP) pins.push({ name: 'DP/KP', seg });
    else pins.push({ name: seg <= keyLinesOf(part) ? `SEG${seg}/KS${seg}` : `SEG${seg}`, seg });
  }
  for (let grid = 1; grid <= part.grids; grid++) {
    if (!pins.some((pin) => pin.grid === grid)) pins.push({ name: `GRID${grid}`, grid });
  }
  return pins;
}
