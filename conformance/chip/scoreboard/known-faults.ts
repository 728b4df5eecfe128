import { wrongLeds } from '../../../spec/bus/led-masks.ts';
import type { Mismatch } from './mismatch.ts';

/** The LEDs and levels that are already reported as wrong. The scoreboard masks them, so that other faults can show. */
export class KnownFaults {
  private readonly leds: number[] = [];
  private readonly levels = new Map<number, number>();

  get hasLeds(): boolean {
    return this.leds.some(Boolean);
  }

  /** The mask of the wrong LEDs on a grid. */
  ledsOn(grid: number): number {
    return this.leds[grid] ?? 0;
  }

  /** Whether the code is known to give this wrong level. Any other wrong level at that code is a further fault. */
  hasLevel(code: number, level: number, tolerance: number): boolean {
    return Math.abs(level - (this.levels.get(code) ?? Number.NaN)) <= tolerance;
  }

  add({ divergence, measured }: Mismatch): void {
    if (measured && !this.levels.has(measured.code)) this.levels.set(measured.code, measured.level);
    if (divergence.kind !== 'lit') return;
    for (const [grid, mask] of wrongLeds(divergence).entries()) this.leds[grid] = this.ledsOn(grid) | mask;
  }
}
