/** Bits 0 to 6 are segments a to g, and bit 7 is the point. */
export interface Digit {
  readonly lit: number;
  readonly unknown: number;
}

/** Three rows of a digit. A letter stands for its segment, and h for the point. */
const SHAPE = [' a  ', 'fgb ', 'edch'];
const STROKES = '_||_||_.';

/** Seven-segment digits as three lines of text. A segment that may be lit or dark is drawn as ?. */
export function sevenSegmentDigits(digits: readonly Digit[]): string[] {
  return SHAPE.map((row) =>
    digits
      .map((digit) => row.replace(/[a-h]/g, (letter) => stroke(digit, 'abcdefgh'.indexOf(letter))))
      .join(' ')
      .trimEnd(),
  );
}

function stroke({ lit, unknown }: Digit, segment: number): string {
  if ((unknown >> segment) & 1) return '?';
  return (lit >> segment) & 1 ? STROKES.charAt(segment) : ' ';
}
