import type { Chip } from '../../../model/chip.ts';
import type { DisplayPicture, DisplaySummary, Place } from '../../../reports/record/driver-record.ts';
import { textOf } from './font.ts';
import { type LoggedPicture, PictureHistory, VISIBLE_NS, withoutTransients } from './picture-history.ts';
import type { View } from './view.ts';
import { digitsOf, type WiringMap } from './wiring-map.ts';

/** Tracks what a chip shows, and keeps the earliest and the latest changes. */
export class DisplayLog {
  readonly wiring: WiringMap;
  /** The last frame that changed the picture or, if none has, the last frame for this chip. */
  lastChange: Place | undefined;
  wasEverOn: boolean;
  /** Until the display is first on: the RAM after the last write that left a bit set. */
  unlitRam: Uint8Array | undefined;
  private hasChanged = false;
  private view: View;
  private readonly lit: Uint16Array;
  private readonly changes: PictureHistory;
  /** The last picture of each pass over the RAM. A driver that sends a cell a frame shows half-drawn ones on the way. */
  private readonly drawn: PictureHistory;
  /** The next change is part of the same pass as the last one. */
  private isMidPass = false;
  private pass = 1;
  /** For each address, the pass in which it was last written. */
  private readonly passes = new Float64Array(256);
  private lastWriteNs = 0;
  private readonly bytesPerGrid: number;

  constructor({ grids, bytesPerGrid }: Chip, wiring: WiringMap, view: View, ram: Uint8Array) {
    this.bytesPerGrid = bytesPerGrid;
    this.wiring = wiring;
    this.view = view;
    this.wasEverOn = view.on === true;
    this.lit = new Uint16Array(grids);
    this.changes = new PictureHistory(grids);
    this.drawn = new PictureHistory(grids);
    this.light(this.lit, view, ram);
  }

  get picture(): DisplayPicture {
    return this.read(this.view, this.lit);
  }

  /** What the chip would show with this view and RAM. Nothing is logged. */
  peek(view: View, ram: Uint8Array): DisplayPicture {
    const lit = this.lit.slice();
    this.light(lit, view, ram);
    return this.read(view, lit);
  }

  /** Calls `update` for a frame. `address` is where the frame began to write the RAM, if it did. */
  afterFrame(view: View, ram: Uint8Array, place: Place, address: number | undefined): boolean {
    const changed = this.update(view, ram, place, address);
    if (changed || !this.hasChanged) this.lastChange = place;
    this.hasChanged ||= changed;
    this.wasEverOn ||= view.on === true;
    if (!this.wasEverOn && address !== undefined && ram.some(Boolean)) this.unlitRam = ram.slice();
    return changed;
  }

  /** Logs the picture if it has changed, and tells whether it has. */
  update(view: View, ram: Uint8Array, place: Place, address?: number): boolean {
    const { lit } = this;
    if (address !== undefined) this.noteWrite(address, place.timeNs);
    if (!this.light(lit, view, ram) && view.key === this.view.key) return false;
    this.view = view;
    this.changes.add(place, view, lit);
    // A change that is no write, such as that of the display's switch, always makes a picture of its own.
    this.drawn.add(place, view, lit, this.isMidPass && address !== undefined);
    this.isMidPass = true;
    return true;
  }

  /** A `brief` summary has no history. */
  summary(brief: boolean): DisplaySummary {
    const history = (brief ? [] : this.changes.list()).map((each) => ({ ...each.place, ...this.read(each, each.lit) }));
    return { wiring: this.wiring.name, final: this.picture, history, historyCapped: this.changes.capped };
  }

  /** The earliest and the latest pictures that the driver had finished drawing. */
  stablePictures(): LoggedPicture[] {
    return withoutTransients(this.drawn.list());
  }

  /** A pass ends at a pause, or when an address is written again. */
  private noteWrite(address: number, timeNs: number): void {
    if (this.passes[address] === this.pass || timeNs - this.lastWriteNs >= VISIBLE_NS) {
      this.pass++;
      this.isMidPass = false;
    }
    this.passes[address] = this.pass;
    this.lastWriteNs = timeNs;
  }

  /** Sets `lit`, and tells whether that changed it. */
  private light(lit: Uint16Array, { alwaysLit, litByRam }: View, ram: Uint8Array): boolean {
    const wide = this.bytesPerGrid === 2;
    let differences = 0;
    for (let grid = 0; grid < lit.length; grid++) {
      const data = wide ? (ram[2 * grid] as number) | ((ram[2 * grid + 1] as number) << 8) : (ram[grid] as number);
      const row = (alwaysLit[grid] as number) | (data & (litByRam[grid] as number));
      differences |= row ^ (lit[grid] as number);
      lit[grid] = row;
    }
    return differences !== 0;
  }

  private read(
    { unknown, on, brightness }: Pick<View, 'unknown' | 'on' | 'brightness'>,
    masks: ArrayLike<number>,
  ): DisplayPicture {
    const lit = Array.from(masks);
    const digits = digitsOf(this.wiring, lit, unknown);
    return { lit, unknown: [...unknown], on, brightness, digits, text: textOf(digits) };
  }
}
