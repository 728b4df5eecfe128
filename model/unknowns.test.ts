import { describe, expect, it } from 'vitest';
import { builtinSpec } from '../spec/builtin.ts';
import { ReferenceModel } from './reference-model.ts';
import { predict } from './testing/predict.ts';

const LIT = {
  vk1624: '[0x40] [0xC0 0x01:14] [0x8A]',
  vk1629d: '[0x40] [0xC0 0x01:16] [0x8A]',
  vk16d32aq: '[0x84 0x12 0x01] [0x84 0x00 0x01:12] [0x84 0x12 0x03]',
  vk1q60: '[0x68 0x01] [0x6A 0x01] [0x6C 0x01] [0x6E 0x01] [0x48 0x21]',
};

describe('what a stimulus makes unknown', () => {
  it.each([
    ['vk1624', '[0x9A]', 'command.dont-care'],
    ['vk1624', '[0x44] [0xC0 0x01 0x02]', 'fixed.extra-bytes'],
    ['vk1624', '[0x8A 0x8B]', 'command.extra-bytes'],
    ['vk1629d', '[0x48]', 'command.test-mode'],
    ['vk16d32aq', '[0x84 0x0B 0x01 0x01]', 'burst.past-end'],
    ['vk16d32aq', '[0x84 0x00 0x01.3]', 'frame.cut-byte'],
    ['vk16d32aq', '[0x84 0x20 0x00]', 'register.unknown'],
    ['vk16d32aq', '[0x85 r]', 'bus.read'],
    ['vk16d32aq', '[0x00]', 'bus.general-call'],
    ['vk1q60', '[0x48 0x04] [0x48 0x21]', 'sleep.wake'],
    ['vk1q60', '[0x48 0x05]', 'sleep.with-settings'],
    ['vk1q60', '[0x68]', 'frame.incomplete'],
    ['vk1q60', '[0x68 0x01 [0x6A 0x01]', 'bus.repeated-start'],
  ])('%s %s reaches everything, by %s, until a power cycle', (chip, stimulus, point) => {
    const after = predict(chip, `${LIT[chip]} ${stimulus} ${LIT[chip]}`);
    expect(after.points).toContain(point);
    expect(new Set([...after.rows, ...after.ram, after.on, after.brightness])).toEqual(new Set([null]));
    expect(predict(chip, `${stimulus}; power; ${LIT[chip]}`).rows).not.toContain(null);
  });

  it.each(['[0x46]', '[0x8A r]', '[0x8A [0x8B]', '[0xC0 0x01.3 0x01]', '[0xC0; look', '[r]'])(
    'a frame that no sheet describes reaches everything: %s',
    (stimulus) => expect(predict('vk1624', `${LIT.vk1624} ${stimulus}`).lost).toBe(true),
  );

  it.each([
    ['vk1624', '[0x00] [0x8A]'],
    ['vk1624', '[0xCE 0x01]'],
    ['vk1629d', '[0xCF 0x01 0x01]'],
    ['vk1q60', '[0x48 0x20] [0x48 0x21]'],
  ])('%s %s reaches only the RAM, until it is written again', (chip, stimulus) => {
    const after = predict(chip, `${LIT[chip]} ${stimulus}`);
    expect([new Set(after.ram), after.on]).toEqual([new Set([null]), true]);
    expect(predict(chip, `${LIT[chip]} ${stimulus} ${LIT[chip]}`).rows).not.toContain(null);
  });

  it('a write after a key read leaves only its own cell unknown', () => {
    expect(predict('vk1629d', `${LIT.vk1629d} [0x42 r:4] [0xC1 0x02]`).ram.slice(0, 3)).toEqual([1, null, 1]);
  });

  it('a key is unknown until it has settled, and while the display is off', () => {
    expect(predict('vk1629d', '[0x8A]; keys KS1+K3; wait 19999; [0x42 r]').words).toBe('?');
    expect(predict('vk1629d', '[0x80]; keys KS1+K3; wait 20000; [0x42 r]').words).toBe('?');
    expect(predict('vk1q60', 'keys KS1+GRID1; wait 200000; [0x48 0x01] [0x4F r]').words).toBe('A A A ?');
  });

  it('a read by an irregular command is unknown, like all that follows it', () => {
    expect(predict('vk1q60', '[0x48 0x01]; keys KS1+GRID1; wait 200000; [0x49 r]').words).toBe('A A ? ?');
    expect(predict('vk1629d', '[0x8A]; keys KS1+K3; wait 20000; [0x52 r]').words).toBe('?');
  });

  it('13 grids leave unknown what is shown, but nothing else', () => {
    expect(predict('vk16d32aq', `${LIT.vk16d32aq} [0x84 0x11 0x0C]`).rows).toEqual(Array(12).fill(null));
    expect(predict('vk16d32aq', `${LIT.vk16d32aq} [0x84 0x11 0x0C] [0x84 0x11 0x0B]`).rows).toEqual(Array(12).fill(1));
  });

  it('a chip that was powered long before has no defaults, but is not asleep', () => {
    expect(predict('vk1624', LIT.vk1624, {}, 'unknown').rows).toEqual(Array(7).fill(null));
    expect(predict('vk1624', `[0x03] ${LIT.vk1624}`, {}, 'unknown').rows).toEqual(Array(7).fill(0x101));
    expect(predict('vk1q60', `[0x48 0x21] ${LIT.vk1q60}`, {}, 'unknown').rows).toEqual([1, 1, 1, 1]);
  });
});

