import { expect, test } from 'vitest';
import { InputError } from '../../spec/base/input-error.ts';
import { type ChipOptions, createChip } from './index.ts';
import { emulated } from './testing/play.ts';

test('a chip tells its bus, its capabilities and its keys', () => {
  const chip = createChip('VK1629D');
  expect(chip.profile).toEqual({ chip: 'vk1629d', wires: 3, order: 'lsb', ack: false, grids: 8 });
  expect(chip.capabilities).toEqual(['power', 'look', 'duty', 'bits', 'keys']);
  expect(chip.keyNames).toHaveLength(32);
  expect(createChip('vk16d32aq').capabilities).toEqual(['power', 'look', 'current', 'bits']);
  expect(createChip('vk1650').profile).toEqual({ chip: 'vk1650', wires: 2, order: 'msb', ack: true, grids: 4 });
});

test('power-on RAM is fresh each time, and the seed decides it', () => {
  const twoStarts = (seed: number) => {
    const chip = emulated('vk1629d', { seed });
    return [chip.look('[0x8F]').lit, chip.look('power; [0x8F]').lit];
  };
  expect(twoStarts(1)).toEqual(twoStarts(1));
  expect(twoStarts(1)[0]).not.toEqual(twoStarts(1)[1]);
  expect(twoStarts(1)[0]).not.toEqual(twoStarts(2)[0]);
});

test('chosen power-on RAM is repeated, and comes back with power', () => {
  expect(emulated('tm1637', { powerOnRam: [1, 2] }).look('[0xC0 0xFF]; power; [0x8F]').lit).toEqual([1, 2, 1, 2, 1, 2]);
  expect(emulated('tm1651', { quirks: ['ram-ones'] }).look('[0x8F]').lit).toEqual([0x7f, 0x7f, 0x7f, 0x7f]);
});

test.each<[string, ChipOptions, string]>([
  ['vk1629dd', {}, 'The emulator has no chip "vk1629dd". Did you mean vk1629d?'],
  ['vk1624', { faults: ['stuk-low'] }, 'The emulated vk1624 has no fault "stuk-low". Did you mean stuck-low?'],
  ['vk1624', { quirks: ['jiter'] }, 'has no quirk "jiter". Did you mean jitter?'],
  ['vk1624', { readings: { 'burst.pastend': 'wraps' } }, 'has no point "burst.pastend". Did you mean burst.past-end?'],
  ['vk1624', { readings: { 'mode.ram': 'melts down' } }, 'has no reading "melts down". It has kept, hostile.'],
  ['vk1624', { readings: { constructor: 'kept' } }, 'has no point "constructor"'],
  ['vk1624', { oscillator: Number.NaN }, 'from 0.7 to 1.3, not NaN'],
  ['vk1624', { powerOnRam: [256] }, 'takes 1 to 14 bytes'],
  ['vk1624', { powerOnRam: [] }, 'takes 1 to 14 bytes'],
  ['vk1624', { withholdAcksFrom: 1 }, 'vk1624 has no ACK to withhold'],
  ['vk1q60', { withholdAcksFrom: 0 }, 'ACKs are counted from 1'],
])('%s with %j is refused', (id, options, message) => {
  expect(() => createChip(id, options)).toThrow(InputError);
  expect(() => createChip(id, options)).toThrow(message);
});

test('an unknown key is refused, and the keys held stay held', () => {
  const { chip, words } = emulated('vk1629d');
  chip.holdKeys(['ks1+k3']);
  expect(() => chip.holdKeys(['KS2+K0', 'KS9+K0'])).toThrow('vk1629d has no key "KS9+K0"');
  expect(words('wait 20000; [0x42 r]')).toBe('01');
  expect(() => createChip('vk1624').holdKeys(['KS1+K1'])).toThrow('It has none.');
});
