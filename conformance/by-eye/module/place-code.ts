import { NUMERALS, POINT } from '../../driver/display/font.ts';
import { type Place, POINT_AT } from './display-module.ts';
import type { Mark } from './readout.ts';
import type { Survey } from './survey.ts';

/** One of the chip's possible places, by its index, and the LEDs of it that the person was seen to read. */
export interface Match {
  readonly index: number;
  readonly place: Place;
  /** The shapes that were read there as they should be. */
  readonly shapes: readonly number[];
}

/** Gives each place a series of numbers by which it is known, even after one of them has been misread. */
export class PlaceCode {
  private readonly isMatrix: boolean;
  private readonly symbols: number;
  /** Places that outnumber the symbols must share some, so one more answer has to agree. */
  readonly answersToAgree: number;

  constructor({ kind, full }: Survey, places: number) {
    this.isMatrix = kind === 'matrix';
    this.symbols = this.isMatrix ? Number(full) + 1 : NUMERALS.length;
    this.answersToAgree = places > this.symbols ? 3 : 2;
  }

  /** A row's run of dots starts from each end in turn, so that columns on other pins than the first give no match. */
  shape(index: number, turn: number): number {
    const number = this.number(index, turn);
    if (this.isMatrix) return ((1 << number) - 1) << (turn % 2 === 0 ? 0 : this.symbols - 1 - number);
    return (NUMERALS[number] as number) | (hasPoint(index, turn) ? POINT : 0);
  }

  /** The place that fits the marks best. Its point counts only if it was seen both to light and to go out. */
  match(possible: readonly Place[], marks: readonly (Mark | undefined)[]): Match | undefined {
    const fits = possible.map((_, index) =>
      marks.flatMap((mark, turn) => (mark?.symbol === String(this.number(index, turn)) ? [turn] : [])),
    );
    const most = Math.max(...fits.map(({ length }) => length));
    const index = fits.findIndex(({ length }) => length === most);
    const isEnough = most >= this.answersToAgree && 2 * most > marks.filter(Boolean).length;
    if (!isEnough || fits.findLastIndex(({ length }) => length === most) !== index) return undefined;
    const place = possible[index] as Place;
    const turns = fits[index] as number[];
    const isSteady = most >= marks.filter(Boolean).length - 1 && new Set(turns.map((turn) => turn % 2)).size === 2;
    if (this.isMatrix && !isSteady) return undefined;
    const isPointSeen =
      turns.every((turn) => marks[turn]?.point === hasPoint(index, turn)) &&
      new Set(turns.map((turn) => hasPoint(index, turn))).size === 2;
    const shapes = turns.map((turn) => this.shape(index, turn));
    return { index, shapes, place: this.isMatrix || isPointSeen ? place : place.slice(0, POINT_AT) };
  }

  private number(index: number, turn: number): number {
    const { symbols } = this;
    // A step that shares no factor with the count of symbols takes each place through all of them.
    const step = symbols % 3 === 0 ? 1 : 3;
    return (index + 1 + turn * (step + Math.floor(index / symbols))) % symbols;
  }
}

function hasPoint(index: number, turn: number): boolean {
  return (index + turn) % 2 === 1;
}