describe('an assumed reading', () => {
  it.each([
    ['[0xCD 0x02 0x03 0x04 0x05]', 'burst.past-end', 'dropped', [1, 1, 1, 2]],
    ['[0xCD 0x02 0x03 0x04 0x05]', 'burst.past-end', 'wraps', [3, 4, 5, 2]],
    ['[0xCD 0x02 0x03 0x04 0x05]', 'burst.past-end', 'wraps-at-16', [5, 1, 1, 2]],
    ['[0xCD 0x02 0x03 0x04 0x05]', 'burst.past-end', 'sticks', [1, 1, 1, 5]],
    ['[0x44] [0xC0 0x02 0x03]', 'fixed.extra-bytes', 'last-wins', [3, 1, 1, 1]],
    ['[0x44] [0xC0 0x02 0x03]', 'fixed.extra-bytes', 'first-wins', [2, 1, 1, 1]],
    ['[0xC1] [0x8A 0x07]', 'command.extra-bytes', 'data', [1, 7, 1, 1]],
    ['[0x42] [0xC0 0x02]', 'write.after-read', 'accepted', [2, 1, 1, 1]],
    ['[0x42] [0xC0 0x02]', 'write.after-read', 'dropped', [1, 1, 1, 1]],
  ])('decides %s under %s=%s', (stimulus, point, reading, cells) => {
    const { ram } = predict('vk1624', `${LIT.vk1624} ${stimulus}`, { [point]: reading });
    expect([...ram.slice(0, 3), ram[13]]).toEqual(cells);
  });

  it('can run extra bytes as commands, or on into other registers', () => {
    expect(predict('vk1624', '[0x8A 0x8D]', { 'command.extra-bytes': 'commands' }).brightness).toBe(5);
    const burst = `${LIT.vk16d32aq} [0x84 0x0B 0x01 0x00:4 0x06]`;
    expect(predict('vk16d32aq', burst, { 'burst.past-end': 'runs-on' }).brightness).toBe(6);
    const registers = `${LIT.vk16d32aq} [0x84 0x10 0x02 0x00]`;
    expect(predict('vk16d32aq', registers, { 'command.extra-bytes': 'runs-on' }).rows.slice(0, 2)).toEqual([1, 0]);
    expect(predict('vk16d32aq', registers, { 'command.extra-bytes': 'last-wins' }).brightness).toBe(0);
  });

  it('decides key bytes, ACKs and the key flag', () => {
    const released = '[0x48 0x01]; keys KS3+GRID2; wait 200000; [0x4F r]; keys; wait 200000; [0x4F r]';
    expect(predict('vk1q60', released, { 'keys.released-code': 'bit6-cleared' }).words).toMatch(/0x55 A 0x15$/);
    expect(predict('vk1q60', released, { 'keys.released-code': '0x2e' }).words).toMatch(/0x2E$/);
    const chord = '[0x48 0x01]; keys KS2+GRID1 KS1+GRID1; wait 200000; [0x4F r]';
    expect(predict('vk1q60', chord, { 'keys.chord': 'lowest-code' }).words).toMatch(/0x44$/);
    const fifth = '[0x8A]; keys KS1+K3; wait 20000; [0x42 r:5]';
    expect(predict('vk1629d', fifth, { 'keys.extra-byte': 'wraps' }).words).toBe('0x01 0x00 0x00 0x00 0x01');
    expect(predict('vk16d32aq', '[0x84 0x10 0x01]', { 'shutdown.writes': 'refused' }).words).toBe('A ? N');
    expect(predict('vk1q60', `${LIT.vk1q60} [0x48 0x29]`, { 'segments.dp': 'key-flag' }).rows[0]).toBe(0x81);
  });

  it('lets a driver be followed past what no sheet describes', () => {
    const model = new ReferenceModel(builtinSpec('vk1629d'), { assume: 'first-readings' });
    for (const bytes of [[0x48], [0x40], [0xc0, 0x3f], [0x8f]]) model.frame({ bytes });
    expect([model.ram[0], model.on, model.showsUnwritten]).toEqual([0x3f, true, true]);
    expect(model.frameOf([0x42, 0, 0])).toEqual({ bytes: [0x42], reads: 2 });
  });
});

describe('a look observes a rule only when breaking it would show', () => {
  const observed = (text: string) => predict('vk1624', text).observed;

  it('darkness says nothing when the RAM is empty, or the display was off already', () => {
    expect(observed(`${LIT.vk1624} [0x80]`)).toEqual(['display.off']);
    expect(observed('[0xC0 0x00:14] [0x8A] [0x80]')).toEqual([]);
    expect(observed(`${LIT.vk1624} [0x00]`)).toEqual(['mode.change-blanks']);
  });

  it('a single byte says nothing of auto-increment', () => {
    expect(observed('[0xC0 0x01] [0x8A]')).not.toContain('address.auto-increment');
    expect(observed('[0xC0 0x01 0x01] [0x8A]')).toContain('address.auto-increment');
  });
});
