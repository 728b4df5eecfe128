import { describe, expect, it } from 'vitest';
import { vk1q60 } from '../generated/vk1q60.ts';
import { predict } from '../testing/predict.ts';

const CLEAR = '[0x68 0x00] [0x6A 0x00] [0x6C 0x00] [0x6E 0x00]';
const run = (text: string) => predict('vk1q60', text);

describe('VK1Q60, as in Rev 1.3', () => {
  it('7.2: bit 0 of 0x68 switches the LED on SEG1 and GRID1', () => {
    expect(run(`${CLEAR} [0x68 0x01] [0x48 0x01]`).rows).toEqual([1, 0, 0, 0]);
    expect(run('[0x48 0x01]').rows).toEqual([null, null, null, null]);
  });

  it.each([
    ['KS1', '0x47 0x46 0x45 0x44'],
    ['KS2', '0x4F 0x4E 0x4D 0x4C'],
    ['KS3', '0x57 0x56 0x55 0x54'],
    ['KS4', '0x5F 0x5E 0x5D 0x5C'],
    ['KS5', '0x67 0x66 0x65 0x64'],
    ['KS6', '0x6F 0x6E 0x6D 0x6C'],
    ['KS7', '0x77 0x76 0x75 0x74'],
  ])('7.3, 8.5 and 9.3: %s with GRID4 to GRID1 reads %s', (line, codes) => {
    const read = (grid: number) => run(`[0x48 0x01]; keys ${line}+GRID${grid}; wait 200000; [0x4F r]`).words;
    expect([4, 3, 2, 1].map(read)).toEqual(codes.split(' ').map((code) => `A A A ${code}`));
  });

  it('7.3: a chord is not supported, and with no key held no code is read', () => {
    expect(run('[0x48 0x01]; keys KS1+GRID1 KS2+GRID1; wait 200000; [0x4F r]').words).toBe('A A A ?');
    const { except } = run('[0x48 0x01]; wait 200000; [0x4F r]').expected[3];
    expect([except.length, except[0], except[27]]).toEqual([28, 0x44, 0x77]);
  });

  it('8.3: levels 1 to 7 are 0x11 to 0x71, and level 8 is 0x01', () => {
    const codes = ['0x11', '0x21', '0x31', '0x41', '0x51', '0x61', '0x71', '0x01'].map(
      (byte) => run(`[0x48 ${byte}]`).brightness,
    );
    expect(codes).toEqual(vk1q60.spec['x-brightness'].order);
  });

  it('8.3: bit 3 is seven-segment mode, bit 0 the switch, and 0x04 sleep', () => {
    const seven = run(`${CLEAR} [0x68 0xFF] [0x48 0x09]`);
    expect([seven.lit[0], seven.known[0] & 0xff]).toEqual([0x7f, 0x7f]);
    expect(run(`${CLEAR} [0x68 0xFF] [0x48 0x09] [0x48 0x01]`).rows[0]).toBe(0xff);
    expect(run('[0x48 0x01] [0x48 0x00]').on).toBe(false);
    expect(vk1q60.run('[0x48 0x01] [0x48 0x04]')).toMatchObject({
      asleep: true,
      lit: [0, 0, 0, 0],
      faults: ['ram.shown-unwritten'],
    });
  });

  it('8.4, 9.1 and 9.2: the settings, then 0x68 to 0x6E with one byte each', () => {
    expect(run('[0x48 0x11] [0x68 0x06] [0x6A 0x5B] [0x6C 0x4F] [0x6E 0xE6]')).toMatchObject({
      rows: [0x06, 0x5b, 0x4f, 0xe6],
      words: 'A A A A A A A A A A',
      faults: [],
    });
  });

  it('8.2: a command is two bytes, and only those listed', () => {
    expect(run('[0x68 0x06 0x5B]')).toMatchObject({ words: 'A A ?', faults: ['frame.too-long'], lost: true });
    for (const text of ['[0x49 r]', '[0x4A 0x01]', '[0x69 0x01]'])
      expect(run(text).faults).toEqual(['command.undefined']);
    expect(run('[0x78 0x01]').faults).toEqual([]);
  });
});
