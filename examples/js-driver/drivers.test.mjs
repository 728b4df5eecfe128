// In a project that has segcheck and vitest installed: npx vitest run
import { VirtualChip } from 'segcheck';
import 'segcheck/vitest';
import { expect, it } from 'vitest';
import { Tm1637 } from './tm1637.mjs';
import { Vk16d32aq } from './vk16d32aq.mjs';

it('shows a number and reads a key over GPIO', () => {
  const chip = new VirtualChip('tm1637');
  const display = new Tm1637(chip.clk, chip.dio);
  display.show('1234');
  expect(chip).toShow('1234');

  expect(display.readKey()).toBe(0xff);
  chip.press(chip.keys[0]);
  expect(display.readKey()).toBe(0xf7);
  expect(chip).toConform({ strict: true });
});

it('catches a driver that drives its 1s against the ACK', () => {
  class PushPull extends Tm1637 {
    setData(level) {
      this.dio.setDirection(level ? 'high' : 'low');
    }
  }
  const chip = new VirtualChip('tm1637');
  new PushPull(chip.clk, chip.dio).show('1234');
  expect(chip).toShow('1234');
  expect(chip).toBreakRule('bus.contention');
});

it('shows a number over I2C', () => {
  const chip = new VirtualChip('vk16d32aq');
  const display = new Vk16d32aq(chip.i2c);
  display.wake();
  display.show('1234');
  expect(chip).toShow('1234');
  expect(chip).toConform({ strict: true });
});

it('catches writes to a chip that is shut down', () => {
  const chip = new VirtualChip('vk16d32aq');
  new Vk16d32aq(chip.i2c).show('1234');
  expect(chip).toBreakRule('sequence.asleep');
});
