import { unitNs } from '../../../spec/base/quantity.ts';

const PLAIN = /^-?\d+(\.\d+)?(e[-+]?\d+)?$/i;
const NUMBER = /^([-+−]?)([\d.,][\d.,'\s]*)(e[-+]?\d+)?\s*(\p{L}*)$/iu;
const STAMP = /^(\d{4}-\d\d-\d\d)[T ](\d\d:\d\d:\d\d)(?:[.,](\d+))?\s*(Z|[+-]\d\d:?\d\d)?$/;
/** A count of seconds this large is a date, and leaves a float too few digits for the nanoseconds. */
export const EPOCH_SECONDS = 1e6;

export type DecimalMark = '.' | ',';

export function looksLikeTime(cell: string): boolean {
  const unit = NUMBER.exec(cell)?.[4];
  return STAMP.test(cell) || unit === '' || (unit !== undefined && unitNs(unit) !== undefined);
}

/** Whether the cell says what its unit is. */
export function hasOwnUnit(cell: string): boolean {
  return STAMP.test(cell) || Boolean(NUMBER.exec(cell)?.[4]);
}

/** The decimal mark that the cells prove; `either` when all marks could be thousands marks, as in 1,234. */
export function findDecimalMark(cells: readonly string[]): DecimalMark | 'either' {
  let marked = false;
  for (const cell of cells) {
    const [, , digits = '', exponent] = NUMBER.exec(cell) ?? [];
    const marks = digits.match(/[.,]/g) ?? [];
    const last = marks.at(-1) as DecimalMark | undefined;
    if (last === undefined) continue;
    if (marks.length > 1 && marks[0] === last) return last === '.' ? ',' : '.';
    if (exponent || !/^[1-9]\d{0,2}[.,]\d{3}$/.test(digits.trim())) return last;
    marked = true;
  }
  return marked ? 'either' : '.';
}

/** Gives a function that reads a time cell as nanoseconds, or as NaN. Dates count from the first one that it reads. */
export function timeReader(columnUnitNs: number, mark: DecimalMark): (cell: string) => number {
  const grouped = mark === '.' ? /^(\d{1,3}(,\d{3})+|\d*)(\.\d*)?$/ : /^(\d{1,3}(\.\d{3})+|\d*)(,\d*)?$/;
  let originSeconds: number | undefined;
  const sinceOrigin = (seconds: number, fraction = '0'): number => {
    originSeconds ??= seconds;
    return (seconds - originSeconds) * 1e9 + Number(`0.${fraction}`) * 1e9;
  };
  const scaled = (plain: string, scale: number): number => {
    const value = Number(plain);
    if (scale !== 1e9 || (originSeconds === undefined && value < EPOCH_SECONDS)) return value * scale;
    return /e/i.test(plain) ? Number.NaN : sinceOrigin(Math.trunc(value), plain.split('.')[1]);
  };
  return (cell) => {
    if (mark === '.' && PLAIN.test(cell)) return scaled(cell, columnUnitNs);
    const [, day, clock, fraction, zone = 'Z'] = STAMP.exec(cell) ?? [];
    if (day) return sinceOrigin(Date.parse(`${day}T${clock}${zone}`) / 1000, fraction);
    const [, sign, spaced, exponent = '', unit] = NUMBER.exec(cell) ?? [];
    const digits = spaced?.replace(/['\s]/g, '');
    if (digits === undefined || !grouped.test(digits)) return Number.NaN;
    const plain = mark === '.' ? digits.replaceAll(',', '') : digits.replaceAll('.', '').replace(',', '.');
    const scale = unit ? (unitNs(unit) ?? Number.NaN) : columnUnitNs;
    return scaled(`${sign && sign !== '+' ? '-' : ''}${plain}${exponent}`, scale);
  };
}
