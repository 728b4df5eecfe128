// A TM1637 that takes pin edges, as the parts of most circuit simulators do. segcheck does the bit-banging.
//
//   segcheck check tm1637 --dut module:examples/devices/tm1637-pins.mjs

const GRIDS = 6;
const PULSE_SIXTEENTHS = [1, 2, 4, 10, 11, 12, 13, 14];
const [DATA_SETTING, CONTROL, ADDRESS] = [0b01, 0b10, 0b11];
const NO_KEY = 0xff;

export default class Tm1637 {
  name = 'example-tm1637-pins';

  constructor() {
    this.power();
  }

  power() {
    this.ram = Array.from({ length: GRIDS }, () => Math.floor(Math.random() * 256));
    Object.assign(this, { control: 0, fixedAddress: false, key: NO_KEY, expecting: 'nothing', pulls: false });
  }

  pins({ changed, clk, data }) {
    if (changed === 'data' && clk) Object.assign(this, { expecting: data ? 'nothing' : 'command', clocks: 0 });
    else if (changed !== 'clk' || this.expecting === 'nothing') return;
    else if (!clk) this.clockFell();
    else if (this.clocks++ < 8) this.byte = (this.byte >> 1) | (data << 7);
  }

  pullsLow() {
    return this.pulls;
  }

  // The eighth falling edge opens the ACK slot, and the ninth closes it.
  clockFell() {
    if (this.clocks === 8) this.take(this.byte);
    if (this.clocks === 9) this.clocks = 0;
    this.pulls = this.clocks === 8 || (this.expecting === 'read' && !((this.key >> this.clocks) & 1));
  }

  take(byte) {
    if (this.expecting === 'data') {
      if (this.address < GRIDS) this.ram[this.address] = byte;
      if (!this.fixedAddress) this.address++;
      return;
    }
    const kind = this.expecting === 'command' ? byte >> 6 : undefined;
    if (kind === DATA_SETTING) this.fixedAddress = (byte & 0x04) !== 0;
    if (kind === CONTROL) this.control = byte;
    if (kind === ADDRESS) this.address = byte & 0x0f;
    this.expecting = kind === ADDRESS ? 'data' : kind === DATA_SETTING && byte & 0x02 ? 'read' : 'surplus';
  }

  keys([held]) {
    const [row, column] = held?.match(/\d/g).map(Number) ?? [];
    this.key = held ? NO_KEY ^ (8 * column) ^ (row - 1) : NO_KEY;
  }

  look() {
    return this.ram.map((row) => (this.control & 0x08 ? row : 0));
  }

  duty() {
    return PULSE_SIXTEENTHS[this.control & 0x07] / 16;
  }
}
