import { expect, test } from 'vitest';
import type { PinChip } from '../index.ts';
import { emulated } from '../testing/play.ts';

/** Who has the line, and whether the chip pulls it, in each half of some clocks with the line released. */
function watch(chip: PinChip, clocks: number) {
  const halves: string[] = [];
  chip.setData(true);
  for (let half = 0; half < 2 * clocks; half++) {
    chip.setClk(half % 2 === 1);
    halves.push(`${chip.slot ?? 'host'}${chip.pullsLow ? ' low' : ''}`);
  }
  return halves;
}

test('a three-wire key bit appears when CLK falls, and STB takes it away', () => {
  const { chip, play } = emulated('vk1629d');
  play('keys KS1+K2; wait 20000; [0x42');
  expect([chip.slot, chip.pullsLow]).toEqual([undefined, false]);
  expect(watch(chip, 3)).toEqual(['key low', 'key low', 'key', 'key', 'key low', 'key low']);
  chip.setStb(true);
  expect([chip.slot, chip.pullsLow]).toEqual([undefined, false]);
});

test('an ACK lasts from the eighth falling edge to the ninth', () => {
  const { chip, play } = emulated('vk1q60');
  play('[0x27.7');
  expect(watch(chip, 4)).toEqual(['host', 'host', 'ack low', 'ack low', 'key low', 'key low', 'key low', 'key low']);
});

test('after the key byte the TM1637 acknowledges and the VK1Q60 does not', () => {
  const ninthClock = (id: string, command: string) => {
    const { chip, play } = emulated(id);
    play(`[${command}`);
    return watch(chip, 9).at(-1);
  };
  expect(ninthClock('tm1637', '0x42')).toBe('ack low');
  expect(ninthClock('vk1q60', '0x4F')).toBe('host');
});

test('a STOP is lost while the chip holds the line, and power frees it', () => {
  const { chip, words } = emulated('vk1q60');
  words('[0x4F]');
  expect(chip.pullsLow).toBe(true);
  expect(words('power; wait 60000; [0x48 0x01]')).toBe('A A');
});

test('a frame may span requests', () => {
  expect(emulated('tm1640', { powerOnRam: [0] }).look('[0xC0; 0x3F; wait 5; ] [0x8F]').lit[0]).toBe(0x3f);
});

test('ACKs are withheld from the nth, and the bytes still count', () => {
  const chip = emulated('vk1q60', { withholdAcksFrom: 2, powerOnRam: [0] });
  expect(chip.words('[0x68 0x3F] [0x48 0x01]')).toBe('A N N N');
  expect(chip.look().lit[0]).toBe(0x3f);
});

test('without power it is dark, deaf and drives nothing', () => {
  const { chip, play, words } = emulated('tm1637');
  play('[0xC0 0xFF] [0x8F]');
  chip.setPower(false);
  expect(words('[0x8F]')).toBe('N');
  expect(chip.look()).toEqual({ lit: [0, 0, 0, 0, 0, 0] });
  expect(new Set(chip.scan().drives)).toEqual(new Set(['open']));
});

test('power releases the keys', () => {
  expect(emulated('vk1629d').words('keys KS1+K3; wait 20000; power; wait 20000; [0x42 r]')).toBe('00');
});
