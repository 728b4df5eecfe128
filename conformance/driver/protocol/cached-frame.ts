import type { ChipState } from '../../../model/chip-state.ts';
import type { BodyJournal } from '../../../model/frame.ts';
import type { BusFrame, Ending } from '../../monitor/bus-frame.ts';
import type { View } from '../display/view.ts';
import type { Violation } from './finding-log.ts';
import type { FrameReading } from './frame-reader.ts';

/** What a look at the display finds. */
export interface CachedPicture {
  readonly view: View;
  /** The points that it leans on. */
  readonly points: readonly string[];
  /** The cells that are scanned, with the display on, and have never been written. */
  readonly unwritten: readonly number[];
  /** How many grids the mode scans, where that is known. */
  readonly grids: number | undefined;
}

/** What comes of one frame. */
export interface CachedStep {
  readonly reading: FrameReading;
  /** Absent when the frame is not for this chip. */
  readonly look: CachedPicture | undefined;
  readonly fade: Violation | undefined;
}

/** A frame that has just been through the model, and the state that it left. */
export interface Example {
  readonly frame: BusFrame;
  readonly restarted: boolean;
  readonly journal: BodyJournal;
  readonly state: ChipState;
}

/** What a frame did, in a form that holds for every frame with the same head that differs only in its data. */
export class CachedFrame {
  readonly step: CachedStep;
  private readonly length: number;
  private readonly acks: string;
  private readonly ending: Ending;
  private readonly isCut: boolean;
  private readonly restarted: boolean;
  private readonly headLength: number;
  /** For each byte of data: its cell or -1, and its bits that have no pin. */
  private readonly cells: readonly number[];
  private readonly spareBits: readonly number[];
  private readonly firstWithSpareBits: number;
  /** Where it leaves the address counter; -1 when it changes neither that nor the RAM. */
  private readonly pointer: number;

  constructor({ frame, restarted, journal, state }: Example, step: CachedStep) {
    const { command, refusedAt } = step.reading;
    this.step = step;
    this.length = frame.bytes.length;
    this.acks = frame.acks;
    this.ending = frame.ending;
    this.isCut = frame.cut !== undefined;
    this.restarted = restarted;
    this.headLength = command?.bytes.length ?? 0;
    this.cells = journal.cells.slice();
    this.spareBits = journal.cells.map((cell) => ~(state.chip.wired[cell] ?? 0xff));
    this.firstWithSpareBits = this.findSpareBits(frame.bytes);
    this.pointer = journal.addressed && refusedAt < 0 ? state.pointer : -1;
  }

  covers({ bytes, acks, ending, cut }: BusFrame, restarted: boolean): boolean {
    return (
      bytes.length === this.length &&
      acks === this.acks &&
      ending === this.ending &&
      (cut !== undefined) === this.isCut &&
      restarted === this.restarted &&
      this.findSpareBits(bytes) === this.firstWithSpareBits
    );
  }

  /** Puts a covered frame's data where the example's went. */
  write(bytes: readonly number[], state: ChipState): void {
    const { cells, headLength, pointer } = this;
    if (pointer < 0) return;
    state.pointer = pointer;
    for (let at = 0; at < cells.length; at++) {
      const cell = cells[at] as number;
      if (cell >= 0) state.ram[cell] = bytes[headLength + at] as number;
    }
  }

  /** Spare bits are the one fault that lies in the data. */
  private findSpareBits(bytes: readonly number[]): number {
    const { spareBits, headLength } = this;
    let at = 0;
    while (at < spareBits.length && ((bytes[headLength + at] as number) & (spareBits[at] as number)) === 0) at++;
    return at;
  }
}
