import type { ChipState } from '../../../model/chip-state.ts';
import type { BodyJournal } from '../../../model/frame.ts';
import type { BusFrame, Ending } from '../../monitor/bus-frame.ts';
import type { View } from '../display/view.ts';
import type { Violation } from './finding-log.ts';
import type { ParsedFrame } from './frame-parser.ts';

/** The display in one state of the chip, whatever values the RAM holds. */
export interface DisplayState {
  readonly view: View;
  /** The open points that the picture depends on. */
  readonly points: readonly string[];
  /** The cells that are scanned, with the display on, and have never been written. */
  readonly unwritten: readonly number[];
  /** How many grids the mode scans, where that is known. */
  readonly grids: number | undefined;
}

export interface FrameEffect {
  readonly parsed: ParsedFrame;
  /** Absent when the frame is not for this chip. */
  readonly shown: DisplayState | undefined;
  /** Set when the frame lowers the brightness code and so makes the display brighter. */
  readonly fade?: Violation | undefined;
}

/** What a frame did, in a form that holds for every frame that differs from it only in its data bytes. */
export class CachedFrame {
  readonly effect: FrameEffect;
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
  /** The address counter after the frame, or -1 if the frame changes neither that nor the RAM. */
  private readonly pointer: number;

  /** `journal` and `state` are as the model left them after `frame`. */
  constructor(frame: BusFrame, restarted: boolean, journal: BodyJournal, state: ChipState, effect: FrameEffect) {
    const { command, refusedAt } = effect.parsed;
    this.effect = effect;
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

  matches({ bytes, acks, ending, cut }: BusFrame, restarted: boolean): boolean {
    return (
      bytes.length === this.length &&
      acks === this.acks &&
      ending === this.ending &&
      (cut !== undefined) === this.isCut &&
      restarted === this.restarted &&
      this.findSpareBits(bytes) === this.firstWithSpareBits
    );
  }

  /** Writes a matching frame's data to the cells that the cached frame wrote. */
  write(bytes: readonly number[], state: ChipState): void {
    const { cells, headLength, pointer } = this;
    if (pointer < 0) return;
    state.pointer = pointer;
    for (let at = 0; at < cells.length; at++) {
      const cell = cells[at] as number;
      if (cell >= 0) state.ram[cell] = bytes[headLength + at] as number;
    }
  }

  /** Setting a bit that has no pin is the only violation that depends on the data, so a match must agree on it. */
  private findSpareBits(bytes: readonly number[]): number {
    const { spareBits, headLength } = this;
    let at = 0;
    while (at < spareBits.length && ((bytes[headLength + at] as number) & (spareBits[at] as number)) === 0) at++;
    return at;
  }
}
