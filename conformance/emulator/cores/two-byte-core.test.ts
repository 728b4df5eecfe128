import { describe, expect, test } from 'vitest';
import { cleared, emulated } from '../testing/play.ts';

const hold = (keys: string) => `; keys ${keys}; wait 200000;`;

describe('VK1Q60', () => {
  test('takes the four digits before it is switched on', () => {
    const chip = emulated('vk1q60');
    expect(chip.words('[0x68 0x01] [0x6A 0x02] [0x6C 0x40] [0x6E 0x80]')).toBe('A A A A A A A A');
    expect(chip.look()).toEqual({ lit: [0, 0, 0, 0] });
    expect(chip.look('[0x48 0x11]')).toEqual({ lit: [1, 2, 0x40, 0x80], duty: 1 / 8 });
    expect(chip.look('[0x48 0x09]')).toEqual({ lit: [1, 2, 0x40, 0], duty: 1 });
    expect(chip.look('[0x48 0x04]').lit).toEqual([0, 0, 0, 0]);
    expect(chip.look('[0x48 0x71]')).toEqual({ lit: [1, 2, 0x40, 0x80], duty: 7 / 8 });
  });

  test.each([
    ['KS1+GRID1', '44', '04'],
    ['KS2+GRID4', '4F', '0F'],
    ['KS5+GRID2', '65', '25'],
    ['KS7+GRID4', '77', '37'],
  ])('reads %s as %s, and %s after release', (key, pressed, released) => {
    expect(emulated('vk1q60').words(`[0x48 0x01] [0x4F r]${hold(key)} [0x4F r]${hold('')} [0x4F r]`)).toBe(
      `A A A 2E A ${pressed} A ${released}`,
    );
  });

  test('is deaf during its reset time, unless power came long before', () => {
    expect(emulated('vk1q60').words('[0x48 0x01]; power; [0x48 0x01]; wait 25000; [0x48 0x01]')).toBe('A A N N A A');
    expect(emulated('vk1q60', { justPowered: true }).words('[0x48 0x01]')).toBe('N N');
    expect(emulated('vk1q60', { quirks: ['slow-reset'] }).words('power; wait 59999; [0x48]; wait 1; [0x48]')).toBe(
      'N A',
    );
  });

  test.each([
    ['keys.released-code', '0x2e', `[0x48 0x01]${hold('KS1+GRID1')}${hold('')} [0x4F r]`, 'A A A 2E'],
    ['keys.while-off', 'not-scanned', `${hold('KS1+GRID1')} [0x4F r]`, 'A 2E'],
    ['keys.while-off', 'scanned', `${hold('KS1+GRID1')} [0x4F r]`, 'A 44'],
    ['keys.chord', 'lowest-code', `[0x48 0x01]${hold('KS2+GRID2 KS1+GRID2')} [0x4F r]`, 'A A A 45'],
    ['keys.chord', 'combined-code', `[0x48 0x01]${hold('KS2+GRID2 KS1+GRID2')} [0x4F r]`, 'A A A 7D'],
    ['keys.chord', 'combined-code', `[0x48 0x01]${hold('KS2+GRID1 KS1+GRID2')} [0x4F r]`, 'A A A 45'],
    ['read.aliases', 'refused', '[0x49 r]', 'N FF'],
    ['read.aliases', 'reads', '[0x4D r]', 'A 2E'],
    ['command.unknown', 'refused', '[0x4A 0x01]', 'N N'],
    ['command.unknown', 'acknowledged', '[0x69 0x01]', 'A A'],
    ['command.extra-bytes', 'ignored', '[0x4F r r] [0x48 0x00]', 'A 2E FF A A'],
  ])('%s: %s', (point, reading, stream, words) => {
    expect(cleared('vk1q60', { [point]: reading }).words(stream)).toBe(words);
  });

  test.each([
    ['segments.dp', 'key-flag', '[0x48 0x09]', 0x81],
    ['segments.dp', 'key-flag', `[0x48 0x09]${hold('KS1+GRID1')}`, 0x01],
    ['segments.dp', 'key-flag', `[0x48 0x09]${hold('KS1+GRID1')} [0x4F r]`, 0x81],
    ['command.extra-bytes', 'ignored', '[0x68 0x02 0x04]', 2],
    ['command.extra-bytes', 'last-wins', '[0x68 0x02 0x04]', 4],
    ['bus.repeated-start', 'new-frame', '[0x6A [0x68 0x02]', 2],
    ['frame.cut-byte', 'dropped', '[0x68 0x02.6]', 1],
    ['sleep.with-settings', 'dark', '[0x48 0x05]', 0],
    ['sleep.with-settings', 'lit', '[0x48 0x05]', 1],
    ['sleep.traffic', 'stored', '[0x48 0x04] [0x68 0x02] [0x48 0x01]', 2],
    ['sleep.traffic', 'dropped', '[0x48 0x04] [0x68 0x02] [0x48 0x01]', 1],
  ])('%s: %s', (point, reading, stream, grid1) => {
    expect(cleared('vk1q60', { [point]: reading }).look(`[0x68 0x01] [0x48 0x01] ${stream}`).lit[0]).toBe(grid1);
  });
});

describe('the relatives', () => {
  test('the TM1650 reads with all four commands, and the key pressed first wins', () => {
    const chip = emulated('tm1650');
    chip.play(`[0x48 0x01]${hold('KS3+GRID1')}${hold('KS3+GRID1 KS1+GRID1')}`);
    expect(chip.words('[0x49 r] [0x4B r] [0x4D r] [0x4F r]')).toBe('A 54 A 54 A 54 A 54');
  });

  test('only a key on KS1 to KS4 wakes the TM1650', () => {
    const chip = cleared('tm1650');
    expect(chip.look(`[0x68 0x01] [0x48 0x05]${hold('KS5+GRID1')}`).lit[0]).toBe(0);
    expect(chip.look(hold('KS4+GRID1')).lit[0]).toBe(1);
  });

  test('the CH455 leaves its ACK slots high, and any command wakes it', () => {
    const chip = cleared('ch455');
    expect(chip.words('[0x48 0x05] [0x68 0x01] [0x4F r]')).toBe('N N N N N 2E');
    expect(chip.look().lit[0]).toBe(1);
    expect(cleared('ch455', { 'bus.ack': 'acknowledged' }).words('[0x48 0x01]')).toBe('A A');
  });
});

describe('a TM1650 does what real ones were measured to', () => {
  const lit = () => {
    const chip = emulated('tm1650');
    chip.play('[0x68 0x06] [0x6A 0x5B] [0x6C 0x4F] [0x6E 0x66] [0x48 0x11]');
    return chip;
  };

  test.each(['0x4A', '0x4C', '0x4E'])('%s reaches the settings', (first) => {
    expect(lit().look(`[${first} 0x01]`).duty).toBe(1);
  });

  test('it refuses a third byte', () => {
    expect(lit().play('[0x68 0x01 0x02]').at(-1).words).toEqual(['A', 'A', 'N']);
  });

  test('DP is on in seven-segment mode', () => {
    expect(lit().look('[0x48 0x19]').lit).toEqual([0x86, 0xdb, 0xcf, 0xe6]);
  });
});
