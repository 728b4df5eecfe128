// A VK1629D as a module. Each optional method adds a capability.
//
//   segcheck check vk1629d --dut module:examples/devices/vk1629d.mjs

const RAM_BYTES = 16;
const PULSE_SIXTEENTHS = [1, 2, 4, 10, 11, 12, 13, 14];
const [DATA_SETTING, CONTROL, ADDRESS] = [0b01, 0b10, 0b11];

export default class Vk1629d {
  name = 'example-vk1629d';

  constructor() {
    this.power();
  }

  power() {
    this.ram = Array.from({ length: RAM_BYTES }, () => Math.floor(Math.random() * 256));
    this.keyBytes = [0, 0, 0, 0];
    this.fixedAddress = false;
    this.control = 0;
    this.stop();
  }

  start() {
    this.expecting = 'command';
  }

  stop() {
    this.expecting = 'nothing';
  }

  write(byte) {
    if (this.expecting === 'command') {
      this.obey(byte);
    } else if (this.expecting === 'data' && this.address < RAM_BYTES) {
      this.ram[this.address] = byte;
      if (!this.fixedAddress) this.address++;
    }
  }

  // A byte cut short is dropped.
  writeBits() {
    this.stop();
  }

  obey(command) {
    this.expecting = 'nothing';
    if (command >> 6 === DATA_SETTING) {
      this.fixedAddress = (command & 0x04) !== 0;
      if ((command & 0x03) === 0x02) this.expecting = 'reads';
      this.unread = [...this.keyBytes];
    } else if (command >> 6 === CONTROL) {
      this.control = command;
    } else if (command >> 6 === ADDRESS) {
      this.address = command & 0x0f;
      this.expecting = 'data';
    }
  }

  read() {
    return this.expecting === 'reads' ? (this.unread.shift() ?? 0) : 0xff;
  }

  // Each KS line has a nibble, in which K0 is the top bit.
  keys(held) {
    this.keyBytes.fill(0);
    for (const key of held) {
      const [ks, k] = key.match(/\d+/g).map(Number);
      const bit = 4 * (ks - 1) + (3 - k);
      this.keyBytes[bit >> 3] |= 1 << (bit & 7);
    }
  }

  look() {
    const shown = this.control & 0x08 ? 0x0fff : 0;
    return Array.from({ length: 8 }, (_, grid) => (this.ram[2 * grid] | (this.ram[2 * grid + 1] << 8)) & shown);
  }

  duty() {
    return PULSE_SIXTEENTHS[this.control & 0x07] / 16;
  }
}
