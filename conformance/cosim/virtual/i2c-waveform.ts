/** The two open-drain lines, as an I2C controller sees them. */
export interface I2cLines {
  scl(high: boolean): void;
  sda(high: boolean): void;
  readSda(): number;
}

/** Both lines must be high before it. */
export function i2cStart(lines: I2cLines): void {
  lines.sda(false);
  lines.scl(false);
}

export function i2cStop(lines: I2cLines): void {
  lines.sda(false);
  lines.scl(true);
  lines.sda(true);
}

/** Tells whether the byte was acknowledged. */
export function i2cWrite(lines: I2cLines, byte: number): boolean {
  return (clockNineBits(lines, (byte << 1) | 1) & 1) === 0;
}

/** The last byte of a read gets no ACK. */
export function i2cRead(lines: I2cLines, isLast: boolean): number {
  return clockNineBits(lines, (0xff << 1) | Number(isLast)) >> 1;
}

/** Gives the bits that were seen on the line. */
function clockNineBits(lines: I2cLines, bits: number): number {
  let seen = 0;
  for (let bit = 8; bit >= 0; bit--) {
    lines.sda(((bits >> bit) & 1) === 1);
    lines.scl(true);
    seen = (seen << 1) | lines.readSda();
    lines.scl(false);
  }
  return seen;
}
