import { describe, expect, it } from 'vitest';
import { vk1624 } from '../generated/vk1624.ts';
import { levels, predict } from '../testing/predict.ts';

const CLEAR = '[0x40] [0xC0 0x00:14]';
const FULL = '[0x40] [0xC0 0xFF:14]';
const run = (text: string, readings = {}) => predict('vk1624', text, readings);

describe('VK1624, as in Chinese Rev 1.3 and English Rev 1.2', () => {
  it('7.2 and 3.2: bit 0 of 0xC0 switches the LED on SEG1 and GRID1', () => {
    expect(run(`${CLEAR} [0xC0 0x01] [0x8F]`).rows).toEqual([1, 0, 0, 0, 0, 0, 0]);
    expect(run(`${CLEAR} [0xC0 0x01] [0x8F] [0xC0 0x00]`).rows).toEqual([0, 0, 0, 0, 0, 0, 0]);
  });

  it('7.2 and 3.2: 0xC1 has SEG9 to SEG14 of GRID1, and 0xCC and 0xCD are GRID7', () => {
    expect(run(`[0x00] ${CLEAR} [0xC1 0x3F] [0x8F]`).rows[0]).toBe(0x3f00);
    expect(run(`${CLEAR} [0xCC 0x80 0x04] [0x8F]`).rows[6]).toBe(0x0480);
  });

  it('7.2 and 3.2: RAM is unknown until 0x00 is written to 0xC0 to 0xCD', () => {
    expect(run('[0x8F]').ram).toEqual(Array(14).fill(null));
    expect(run('[0xC0 0x00:14]').ram).toEqual(Array(14).fill(0));
  });

  it('8.1 and 3.3.1: raising STB voids the byte in flight, and clocks with STB high do nothing', () => {
    expect(run(`${CLEAR} [0xC0 0x11 0x7F.7]`).ram.slice(0, 2)).toEqual([0x11, 0]);
    expect(run(`${CLEAR} [0x8F] [0x00.7] [] 0x80`).on).toBe(true);
  });

  it.each([
    ['0x00', [0x3fff, 0x3fff, 0x3fff, 0x3fff, 0, 0, 0]],
    ['0x01', [0x1fff, 0x1fff, 0x1fff, 0x1fff, 0x1fff, 0, 0]],
    ['0x02', [0x0fff, 0x0fff, 0x0fff, 0x0fff, 0x0fff, 0x0fff, 0]],
    ['0x03', [0x07ff, 0x07ff, 0x07ff, 0x07ff, 0x07ff, 0x07ff, 0x07ff]],
  ])('9.1 and 3.3.3.1: mode %s shows its segments and grids', (mode, rows) => {
    expect(run(`[${mode}] ${FULL} [0x8F]`).rows).toEqual(rows);
  });

  it('9.1 and 3.3.3.1: a new mode turns the display off, and the same mode does nothing', () => {
    expect(vk1624.run('[0x8F] [0x00]').on).toBe(false);
    expect(vk1624.run('[0x8F] [0x03]').on).toBe(true);
  });

  it('9.1, 9.2, 3.3.3.1 and 3.3.3.2: it powers on in 11 x 7, writing, with auto-increment', () => {
    expect(vk1624.run('')).toMatchObject({ mode: 3, fixed: false, reading: false, on: null });
  });

  it.each(['0x41', '0x43', '0x48'])('9.2 and 3.3.3.2: %s is forbidden, and promises nothing', (byte) => {
    expect(run(`${CLEAR} [${byte}] ${CLEAR}`)).toMatchObject({ faults: ['command.forbidden'], lost: true });
  });

  it('3.3.3.2: the key read of the English sheet is not a command', () => {
    expect(run('[0x42]').faults).toEqual(['command.undefined']);
  });

  it('9.3 and 3.3.3.3: the addresses are 0xC0 to 0xCD', () => {
    const bytes = [0xc0, 0xc1, 0xc2, 0xc3, 0xc4, 0xc5, 0xc6, 0xc7, 0xc8, 0xc9, 0xca, 0xcb, 0xcc, 0xcd];
    expect(bytes.map((byte) => vk1624.decode([byte]))).toEqual(
      bytes.map((_, address) => ({ command: 'write', address, data: [] })),
    );
    for (const byte of ['0xCE', '0xCF', '0xD0']) expect(run(`[${byte} 0x01]`).faults).toEqual(['address.out-of-range']);
  });

  it('9.4 and 3.3.3.4: 0x88 to 0x8F give 1, 2, 4, 10, 11, 12, 13 and 14 sixteenths', () => {
    const bytes = ['0x88', '0x89', '0x8A', '0x8B', '0x8C', '0x8D', '0x8E', '0x8F'];
    const sixteenths = bytes.map((byte) => 16 * levels('vk1624')[run(`[${byte}]`).brightness]);
    expect(sixteenths).toEqual([1, 2, 4, 10, 11, 12, 13, 14]);
    expect(run(`${FULL} [0x8F] [0x87]`).rows).toEqual([0, 0, 0, 0, 0, 0, 0]);
  });

  it('10.1 and 4.1: mode, 0x40, an address and up to 14 bytes, then control', () => {
    const text = '[0x03] [0x40] [0xC0 0x01 0x00 0x02 0x00 0x04 0x00 0x08 0x01 0x10 0x02 0x20 0x04 0x40 0x00] [0x8F]';
    expect(vk1624.run(text)).toMatchObject({ lit: [1, 2, 4, 0x108, 0x210, 0x420, 0x40], faults: [], points: [] });
    expect(run('[0x40] [0xC0 0x00:15]').faults).toEqual(['frame.too-long']);
  });

  it('10.2 and 4.2: mode, 0x44 once, an address and one byte for each cell, then control', () => {
    const { ram, faults, on } = run('[0x03] [0x44] [0xC4 0x3F] [0xC0 0x06] [0x8F]');
    expect({ ram: ram.slice(0, 6), faults, on }).toEqual({
      ram: [6, null, null, null, 0x3f, null],
      faults: [],
      on: true,
    });
  });
});
