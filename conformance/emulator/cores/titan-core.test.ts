import { describe, expect, test } from 'vitest';
import { cleared, emulated } from '../testing/play.ts';

describe('VK1629D', () => {
  test('shows the sheet\'s "0" on a common-cathode and on a common-anode digit', () => {
    expect(cleared('vk1629d').look('[0x40] [0xC0 0x3F] [0x8F]')).toEqual({
      lit: [0x3f, 0, 0, 0, 0, 0, 0, 0],
      duty: 14 / 16,
    });
    const anode = '[0x44] [0xC0 0x01] [0xC2 0x01] [0xC4 0x01] [0xC6 0x01] [0xC8 0x01] [0xCA 0x01] [0x88]';
    expect(cleared('vk1629d').look(anode)).toEqual({ lit: [1, 1, 1, 1, 1, 1, 0, 0], duty: 1 / 16 });
  });

  test("gives the sheet's eight pulse widths, and no duty when dark", () => {
    const chip = cleared('vk1629d');
    expect(chip.look('[0xC0 0x01] [0x87]')).toEqual({ lit: [0, 0, 0, 0, 0, 0, 0, 0] });
    const duties = [...'89ABCDEF'].map((digit) => 16 * (chip.look(`[0x8${digit}]`).duty ?? 0));
    expect(duties).toEqual([1, 2, 4, 10, 11, 12, 13, 14]);
  });

  test.each([
    ['KS8+K0', '00 00 00 80'],
    ['KS8+K1 KS8+K2 KS8+K3', '00 00 00 70'],
    ['KS1+K3', '01 00 00 00'],
    ['KS3+K0', '00 08 00 00'],
  ])('reads %s as %s, from the first byte each time', (keys, bytes) => {
    const chip = emulated('vk1629d');
    chip.play(`[0x8F]; keys ${keys}; wait 20000; [0x42 r]`);
    expect(chip.words('[0x42 r:4]')).toBe(bytes);
    expect(chip.words('keys; wait 20000; [0x42 r:4]')).toBe('00 00 00 00');
  });

  test('sees a key only after a scan, which holding it again does not restart', () => {
    const chip = emulated('vk1629d');
    expect(chip.words('[0x8F]; keys KS1+K3; wait 4000; [0x42 r]; keys KS1+K3; wait 500; [0x42 r]')).toBe('00 01');
  });

  test('drops a cut byte, keeps those before it, and ignores clocks while STB is high', () => {
    expect(cleared('vk1629d').look('[0xC0 0x3F 0x0F.7] 0x55 0x01.3 [0x8F] 0x80').lit[0]).toBe(0x3f);
  });

  test.each([
    ['burst.past-end', 'dropped', '[0xCF 0x01 0x02]', 0, 0x100],
    ['burst.past-end', 'wraps', '[0xCF 0x01 0x02]', 2, 0x100],
    ['burst.past-end', 'sticks', '[0xCF 0x01 0x02]', 0, 0x200],
    ['fixed.extra-bytes', 'last-wins', '[0x44] [0xC0 0x01 0x02]', 2, 0],
    ['fixed.extra-bytes', 'first-wins', '[0x44] [0xC0 0x01 0x02]', 1, 0],
    ['command.extra-bytes', 'ignored', '[0x40 0xC0 0x01]', 0, 0],
    ['command.extra-bytes', 'data', '[0x40 0xC0 0x01]', 0x1c0, 0],
    ['command.extra-bytes', 'commands', '[0x40 0xC0 0x01]', 1, 0],
    ['command.test-mode', 'recovers', '[0x48] [0x40] [0xC0 0x01]', 1, 0],
    ['command.test-mode', 'needs-power-cycle', '[0x41] [0x40] [0xC0 0x01]', 0, 0],
    ['write.after-read', 'accepted', '[0x42 r] [0xC0 0x01]', 1, 0],
    ['write.after-read', 'dropped', '[0x42 r] [0xC0 0x01]', 0, 0],
    ['mode.undefined', 'inert', '[0xC0 0x01] [0x03]', 1, 0],
    ['mode.undefined', 'blanks', '[0xC0 0x01] [0x03]', 0, 0],
    ['address.high-bits', 'aliases', '[0xD0 0x01]', 1, 0],
    ['address.high-bits', 'dropped', '[0xD0 0x01]', 0, 0],
    ['command.dont-care', 'ignored', '[0x70] [0xC0 0x01] [0xBF]', 1, 0],
  ])('%s: %s', (point, reading, stream, grid1, grid8) => {
    const { lit } = cleared('vk1629d', { [point]: reading }).look(`[0x8F] ${stream}`);
    expect([lit[0], lit[7]]).toEqual([grid1, grid8]);
  });

  test.each([
    ['keys.while-off', 'scanned', '01 00 00 00 00'],
    ['keys.while-off', 'not-scanned', '00 00 00 00 00'],
    ['keys.extra-byte', 'ones', '01 00 00 00 FF'],
    ['keys.extra-byte', 'wraps', '01 00 00 00 01'],
  ])('%s: %s', (point, reading, bytes) => {
    expect(cleared('vk1629d', { [point]: reading }).words('keys KS1+K3; wait 20000; [0x42 r:5]')).toBe(bytes);
  });
});

