import { InputError } from '../../../spec/base/input-error.ts';
import { printable } from '../../../spec/base/printable.ts';
import { parseDuration } from '../../../spec/base/quantity.ts';

const LONGEST_NS = 3600e9;

/** Reads a simulated time such as `250ms` or `1.5s`, and gives nanoseconds. */
export function parseTime(text: string): number {
  const ns = parseDuration(text) ?? Number.NaN;
  if (ns >= 0 && ns <= LONGEST_NS) return Math.round(ns);
  throw new InputError(`"${printable(text, 30)}" is not a time such as 250ms or 1.5s, of an hour at most`);
}
