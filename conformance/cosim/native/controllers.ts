import { hex } from '../../../spec/bus/format.ts';
import { DIO } from '../../monitor/portable/levels.ts';
import type { ControllerCheck } from '../run/controller-check.ts';
import { type I2cLines, i2cRead, i2cStart, i2cStop, i2cWrite } from '../virtual/i2c-waveform.ts';
import type { NativePin, NativePins } from './native-pins.ts';
import type { I2cRequest, PinState, SpiRequest } from './requests.ts';
import type { VirtualClock } from './virtual-clock.ts';

/** A controller whose rate is not known is played at this one. */
const USUAL_HZ = 100e3;
const NO_PIN = '-';

/** Plays a hardware controller's transfers on the pins. Each method gives the words of its reply. */
export class Controllers {
  private readonly pins: NativePins;
  private readonly clock: VirtualClock;
  private readonly check: ControllerCheck;

  constructor(pins: NativePins, clock: VirtualClock, check: ControllerCheck) {
    this.pins = pins;
    this.clock = clock;
    this.check = check;
  }

  i2c({ pins: names, hz, tokens }: I2cRequest): string[] {
    const { pins, clock } = this;
    const [scl, sda] = [pins.pin(names[0]), pins.pin(names[1])];
    scl.history.isI2c = sda.history.isI2c = true;
    const setting = { name: 'I2C', periodNs: periodOf(hz), spiMode: 0 } as const;
    const set = (pin: NativePin, high: boolean): void => {
      if (pin.line && pins.socket?.inFrame) this.check.noteSetting(setting);
      const moved = pins.set(pin, high ? 'z' : '0', true);
      // The controller watches the clock line, and so waits for it to rise.
      if (moved && high && pin === scl && pins.socket) {
        clock.step(pins.socket.riseNs);
        pins.level(scl);
        pins.socket.readClock(() => true);
      }
      clock.step(stepOf(hz, 3));
    };
    const lines: I2cLines = {
      scl: (high) => set(scl, high),
      sda: (high) => set(sda, high),
      // With no chip there, the bus's pull-up still is.
      readSda: () => (sda.line ? pins.level(sda) : Number(sda.state !== '0')),
    };

    const words: string[] = [];
    for (const token of tokens) {
      if (token === '[') {
        // It may be a repeated START.
        lines.sda(true);
        lines.scl(true);
        i2cStart(lines);
      } else if (token === ']') {
        if (scl.state === '0') i2cStop(lines);
      } else if (token.startsWith('r')) {
        words.push(hex(i2cRead(lines, token === 'rn')));
      } else {
        words.push(i2cWrite(lines, Number(token)) ? 'A' : 'N');
        if (words.at(-1) === 'N') break;
      }
    }
    return words;
  }

  spi({ pins: names, hz, mode, msbFirst, bytes }: SpiRequest): string[] {
    const { pins, clock } = this;
    const { socket } = pins;
    const [sck, mosi, miso] = names.map((name) => (name === NO_PIN ? undefined : pins.pin(name)));
    const [idle, active]: readonly [PinState, PinState] = mode & 2 ? ['1', '0'] : ['0', '1'];
    const samplesLate = (mode & 1) === 1;
    // The SPI can read only through MISO, which is tied to the data line with a resistor in MOSI's wire.
    const isTied = mosi?.line === DIO && miso?.line === 0;
    const input = isTied ? mosi : miso;
    const set = (pin: NativePin | undefined, state: PinState): void => {
      if (pin) pins.set(pin, state, true);
      if (socket && isTied && socket.chip.slot === 'key') socket.noteResistor();
    };
    set(sck, idle);
    if (!mosi && bytes.length > 0) set(miso, 'z');
    return bytes.map((byte) => {
      if (sck?.line && socket?.inFrame) this.check.noteSetting({ name: 'SPI', periodNs: periodOf(hz), spiMode: mode });
      let received = 0;
      clock.step(stepOf(hz, 2));
      for (let count = 0; count < 8; count++) {
        const mask = msbFirst ? 0x80 >> count : 1 << count;
        if (samplesLate) set(sck, active);
        set(mosi, byte & mask ? '1' : '0');
        clock.step(stepOf(hz, 2));
        if (input && pins.level(input)) received |= mask;
        set(sck, samplesLate ? idle : active);
        clock.step(stepOf(hz, 2));
        set(sck, idle);
      }
      return hex(received);
    });
  }
}

function periodOf(hz: number): number {
  return hz > 0 ? 1e9 / hz : Number.POSITIVE_INFINITY;
}

/** One of the equal steps of a clock period, in whole nanoseconds. */
function stepOf(hz: number, steps: number): number {
  return Math.ceil(1e9 / (hz || USUAL_HZ) / steps);
}