describe('VK1624', () => {
  test('starts as 11 x 7 with auto-increment; only a new mode switches it off', () => {
    const chip = emulated('vk1624');
    expect(chip.look('[0xC0 0xFF:14] [0x8F] [0x03]').lit).toEqual(new Array(7).fill(0x7ff));
    expect(chip.look('[0x00]').lit).toEqual(new Array(7).fill(0));
  });

  test('has no keys to read', () => {
    expect(emulated('vk1624').words('[0x42 r]')).toBe('FF');
  });

  test('drops data for 0xCE, and wraps at 16 only on that reading', () => {
    expect(cleared('vk1624').look('[0xCE 0x01:4] [0xCD 0x00 0x01:3] [0x8F]').lit[0]).toBe(0);
    expect(
      cleared('vk1624', { 'burst.past-end': 'wraps-at-16' }).look('[0xCD 0x00 0x01 0x02 0x04] [0x8F]').lit[0],
    ).toBe(4);
  });
});

describe('the relatives', () => {
  test.each([
    ['vk1624', '[0x00]', 14, 4, 0x3fff, 7],
    ['vk1624', '[0x01]', 14, 5, 0x1fff, 7],
    ['vk1624', '[0x02]', 14, 6, 0x0fff, 7],
    ['tm1628', '', 14, 7, 0x03ff, 7],
    ['tm1668', '[0x00]', 14, 4, 0x3bff, 7],
    ['tm1620', '[0x00]', 12, 4, 0x30ff, 6],
    ['tm1620', '[0x01]', 12, 5, 0x10ff, 6],
    ['tm1618', '[0x02]', 14, 6, 0x081f, 7],
    ['tm1616', '[0x00]', 14, 4, 0x7f, 4],
    ['tm1638', '', 16, 8, 0x03ff, 8],
    ['tm1637', '', 6, 6, 0xff, 6],
    ['tm1651', '', 4, 4, 0x7f, 4],
    ['tm1640', '', 16, 16, 0xff, 16],
    ['vk1640b', '', 12, 12, 0xff, 12],
  ])('%s %s with its %i bytes set lights %i grids', (id, mode, bytes, grids, mask, masks) => {
    const { lit } = cleared(id).look(`${mode} [0x40] [0xC0 0xFF:${bytes}] [0x8F]`);
    expect(lit).toEqual(Array.from({ length: masks }, (_, grid) => (grid < grids ? mask : 0)));
  });

  test.each([
    ['tm1638', 'KS1+K3 KS8+K1', 4, '01 00 00 40'],
    ['tm1628', 'KS1+K1 KS10+K2', 5, '01 00 00 00 10'],
    ['tm1618', 'KS2+K2 KS5+K2', 3, '10 00 02'],
    ['tm1637', '', 1, 'A FF'],
    ['tm1637', 'KS1+K1', 1, 'A F7'],
    ['tm1637', 'KS8+K2', 1, 'A E8'],
    ['tm1651', 'KS7+K1', 1, 'A F1'],
  ])('%s reads "%s"', (id, keys, count, bytes) => {
    expect(emulated(id).words(`keys ${keys}; wait 20000; [0x42 r:${count}]`)).toBe(bytes);
  });

  test.each([
    ['tm1638', '88 88'],
    ['tm1628', '24 24'],
  ])('the key bits that %s leaves unstated may read as ones', (id, bytes) => {
    expect(cleared(id, { 'keys.unused-bits': 'ones' }).words('[0x42 r:2]')).toBe(bytes);
  });

  test('the TM1620 may start in any mode, and may blank when its mode is repeated', () => {
    expect(cleared('tm1620', { 'power.mode': 'fewest-grids' }).look('[0xC0 0xFF:2] [0x8F]').lit[0]).toBe(0x30ff);
    expect(cleared('tm1620').look('[0xC0 0x01] [0x8F] [0x02]').lit[0]).toBe(1);
    expect(cleared('tm1620', { 'mode.same': 'blanks' }).look('[0xC0 0x01] [0x8F] [0x02]').lit[0]).toBe(0);
  });

  test('the TM1637 acknowledges and the TM1640 has no slot for it', () => {
    expect(emulated('tm1637').words('[0xC0 0x01]')).toBe('A A');
    expect(emulated('tm1640').words('[0xC0 0x01]')).toBe('');
  });
});
