import { describe, expect, it } from 'vitest';
import { levels, predict } from '../testing/predict.ts';

const keyBytes = (chip: string, keys: string, count: number) =>
  predict(chip, `[0x8F]; keys ${keys}; wait 200000; [0x42 r:${count}]`).words;

describe('a relative with every RAM bit set', () => {
  it.each([
    ['tm1637', '', 6, 0xff, 6],
    ['tm1651', '', 4, 0x7f, 4],
    ['tm1640', '', 16, 0xff, 16],
    ['vk1640b', '', 12, 0xff, 12],
    ['tm1638', '', 16, 0x03ff, 8],
    ['tm1628', '', 14, 0x03ff, 7],
    ['tm1628', '[0x00]', 14, 0x3bff, 4],
    ['tm1668', '[0x01]', 14, 0x1bff, 5],
    ['tm1628', '[0x02]', 14, 0x0bff, 6],
    ['tm1620', '[0x00]', 12, 0x30ff, 4],
    ['tm1620', '[0x01]', 12, 0x10ff, 5],
    ['tm1620', '[0x02]', 12, 0x00ff, 6],
    ['tm1618', '[0x00]', 14, 0x381f, 4],
    ['tm1618', '[0x02]', 14, 0x081f, 6],
    ['tm1618', '[0x03]', 14, 0x001f, 7],
    ['tm1616', '[0x00]', 14, 0x7f, 4],
  ])('%s %s and %d bytes shows row %d on %d grids', (chip, mode, bytes, row, grids) => {
    const { rows, faults } = predict(chip, `${mode} [0x40] [0xC0 0xFF:${bytes}] [0x8F]`);
    expect(rows.filter((each) => each !== 0)).toEqual(Array(grids).fill(row));
    expect(faults).not.toContain('frame.too-long');
  });

  it.each(['tm1616', 'tm1618', 'tm1620'])('%s shows nothing known until its mode is set', (chip) => {
    expect(new Set(predict(chip, '[0x40] [0xC0 0xFF:12] [0x8F]').rows)).toEqual(new Set([null]));
  });

  it('vk16d33 has 16 grids', () => {
    expect(predict('vk16d33', '[0x84 0x12 0x01] [0x84 0x00 0xFF:16] [0x84 0x12 0x03]').rows).toEqual(
      Array(16).fill(0xff),
    );
  });
});

describe('the keys of a relative', () => {
  it.each([
    ['tm1637', 'KS1+K1', 1, 'A A 0xF7'],
    ['tm1637', 'KS8+K1', 1, 'A A 0xF0'],
    ['tm1637', 'KS1+K2', 1, 'A A 0xEF'],
    ['tm1637', 'KS8+K2', 1, 'A A 0xE8'],
    ['tm1637', '', 1, 'A A 0xFF'],
    ['tm1651', 'KS7+K1', 1, 'A A 0xF1'],
    ['tm1638', 'KS1+K3 KS1+K1', 1, '0x05/0x77'],
    ['tm1638', 'KS4+K2', 2, '0x00/0x77 0x20/0x77'],
    ['tm1628', 'KS2+K1', 1, '0x08/0xDB'],
    ['tm1628', 'KS10+K2', 5, '0x00/0xDB 0x00/0xDB 0x00/0xDB 0x00/0xDB 0x10/0xDB'],
    ['tm1618', 'KS4+K2', 3, '0x00 0x10 0x00/0xEF'],
    ['tm1618', 'KS5+K2', 3, '0x00 0x00 0x02/0xEF'],
  ])('%s with %s held', (chip, keys, count, words) => expect(keyBytes(chip, keys, count)).toBe(words));

  it.each(['0x49', '0x4B', '0x4D', '0x4F'])('the TM1650 reads with %s, and the CH455 only with 0x4F', (read) => {
    const text = `[0x48 0x01]; keys KS7+GRID4; wait 200000; [${read} r]`;
    expect(predict('tm1650', text)).toMatchObject({ words: 'A A A 0x77', faults: [] });
    expect(predict('ch455', text).words).toBe(read === '0x4F' ? '? ? ? 0x77' : '? ? ? ?');
  });

  it('the TM1650 reads KS1 with KS2 as a code of its own', () => {
    const read = (keys: string) => predict('tm1650', `[0x48 0x01]; keys ${keys}; wait 200000; [0x4F r]`).words;
    expect(['KS2+GRID1 KS1+GRID1', 'KS1+GRID4 KS2+GRID4', 'KS1+GRID1 KS2+GRID2'].map(read)).toEqual([
      'A A A 0x7C',
      'A A A 0x7F',
      'A A A ?',
    ]);
  });

  it('the TM1650 scans no key while off, but may keep one that it saw before', () => {
    const read = 'wait 200000; [0x4F r]';
    expect(predict('tm1650', `[0x48 0x00]; keys KS3+GRID2; ${read}`).words).toBe('A A A 0x00/0xC0');
    expect(predict('tm1650', `keys KS3+GRID2; [0x48 0x00]; ${read}`).words).toBe('A A A ?');
  });

  it('the TM1650 promises a code below 0x40 with no key held', () => {
    expect(predict('tm1650', '[0x48 0x01]; wait 200000; [0x4F r]').words).toBe('A A A 0x00/0xC0');
  });
});

