import { describe, expect, it } from 'vitest';
import { tempFolder } from '../../../reports/testing/temp-folder.ts';
import { builtinIds, builtinSpec } from '../../../spec/builtin.ts';
import { segcheck } from '../testing/segcheck.ts';

async function explain(...args: string[]): Promise<string> {
  const { code, stdout, stderr } = await segcheck(['explain', ...args]);
  expect([code, stderr]).toEqual([0, '']);
  return stdout.replace(/(?<=\S) +/g, ' ');
}

describe('explain CHIP', () => {
  it.each(builtinIds())('lists every rule, point and erratum of the %s', async (id) => {
    const spec = builtinSpec(id);
    const text = await explain(id);
    for (const key of Object.keys({
      ...spec['x-rules'],
      ...spec['x-points'],
      ...spec['x-errata'],
      ...spec['x-timing'],
    })) {
      expect(text).toContain(`\n  ${key} `);
    }
    expect(text.includes('PROVISIONAL')).toBe('x-provisional' in spec);
  });

  it.each([
    [
      'MODE.CHANGE-BLANKS',
      ['A new display mode turns the display off', 'VK1624 Rev 1.3, 9.1', 'VK1624 Rev 1.2, 3.3.3.1'],
    ],
    ['burst.past-end', ['dropped The extra bytes are lost (default)', 'wraps-at-16', 'may change the RAM']],
    ['frame.cut-byte', ['required: a chip that differs fails', 'for drivers: breaking it is a warning']],
    ['timing.setup', ['at least 100 ns', 'TM1628']],
    ['key-read-row', ['an erratum', 'This spec follows Rev 1.3']],
    ['write', ['byte 1 0xC0 to 0xCD', 'then 0 to 14 sent to the RAM']],
    ['display', ['display.on', 'display.off']],
  ])('gives %s in full', async (id, parts) => {
    const text = await explain('vk1624', id);
    for (const part of parts) expect(text).toContain(part);
  });

  it.each([
    [['vk1624', 'mode.change-blank'], 'Did you mean mode.change-blanks?'],
    [['vk1624', 'gone.stream'], 'is not a file, nor an id of the VK1624'],
    [['vk1624', '[40]'], 'Write a byte as 0x40'],
    [['vk1624', ';'], 'holds no request'],
    [['vk1629d', 'keys KS9+K0'], 'line 1: the VK1629D has no key "KS9+K0". Its keys run from KS1+K0 to KS8+K3.'],
    [['vk1624', 'ram.map', '--against', 'tm1628'], '--against takes no rule or stream'],
    [['vk1624', '--against', 'tm162'], 'unknown chip'],
  ])('refuses %j', async (args, message) => {
    expect(await segcheck(['explain', ...args])).toEqual({
      code: 2,
      stdout: '',
      stderr: expect.stringContaining(message),
    });
  });
});

