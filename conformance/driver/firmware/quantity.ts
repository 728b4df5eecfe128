import { InputError } from '../../../spec/base/input-error.ts';
import { printable } from '../../../spec/base/printable.ts';

const NANOSECONDS = new Map(Object.entries({ us: 1e3, µs: 1e3, ms: 1e6, s: 1e9 }));
const HERTZ = new Map(Object.entries({ '': 1, hz: 1, k: 1e3, khz: 1e3, m: 1e6, mhz: 1e6 }));
const LONGEST_NS = 3600e9;

function scaled(text: string, units: ReadonlyMap<string, number>): number {
  const [, number, unit = ''] = /^(\d+\.?\d*|\.\d+)\s*(\p{L}*)$/u.exec(text.trim().toLowerCase()) ?? [];
  return Number(number) * (units.get(unit) ?? Number.NaN);
}

/** `250ms` or `1.5s`, in nanoseconds. */
export function parseTime(text: string): number {
  const ns = text.trim() === '0' ? 0 : scaled(text, NANOSECONDS);
  if (ns <= LONGEST_NS) return Math.round(ns);
  throw new InputError(`"${printable(text, 30)}" is not a time such as 250ms or 1.5s, of an hour at most`);
}

/** `8MHz` or `8000000`, in hertz. A small bare number is in megahertz. */
export function parseClock(text: string): number {
  const value = scaled(text, HERTZ);
  const hz = value <= 100 && /^[\d.]+$/.test(text) ? value * 1e6 : value;
  if (hz >= 32e3 && hz <= 100e6) return Math.round(hz);
  throw new InputError(`"${printable(text, 30)}" is not a clock from 32kHz to 100MHz, such as 8MHz`);
}
