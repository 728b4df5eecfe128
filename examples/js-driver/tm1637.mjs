// A bit-banged TM1637 driver. On a Raspberry Pi, `clk` and `dio` are Gpio objects from the onoff package.
const DIGITS = [0x3f, 0x06, 0x5b, 0x4f, 0x66, 0x6d, 0x7d, 0x07, 0x7f, 0x6f];

export class Tm1637 {
  constructor(clk, dio) {
    this.clk = clk;
    this.dio = dio;
    clk.setDirection('high');
    this.setData(1);
  }

  show(text) {
    this.frame(0x40);
    this.frame(0xc0, ...Array.from({ length: 6 }, (_, grid) => DIGITS[text[grid]] ?? 0));
    this.frame(0x8b);
  }

  /** The key's code, or 0xFF for none. */
  readKey() {
    return this.frame(0x42, 0xff)[1];
  }

  /** A 1 is left to the pull-up, so that the chip can answer. */
  setData(level) {
    this.dio.setDirection(level ? 'in' : 'low');
  }

  /** Gives the bytes seen on the wire. */
  frame(...bytes) {
    this.setData(0);
    const seen = bytes.map((byte) => {
      let value = 0;
      for (let bit = 0; bit < 8; bit++) value |= this.clock((byte >> bit) & 1) << bit;
      this.clock(1);
      return value;
    });
    this.clock(0);
    this.setData(1);
    return seen;
  }

  clock(level) {
    this.clk.writeSync(0);
    this.setData(level);
    this.clk.writeSync(1);
    return this.dio.readSync();
  }
}