describe('explain CHIP STREAM', () => {
  it('says what each frame does, and draws the end', async () => {
    const text = await explain('tm1651', '[0x40] [0xC1 0x06 0x5B] [0x8A]');
    expect(text).toContain(
      '[0xC1 0x06 0x5B]\n    write 2 bytes at address 1\n    stored for GRID2 to GRID3\n    ACK slots: A A A',
    );
    expect(text).toContain('now on=true, brightness=2\n    warning for a driver, ram.shown-unwritten');
    expect(text).toContain('At the end\n    on, at brightness 2 (25%)');
    expect(text).toContain('GRID1 ? ? ? ? ? ? ?\n    GRID2 · ● ● · · · ·');
  });

  it('takes a file, standard input or several words alike', async () => {
    const file = tempFolder().save('a.stream', '# on\n[0x8F]\nlook\n');
    const { stdout } = await segcheck(['explain', 'vk1624', file]);
    expect((await segcheck(['explain', 'vk1624', '-'], { stdin: '[0x8F]; look' })).stdout).toBe(stdout);
    expect((await segcheck(['explain', 'vk1624', '[', '0x8F', '];', 'look'])).stdout).toBe(stdout);
  });

  it.each([
    ['vk1629d', '[0x8F]; keys KS8+K0; wait 20000; [0x42 r:4]', 'reads 0x00 0x00 0x00 0x80'],
    ['vk1629d', '[0x8F]; keys KS8+K0; [0x42 r]', 'reads 0x??, since keys take 20 ms to settle'],
    ['tm1650', '[0x48 0x01]; wait 200000; [0x4F r]', 'reads 0b00??????'],
    ['vk1624', '[0xCD 0x01 0x02]', 'error for a driver, frame.too-long'],
    ['vk1624', '[0xCD 0x01 0x02]', 'open point burst.past-end, taken as dropped'],
    ['vk1624', '[0x48]', 'From here the datasheet promises nothing'],
    ['vk1624', '[0x8F]; power', 'dark: the display is off'],
    ['vk1624', '[0x8F 0x01.3]', 'then a byte cut after 3 bits'],
    ['vk1624', '0x8F 0x8F []', '\n    clocks outside any frame\n    an empty frame'],
    ['vk1624', '[0xC0', 'is left open'],
    ['vk1q60', '[0x48]', 'a command that stops early'],
  ])('%s %s: %s', async (chip, stream, part) => expect(await explain(chip, stream)).toContain(part));

  it('keeps the lines of a huge frame short', async () => {
    const lines = (await explain('tm1637', '[0xC0 0x01:60000 0x02:60000]')).split('\n');
    expect(Math.max(lines.length, ...lines.map((line) => line.length))).toBeLessThan(220);
  });
});

describe('explain A --against B', () => {
  it('finds that a VK1629D only adds to a TM1638, and that the reverse loses pins', async () => {
    const gain = await explain('vk1629d', '--against', 'tm1638');
    expect(gain).toMatch(/Nothing in the specs would break.*also drives SEG11, SEG12.*also scans KS1\+K0/s);
    const loss = await explain('tm1638', '--against', 'vk1629d');
    expect(loss).toMatch(/Could break a VK1629D driver.*no pin for the bits of SEG11, SEG12.*there is no KS1\+K0/s);
  });

  it.each([
    ['vk1q60', 'tm1650', '0x49, 0x4B, 0x4D (readKeys) is not legal'],
    ['ch455', 'tm1650', 'bus.ack is open, not required'],
    ['tm1628', 'tm1638', '0xCE to 0xCF (write) is not legal'],
    ['tm1628', 'tm1638', 'timing.read-wait is at least 2 µs, not 1 µs'],
    ['tm1628', 'tm1638', 'KS1+K1 is byte 1 bit 0 (was byte 1 bit 2)'],
    ['tm1638', 'tm1628', '0x42 (readKeys) takes at most 4 bytes, not 5'],
    ['tm1628', 'vk1624', 'mode 0 shows 13 x 4, not 14 x 4'],
    ['tm1618', 'tm1628', 'mode starts unknown, not as 3'],
    ['tm1616', 'tm1638', 'mode must be set before anything is shown'],
    ['tm1637', 'tm1638', 'the driver must be rewritten'],
    ['vk1624', 'vk1629d', 'none, where there were 8 x 4'],
    ['vk1624', 'vk1629d', 'pins 24, not 32'],
    ['vk1q60', 'vk16d32aq', 'set by duty, not current'],
  ])('%s for %s could break a driver: %s', async (replacement, original, part) => {
    const [breaks] = (await explain(replacement, '--against', original)).split('Other changes');
    expect(breaks).toContain(part);
  });

  it('finds no change between a chip and itself, and says when a part is provisional', async () => {
    for (const id of builtinIds()) expect(await explain(id, '--against', id)).not.toMatch(/Could break|Other changes/);
    expect(await explain('vk1628', '--against', 'tm1628')).toContain('VK1628 is PROVISIONAL');
  });
});
