import { BATCH_CAPACITY, BATCH_CODES, putChange } from './batch.ts';
import { NEWLINE, SPACE, ZERO } from './characters.ts';

const RETURN: u32 = 0x0d;
const QUOTE: u32 = 0x22;
const MINUS: u32 = 0x2d;
/** A number with this many digits still fits 63 bits. */
const MOST_DIGITS: usize = 18;
const MOST_COLUMNS: i32 = 1025;
const NO_LEVEL: i32 = 3;
const UNWANTED: i32 = -1;
const NOT_PLAIN: usize = 0;

/** These mirror `RowState` in csv/row-scanner.ts. */
export const CSV_LEVELS: usize = memory.data(MOST_COLUMNS);
export const CSV_CHANGED_NS: usize = memory.data(8 * MOST_COLUMNS, 8);

let indexOfColumn: StaticArray<i32> = changetype<StaticArray<i32>>(0);
let input: usize = 0;
let separator: u32 = 0;
/** It is 0 when the table has no time column. */
let decimalMark: u32 = 0;
let unitNs: f64 = 1;
let offsetNs: f64 = 0;
let largestTime: f64 = 0;
let timeCell: f64 = 0;
/** These three say where `scanCsv` stopped. */
export let csvScannedTo: i32 = 0;
export let csvTimeNs: f64 = 0;
export let csvRows: f64 = 0;

/** Gives the address of the input. */
export function openCsv(separatorCode: u32, width: i32, capacity: i32): usize {
  separator = separatorCode;
  indexOfColumn = new StaticArray<i32>(width).fill(UNWANTED);
  input = heap.alloc(capacity);
  return input;
}

/** The scanner leaves a time of `largest` or more to the reader, because it is a date. */
export function scaleCsvTimes(markCode: u32, unit: f64, offset: f64, largest: f64): void {
  decimalMark = markCode;
  unitNs = unit;
  offsetNs = offset;
  largestTime = largest;
}

export function wantColumn(column: i32, index: i32): void {
  indexOfColumn[column] = index;
}

/**
 * Fills the batch from plain rows, and gives its length. It stops before any other row, and before one that is wrong.
 * The input must end in a line end.
 */
export function scanCsv(start: i32, length: i32, fromNs: f64, rowsBefore: f64): i32 {
  const width = indexOfColumn.length;
  const end = input + length;
  let row = input + start;
  let count = 0;
  csvTimeNs = fromNs;
  csvRows = rowsBefore;
  while (row < end && count + MOST_COLUMNS <= BATCH_CAPACITY) {
    timeCell = csvRows;
    let at = decimalMark === 0 ? row : readTime(row);
    // Rounding to a picosecond removes the noise of times printed from floats.
    const timeNs = Math.round((timeCell * unitNs - offsetNs) * 1000) / 1000;
    if (timeNs < csvTimeNs) break;
    let filled = count;
    for (let column = decimalMark === 0 ? 0 : 1; column < width && at !== NOT_PLAIN; column++) {
      const index = indexOfColumn[column];
      if (column > 0 && load<u8>(at++) !== separator) at = NOT_PLAIN;
      else if (index === UNWANTED) at = cellEnd(at);
      else {
        if (load<u8>(at) === SPACE) at++;
        const level = (load<u8>(at++) as u32) - ZERO;
        if (level === load<u8>(CSV_LEVELS + index) && level <= 1) continue;
        if (level > 1 || load<f64>(CSV_CHANGED_NS + 8 * index) === timeNs) at = NOT_PLAIN;
        else putChange(filled++, timeNs, (index << 2) | level);
      }
    }
    if (at === NOT_PLAIN || !isLineEnd(load<u8>(at))) break;
    for (; count < filled; count++) noteChange(load<i32>(BATCH_CODES + 4 * count), timeNs);
    row = at + (load<u8>(at) === RETURN && at + 1 < end && load<u8>(at + 1) === NEWLINE ? 2 : 1);
    csvTimeNs = timeNs;
    csvRows++;
  }
  csvScannedTo = (row - input) as i32;
  return count;
}

/** Reads digits with at most one mark among them into `timeCell`, and gives their end. */
function readTime(start: usize): usize {
  const negative = load<u8>(start) === MINUS;
  const first = negative ? start + 1 : start;
  let at = first;
  let digits: u64 = 0;
  let divisor: u64 = 0;
  for (; ; at++) {
    const character = load<u8>(at) as u32;
    if (character - ZERO <= 9) {
      digits = 10 * digits + (character - ZERO);
      divisor *= 10;
    } else if (character === decimalMark && divisor === 0 && at > first) divisor = 1;
    else break;
  }
  const value = (digits as i64 as f64) / (max<u64>(divisor, 1) as i64 as f64);
  timeCell = negative ? -value : value;
  return at === first || at > first + MOST_DIGITS || timeCell >= largestTime ? NOT_PLAIN : at;
}

/** A cell with a quote is left to the reader, because quotes may hide a separator. */
function cellEnd(start: usize): usize {
  let at = start;
  for (; load<u8>(at) !== separator && !isLineEnd(load<u8>(at)); at++) if (load<u8>(at) === QUOTE) return NOT_PLAIN;
  return at;
}

function noteChange(code: i32, timeNs: f64): void {
  const index = code >> 2;
  if (load<u8>(CSV_LEVELS + index) !== NO_LEVEL) store<f64>(CSV_CHANGED_NS + 8 * index, timeNs);
  store<u8>(CSV_LEVELS + index, code & 3);
}

function isLineEnd(character: u32): bool {
  return character === NEWLINE || character === RETURN;
}
