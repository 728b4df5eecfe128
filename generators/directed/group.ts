import type { Stream } from '../../spec/bus/stream.ts';
import type { Target } from '../target.ts';

export const LEVELS = ['quick', 'standard', 'thorough'] as const;
export type Level = (typeof LEVELS)[number];

/** Directed streams with one aim. They depend on no seed. */
export interface Group {
  readonly name: string;
  /** The least level that runs it. */
  readonly from: Level;
  /** It is short enough to repeat, so a brightness just outside its band can be told from jitter. */
  readonly weighsCloseCalls?: boolean;
  /** It does nothing but write and look, so an LED that fails here would fail everywhere. */
  readonly mapsLeds?: boolean;
  /** None where the chip or the device lacks what it tests. */
  streams(target: Target, level: Level): Stream[];
}
