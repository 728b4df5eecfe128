import { expect, test } from 'vitest';
import { cleared, emulated } from '../testing/play.ts';

const START = '[0x84 0x12 0x01] [0x84 0x00 0x01 0x00:10 0x80] [0x84 0x12 0x03]';

test('it starts dark, with 70 mA and 12 grids', () => {
  const chip = emulated('vk16d32aq');
  expect(chip.look()).toEqual({ lit: new Array(12).fill(0) });
  expect(chip.look(START)).toEqual({ lit: [1, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0x80], ma: 70 });
});

test.each([
  ['0x0E', 65.6],
  ['0x0D', 61.3],
  ['0x01', 8.75],
  ['0x00', 4.37],
])('current code %s gives %f mA', (code, ma) => {
  expect(Math.abs((emulated('vk16d32aq').look(`${START} [0x84 0x10 ${code}]`).ma ?? 0) - ma)).toBeLessThan(0.06);
});

test('register 0x11 = n shows n + 1 grids, and it is lit only with both bits of 0x12', () => {
  const chip = emulated('vk16d32aq', { powerOnRam: [0xff] });
  const count = (stream: string) => chip.look(stream).lit.filter(Boolean).length;
  expect(count('[0x84 0x12 0x01] [0x84 0x11 0x09]')).toBe(0);
  expect(count('[0x84 0x12 0x03]')).toBe(10);
  expect(count('[0x84 0x11 0x00]')).toBe(1);
  expect(count('[0x84 0x12 0x02]')).toBe(0);
});

test('another address gets no ACK and changes nothing; a repeated START begins a new frame', () => {
  const chip = cleared('vk16d32aq');
  chip.play(START);
  expect(chip.words('[0x86 0x00 0x55 [0x84 0x01 0x02] 0x84')).toBe('N N N A A A N');
  expect(chip.look().lit.slice(0, 2)).toEqual([1, 2]);
});

test('the VK16D33 has 16 grids', () => {
  expect(cleared('vk16d33').look('[0x84 0x12 0x01] [0x84 0x0F 0x01] [0x84 0x12 0x03]').lit[15]).toBe(1);
});

const WAKE = '[0x84 0x12 0x01] [0x84 0x12 0x03]';
const IN_SHUTDOWN = `[0x84 0x12 0x00] [0x84 0x00 0x02] ${WAKE}`;

test.each([
  ['shutdown.writes', 'dropped', IN_SHUTDOWN, 1, 0x80, 70],
  ['shutdown.writes', 'stored', IN_SHUTDOWN, 2, 0x80, 70],
  ['shutdown.state', 'lost', IN_SHUTDOWN, 0, 0, undefined],
  ['shutdown.direct-on', 'lights', '[0x84 0x12 0x00] [0x84 0x12 0x03]', 1, 0x80, 70],
  ['shutdown.direct-on', 'only-wakes', '[0x84 0x12 0x00] [0x84 0x12 0x03]', 0, 0, undefined],
  ['burst.past-end', 'dropped', '[0x84 0x0B 0x07:6]', 1, 7, 70],
  ['burst.past-end', 'wraps', '[0x84 0x0B 0x07:6]', 7, 7, 70],
  ['burst.past-end', 'runs-on', '[0x84 0x0B 0x07:6]', 1, 7, 35],
  ['command.extra-bytes', 'ignored', '[0x84 0x10 0x07 0x03]', 1, 0x80, 35],
  ['command.extra-bytes', 'runs-on', '[0x84 0x10 0x07 0x03]', 1, 0, 35],
  ['command.extra-bytes', 'last-wins', '[0x84 0x10 0x07 0x03]', 1, 0x80, 17.5],
  ['scan.out-of-range', 'as-11', '[0x84 0x11 0x0C]', 1, 0x80, 70],
  ['scan.out-of-range', 'dark', '[0x84 0x11 0x0C]', 0, 0, undefined],
  ['command.dont-care', 'ignored', '[0x84 0x10 0xF7]', 1, 0x80, 35],
  ['frame.cut-byte', 'dropped', '[0x84 0x00 0x3F.6]', 1, 0x80, 70],
])('%s: %s', (point, reading, stream, grid1, grid12, current) => {
  const { lit, ma } = cleared('vk16d32aq', { [point]: reading }).look(`${START} ${stream}`);
  expect([lit[0], lit[11], ma]).toEqual([grid1, grid12, current]);
});

test.each([
  ['shutdown.writes', 'refused', '[0x84 0x00 0x01]', 'A A N'],
  ['register.unknown', 'ignored', '[0x84 0x20 0x01]', 'A A A'],
  ['register.unknown', 'refused', '[0x84 0x0C 0x01]', 'A N N'],
  ['bus.read', 'refused', '[0x85 r]', 'N FF'],
  ['bus.read', 'acknowledged', '[0x85 r r] [0x84]', 'A FF FF A'],
  ['bus.general-call', 'refused', '[0x00 0x06]', 'N N'],
  ['bus.general-call', 'acknowledged', '[0x00 0x06]', 'A A'],
])('%s: %s', (point, reading, stream, words) => {
  expect(cleared('vk16d32aq', { [point]: reading }).words(stream)).toBe(words);
});
