import { InputError } from '../../../spec/base/input-error.ts';
import { printable } from '../../../spec/base/printable.ts';
import { parseDuration, parseRate } from '../../../spec/base/quantity.ts';

const LONGEST_NS = 3600e9;

/** `250ms` or `1.5s` of simulated time, in nanoseconds. */
export function parseTime(text: string): number {
  const ns = parseDuration(text) ?? Number.NaN;
  if (ns >= 0 && ns <= LONGEST_NS) return Math.round(ns);
  throw new InputError(`"${printable(text, 30)}" is not a time such as 250ms or 1.5s, of an hour at most`);
}

/** `8MHz` or `8000000`, in hertz. A small bare number is in megahertz. */
export function parseClock(text: string): number {
  const value = parseRate(text) ?? Number.NaN;
  const hz = value <= 100 && /^[\d.]+$/.test(text) ? value * 1e6 : value;
  if (hz >= 32e3 && hz <= 100e6) return Math.round(hz);
  throw new InputError(`"${printable(text, 30)}" is not a clock from 32kHz to 100MHz, such as 8MHz`);
}
