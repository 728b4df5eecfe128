import type { Chip } from '../../../model/chip.ts';
import type { DisplayPicture, DisplaySummary, Place } from '../../../reports/record/driver-record.ts';
import { textOf } from './font.ts';
import type { View } from './view.ts';
import { digitsOf, type WiringMap } from './wiring-map.ts';

const KEPT_AT_EACH_END = 250;
const KEPT = 2 * KEPT_AT_EACH_END;

/** Follows what a chip shows, and keeps the earliest and the latest changes. */
export class DisplayLog {
  private view: View;
  private readonly lit: Uint16Array;
  private changes = 0;
  /** By slot. The second half of the slots is a ring. */
  private readonly keptViews = new Array<View>(KEPT);
  private readonly keptPlaces = new Array<Place>(KEPT);
  private readonly keptLit: Uint16Array;
  private readonly bytesPerGrid: number;
  private readonly wiring: WiringMap;

  constructor({ grids, bytesPerGrid }: Chip, wiring: WiringMap, view: View, ram: Uint8Array) {
    this.bytesPerGrid = bytesPerGrid;
    this.wiring = wiring;
    this.view = view;
    this.lit = new Uint16Array(grids);
    this.keptLit = new Uint16Array(KEPT * grids);
    this.light(this.lit, view, ram);
  }

  get picture(): DisplayPicture {
    return this.read(this.view, this.lit);
  }

  /** What the chip would show, without taking it for a change. */
  peek(view: View, ram: Uint8Array): DisplayPicture {
    const lit = this.lit.slice();
    this.light(lit, view, ram);
    return this.read(view, lit);
  }

  /** Tells whether the picture has changed. */
  update(view: View, ram: Uint8Array, place: Place): boolean {
    const { lit, keptLit } = this;
    if (!this.light(lit, view, ram) && view.outline === this.view.outline) return false;
    const slot = slotOf(this.changes++);
    this.view = this.keptViews[slot] = view;
    this.keptPlaces[slot] = place;
    for (let grid = 0; grid < lit.length; grid++) keptLit[slot * lit.length + grid] = lit[grid] as number;
    return true;
  }

  /** A `brief` one has no history. */
  summary(brief: boolean): DisplaySummary {
    const { changes } = this;
    const grids = this.lit.length;
    const dropped = Math.max(0, changes - KEPT);
    const history = Array.from({ length: brief ? 0 : changes - dropped }, (_, at) => {
      const slot = slotOf(at < KEPT_AT_EACH_END ? at : at + dropped);
      const lit = this.keptLit.subarray(slot * grids, (slot + 1) * grids);
      return { ...(this.keptPlaces[slot] as Place), ...this.read(this.keptViews[slot] as View, lit) };
    });
    return { wiring: this.wiring.name, final: this.picture, history, historyCapped: dropped > 0 };
  }

  /** Sets `lit`, and tells whether that changed it. */
  private light(lit: Uint16Array, { glowing, following }: View, ram: Uint8Array): boolean {
    const wide = this.bytesPerGrid === 2;
    let differences = 0;
    for (let grid = 0; grid < lit.length; grid++) {
      const data = wide ? (ram[2 * grid] as number) | ((ram[2 * grid + 1] as number) << 8) : (ram[grid] as number);
      const row = (glowing[grid] as number) | (data & (following[grid] as number));
      differences |= row ^ (lit[grid] as number);
      lit[grid] = row;
    }
    return differences !== 0;
  }

  private read({ unknown, on, brightness }: View, masks: Uint16Array): DisplayPicture {
    const lit = Array.from(masks);
    const digits = digitsOf(this.wiring, lit, unknown);
    return { lit, unknown: [...unknown], on, brightness, digits, text: textOf(digits) };
  }
}

function slotOf(change: number): number {
  return Math.min(change, KEPT_AT_EACH_END) + ((change - Math.min(change, KEPT_AT_EACH_END)) % KEPT_AT_EACH_END);
}