describe('each sheet grades its own chip', () => {
  it.each([
    ['tm1637', 6, '0xC6', true],
    ['tm1651', 4, '0xC4', true],
    ['tm1628', 14, '0xCE', true],
    ['tm1620', 12, '0xCC', false],
  ])('%s, with %d bytes, drops data for %s: promised %s', (chip, bytes, address, promised) => {
    const { ram, faults } = predict(chip, `[0x40] [0xC0 0x01:${bytes}] [${address} 0x02 0x02]`);
    expect(ram).toEqual(Array(bytes).fill(promised ? 1 : null));
    expect(faults).toContain('address.out-of-range');
  });

  it('the TM1628 keeps RAM across a mode change and ignores the same mode; the TM1668 promises neither', () => {
    const lit = '[0x40] [0xC0 0x01:14] [0x8F]';
    expect(predict('tm1628', `${lit} [0x00] [0x8F]`)).toMatchObject({ observed: expect.arrayContaining(['mode.ram']) });
    expect(predict('tm1668', `${lit} [0x00]`)).toMatchObject({ on: false, ram: Array(14).fill(null) });
    expect(predict('tm1628', `${lit} [0x03]`).on).toBe(true);
    expect(predict('tm1668', `${lit} [0x03]`)).toMatchObject({ on: null, ram: Array(14).fill(1) });
  });

  it('a cut byte is harmless on the TM1637, and only expected to be on the TM1651', () => {
    expect(predict('tm1637', '[0x8F] [0x01.3]').on).toBe(true);
    expect(predict('tm1651', '[0x8F] [0x01.3]').on).toBeNull();
  });

  it('the TM1640 has no ACK slot, and forbids the key read', () => {
    expect(predict('tm1640', '[0x40] [0x42]')).toMatchObject({ words: '', faults: ['command.forbidden'] });
  });

  it('the TM1650 wakes by 0x48 with its RAM, and may be woken by a key', () => {
    const asleep = '[0x68 0x3F] [0x48 0x01] [0x48 0x05]';
    expect(predict('tm1650', asleep).on).toBe(false);
    expect(predict('tm1650', `${asleep} [0x48 0x01]`).rows[0]).toBe(0x3f);
    expect(predict('tm1650', `${asleep}; keys KS1+GRID1`).on).toBeNull();
    expect(predict('tm1650', `keys KS1+GRID1; ${asleep}`).on).toBeNull();
  });

  it('the CH455 wakes by any command, dims in eighths, and may or may not acknowledge', () => {
    expect(predict('ch455', '[0x68 0x3F] [0x48 0x05] [0x6A 0x06]').rows.slice(0, 2)).toEqual([0x3f, 0x06]);
    expect(Object.values(levels('ch455')).map((duty) => 8 * duty)).toEqual([8, 1, 2, 3, 4, 5, 6, 7]);
    expect(predict('ch455', '[0x48 0x01]').words).toBe('? ?');
    expect(predict('ch455', '[0x48 0x01]', { 'bus.ack': 'absent' }).words).toBe('N N');
    expect(predict('ch455', '[0x48 0x01]', { 'bus.ack': 'acknowledged' }).words).toBe('A A');
  });
});
