import { describe, expect, it } from 'vitest';
import { vk1629d } from '../generated/vk1629d.ts';
import { levels, predict } from '../testing/predict.ts';

const CLEAR = '[0x40] [0xC0 0x00:16]';
const run = (text: string) => predict('vk1629d', text);
const read = (keys: string) => run(`[0x8F]; keys ${keys}; wait 20000; [0x42 r:4]`).words;

describe('VK1629D, as in its sheet', () => {
  it('5: each grid has two bytes, from 00H to 0FH, and there are 12 segments', () => {
    expect(run(`${CLEAR} [0xC1 0x01 0x80] [0xCF 0xFF] [0x8F]`).rows).toEqual([0x100, 0x80, 0, 0, 0, 0, 0, 0xf00]);
  });

  it('6: bits 0 to 3 of a key nibble are K3 to K0, and a byte has two KS lines', () => {
    expect(read('KS1+K3')).toBe('0x01 0x00 0x00 0x00');
    expect(read('KS2+K0')).toBe('0x80 0x00 0x00 0x00');
    expect(read('KS3+K2')).toBe('0x00 0x02 0x00 0x00');
    expect(read('KS6+K1')).toBe('0x00 0x00 0x40 0x00');
    expect(read('')).toBe('0x00 0x00 0x00 0x00');
  });

  it('7: K0 with KS8 is bit 7 of the fourth byte', () => expect(read('KS8+K0')).toBe('0x00 0x00 0x00 0x80'));

  it('7: K1, K2 and K3 with KS8 are B4, B5 and B6 of the fourth byte', () => {
    expect(read('KS8+K1 KS8+K2 KS8+K3')).toBe('0x00 0x00 0x00 0x70');
  });

  it('7: keys on different KS lines are no chord, and a fifth byte may not be read', () => {
    expect(read('KS1+K0 KS2+K0')).toBe('? ? ? ?');
    expect(run('[0x8F]; wait 20000; [0x42 r:5]')).toMatchObject({
      words: '0x00 0x00 0x00 0x00 ?',
      faults: ['frame.too-long'],
    });
  });

  it('7: raising STB voids the byte in flight, and earlier ones stay', () => {
    expect(run(`${CLEAR} [0xC0 0x3F 0x00 0x06.3]`).ram.slice(0, 3)).toEqual([0x3f, 0, 0]);
  });

  it('7.1 and 7.2: low bits 01 and 11 are forbidden, and addresses end at 0FH', () => {
    expect(run('[0x41] [0x43] [0x48]').faults).toEqual(Array(3).fill('command.forbidden'));
    expect(vk1629d.decode([0xcf, 0x01])).toEqual({ command: 'write', address: 15, data: [1] });
    expect(run('[0xD0 0x01]').faults).toEqual(['address.out-of-range']);
  });

  it('7.3: the pulse widths', () => {
    expect(Object.values(levels('vk1629d')).map((duty) => 16 * duty)).toEqual([1, 2, 4, 10, 11, 12, 13, 14]);
    expect(vk1629d.run('[0x8B]')).toMatchObject({ on: true, brightness: 3 });
    expect(vk1629d.run('[0x83]').on).toBe(false);
  });

  it('9.1: 3FH at 00H shows a 0 on a common-cathode digit', () => {
    expect(run(`${CLEAR} [0xC0 0x3F] [0x8F]`).rows).toEqual([0b0111111, 0, 0, 0, 0, 0, 0, 0]);
  });

  it('9.1: 01H at 00H, 02H, 04H, 06H, 08H and 0AH shows a 0 on a common-anode digit', () => {
    const writes = '[0xC0 0x01] [0xC2 0x01] [0xC4 0x01] [0xC6 0x01] [0xC8 0x01] [0xCA 0x01] [0xCC 0x00]';
    expect(run(`${CLEAR} [0x44] ${writes} [0x8F]`).rows).toEqual([1, 1, 1, 1, 1, 1, 0, 0]);
  });

  it('9.2: one key gives B0 of the first byte, and two on a line give B1 and B3', () => {
    expect(read('KS1+K3')).toMatch(/^0x01 /);
    expect(read('KS1+K2 KS1+K0')).toMatch(/^0x0A /);
  });

  it('10.1 and 10.2: the sequences work, even with their mode command that the table lacks', () => {
    const burst = run('[0x03] [0x40] [0xC0 0x5A 0x05 0x00:14] [0x8F]');
    expect(burst).toMatchObject({ rows: [0x55a, 0, 0, 0, 0, 0, 0, 0], faults: ['command.undefined'] });
    expect(run('[0x03] [0x44] [0xC2 0x5A] [0xC3 0x05] [0x8F]').rows.slice(0, 3)).toEqual([null, 0x55a, null]);
  });

  it('10.3: every read starts at the first byte', () => {
    expect(run('[0x8F]; keys KS1+K3; wait 20000; [0x42 r] [0x42 r r]').words).toBe('0x01 0x01 0x00');
  });
});
