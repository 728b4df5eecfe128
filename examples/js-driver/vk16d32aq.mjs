// A VK16D32AQ driver. On a Raspberry Pi, `bus` is what openSync() of the i2c-bus package gives.
const ADDRESS = 0x42;
const [RAM, CURRENT, GRIDS, STATE] = [0x00, 0x10, 0x11, 0x12];
const DIGITS = [0x3f, 0x06, 0x5b, 0x4f, 0x66, 0x6d, 0x7d, 0x07, 0x7f, 0x6f];

export class Vk16d32aq {
  constructor(bus) {
    this.bus = bus;
  }

  wake() {
    this.bus.writeByteSync(ADDRESS, STATE, 0x01);
  }

  show(text) {
    const segments = Buffer.from(Array.from(text, (digit) => DIGITS[digit]));
    this.bus.writeI2cBlockSync(ADDRESS, RAM, segments.length, segments);
    this.bus.writeByteSync(ADDRESS, CURRENT, 3);
    this.bus.writeByteSync(ADDRESS, GRIDS, segments.length - 1);
    this.bus.writeByteSync(ADDRESS, STATE, 0x03);
  }
}
