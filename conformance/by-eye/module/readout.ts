/** How a module is read: as numerals, by counting the dots of each row, or by counting the bars of each digit. */
export type ModuleKind = 'digits' | 'matrix' | 'bars';

export const DARK = '_';
/** A shape that is no numeral. */
export const ODD = '#';
export const UNKNOWN = '?';

/** What one place shows: a numeral, the count of a row's lit LEDs, or one of the three signs above. */
export interface Mark {
  readonly symbol: string;
  /** Undefined where the point is not judged. */
  readonly point?: boolean | undefined;
}

/** A mark for each digit from the left, or each row from the top. */
export type Readout = readonly Mark[];

/** Letters that people type for the numeral of the same shape. */
const LOOKALIKES: Readonly<Record<string, string>> = { o: '0', i: '1', z: '2', s: '5' };
const ALL_DARK = /^(dark|off|none|nothing|blank|_)$/;
const MOST_PLACES = 16;

/** Reads what a person typed. With `count`, it refuses any other number of places. */
export function parseReadout(kind: ModuleKind, text: string, count?: number): Readout | undefined {
  const whole = ALL_DARK.test(text) ? darkSymbol(kind) : text === ODD ? ODD : undefined;
  if (whole) return new Array<Mark>(count ?? 1).fill({ symbol: whole, point: false });
  const marks = kind === 'digits' ? digitMarks(text) : rowMarks(text);
  const fits = marks && marks.length > 0 && marks.length <= MOST_PLACES && marks.length === (count ?? marks.length);
  return fits ? marks : undefined;
}

function digitMarks(text: string): Mark[] | undefined {
  const tight = text.replace(/["'\s]/g, '');
  // A word is an answer to some other question, and must not pass for a row of odd shapes.
  if (!/^[\w#?=.:,-]*$/.test(tight) || !/[\d_#]/.test(tight)) return undefined;
  return Array.from(tight.matchAll(/([^.:,])([.:,]*)/g), ([, typed = '', point]) => ({
    symbol: /[\d_?]/.test(typed) ? typed : (LOOKALIKES[typed] ?? ODD),
    point: point !== '',
  }));
}

function rowMarks(text: string): Mark[] | undefined {
  const counts = /[\s,]/.test(text) ? text.split(/[\s,]+/).filter(Boolean) : [...text];
  if (!counts.every((count) => /^(\d\d?|[_?])$/.test(count))) return undefined;
  return counts.map((count) => ({ symbol: count === UNKNOWN ? count : String(Number(count) || 0) }));
}

export function darkSymbol(kind: ModuleKind): string {
  return kind === 'digits' ? DARK : '0';
}

export function isNumeral({ symbol }: Mark): boolean {
  return /^\d+$/.test(symbol);
}

export function formatReadout(kind: ModuleKind, readout: Readout): string {
  return readout.map(({ symbol, point }) => symbol + (point ? '.' : '')).join(kind === 'digits' ? '' : ' ');
}

/** The places at which both readouts are known, and differ. */
export function wrongPlaces(expected: Readout, seen: Readout): number[] {
  return expected.flatMap(({ symbol, point }, at) => {
    const other = seen[at];
    if (!other || symbol === UNKNOWN || other.symbol === UNKNOWN) return [];
    return symbol !== other.symbol || (point !== undefined && point !== other.point) ? [at] : [];
  });
}

/** The wrong places, less those where a lit point was only left out. That is too easy to do, even twice. */
export function surelyWrongPlaces(expected: Readout, seen: Readout): number[] {
  return wrongPlaces(expected, seen).filter((at) => expected[at]?.symbol !== seen[at]?.symbol || seen[at]?.point);
}

/** Whether the person could tell what every judged place shows. */
export function coversAll(expected: Readout, seen: Readout): boolean {
  return expected.every(({ symbol }, at) => symbol === UNKNOWN || seen[at]?.symbol !== UNKNOWN);
}
