import { describe, expect, it } from 'vitest';
import '../../vitest.ts';
import { VirtualChip } from '../../node/virtual-chip.ts';

function shift(chip: VirtualChip, ...bytes: number[]) {
  for (const byte of bytes) {
    for (let bit = 0; bit < 8; bit++) {
      chip.clk.write(0);
      chip.dio.write(byte & (1 << bit));
      chip.clk.write(true);
    }
  }
}

function frame(chip: VirtualChip, ...bytes: number[]) {
  chip.stb.write(0);
  shift(chip, ...bytes);
  chip.stb.write(1);
}

function lit(options = {}) {
  const chip = new VirtualChip('vk1q60', options);
  for (const [grid, digit] of [0x06, 0xdb, 0x4f, 0x66].entries()) chip.i2c.write(0x34 + grid, [digit]);
  chip.i2c.write(0x24, [0x21]);
  return chip;
}

describe('the pins', () => {
  it('read the keys that are held', () => {
    const chip = new VirtualChip('VK1629D');
    const read = () => {
      chip.stb.write(0);
      shift(chip, 0x42);
      chip.dio.mode('input');
      let value = 0;
      for (let bit = 0; bit < 8; bit++) {
        chip.clk.write(0);
        chip.clk.write(1);
        value |= chip.dio.read() << bit;
      }
      chip.stb.write(1);
      chip.dio.mode('open-drain');
      return value;
    };
    chip.press('k3+ks1', 'KS1+K0');
    expect(read()).toBe(0x09);
    chip.release('KS1+K3');
    expect(read()).toBe(0x08);
    chip.release();
    expect(read()).toBe(0x00);
    expect(chip).not.toBreakRule('bus.early-sample');
    expect(chip).not.toBreakRule('bus.contention');
  });

  it('have a frame judged while it is open, and can go on with it', () => {
    const chip = new VirtualChip('vk1629d');
    frame(chip, 0x8f);
    chip.stb.write(0);
    shift(chip, 0xc0, 0x06, 0x00);
    expect(chip).toShow('1');
    expect(chip).toBreakRule('frame.unclosed');
    shift(chip, 0x5b, 0x00);
    chip.stb.write(1);
    expect(chip).toShow('12');
    expect(chip).not.toBreakRule('frame.unclosed');
  });

  it('leave timing untested', () => {
    expect(
      new Set(
        lit()
          .record()
          .timing.map(({ outcome }) => outcome),
      ),
    ).toEqual(new Set(['untested']));
  });
});

describe('the I2C bus', () => {
  it('takes the calls of i2c-bus, Johnny-Five and Espruino', () => {
    const chip = lit();
    const { i2c } = chip;
    i2c.i2cConfig({});
    i2c.i2cWriteSync(0x34, 1, Buffer.from([0x3f, 0xff]));
    i2c.sendByteSync(0x35, 0x6d);
    i2c.i2cWrite(0x36, [0x7d]);
    i2c.writeTo(0x37, 0x07);
    expect(chip).toShow('0567');
    chip.press('KS4+GRID2');
    const codes = [i2c.receiveByteSync(0x27), ...i2c.readFrom(0x27, 1)];
    const buffer = Buffer.alloc(1);
    i2c.i2cReadSync(0x27, 1, buffer);
    i2c.i2cReadOnce(0x27, 1, (bytes) => codes.push(...bytes, ...buffer));
    expect(codes).toEqual([0x5d, 0x5d, 0x5d, 0x5d]);
    expect(chip).toConform({ strict: true });
  });

  it('throws at a missing ACK, which is no fault when it was withheld', () => {
    const chip = lit({ withholdAck: 11 });
    expect(() => chip.i2c.write(0x34, [0])).toThrow(expect.objectContaining({ code: 'EREMOTEIO' }));
    expect(chip).toConform();
  });
});

describe('the matchers', () => {
  it('show the display, through a wiring map', () => {
    expect(lit()).toShow('12.34');
    expect(lit({ wiring: { digits: ['GRID4', 'GRID3'] } })).toShow('43');
    expect(() => expect(lit()).toShow('1235')).toThrow('to show "1235", but it shows "12.34"');
    expect(() => expect(new VirtualChip('vk1q60')).toShow('1')).toThrow('it is off');
  });

  it('give the findings, and count warnings only when strict', () => {
    const chip = new VirtualChip('vk1624');
    frame(chip, 0x8f);
    expect(chip).toConform();
    expect(() => expect(chip).toConform({ strict: true })).toThrow('ram.shown-unwritten');
    expect(() => expect(chip).toBreakRule('address.out-of-range')).toThrow('to break address.out-of-range');
    frame(chip, 0xce, 0x00);
    expect(() => expect(chip).toConform()).toThrow('0xCE is outside the RAM');
  });

  it('let nothing pass by .not that was not observed', () => {
    expect(() => expect(new VirtualChip('vk1624')).not.toConform()).toThrow('no whole frame');
    expect(() => expect(lit()).not.toBreakRule('bus.contentoin')).toThrow('bus.contention');
    expect(() => expect(lit()).not.toBreakRule('timing.setup')).toThrow('untested');
    expect(() => expect({}).not.toShow('1')).toThrow('takes a VirtualChip');
    expect(() => expect(lit()).not.toShow(1234 as never)).toThrow('takes a string');
  });
});

it.each([
  [() => new VirtualChip('vk1q60').stb, 'no STB'],
  [() => new VirtualChip('tm1640').i2c, 'use its pins'],
  [() => new VirtualChip('vk1624').press('KS1+K1'), 'no keys'],
  [() => new VirtualChip('vk1624', { withholdAck: 1 }), 'no ACK'],
  [() => new VirtualChip('vk1q60', { withholdAck: 0 }), 'counted from 1'],
  [() => lit().press('S1'), 'from KS1+GRID1 to KS7+GRID4'],
  [() => lit().wait(-1), 'cannot wait'],
  [() => lit().i2c.write(0x84, []), 'address runs from 0 to 0x7F'],
  [() => lit().i2c.write(0x24, [256]), 'byte runs from 0 to 0xFF'],
  [() => lit().dio.write(undefined as never), 'not "undefined"'],
  [() => lit().dio.mode('pwm' as never), 'not "pwm"'],
])('refuses misuse %#', (misuse, message) => {
  expect(misuse).toThrow(message);
});
