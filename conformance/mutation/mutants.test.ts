import { describe, expect, it } from 'vitest';
import { builtinIds, builtinSpec, DEFAULT_CHIPS } from '../../spec/builtin.ts';
import { parseStream } from '../../spec/bus/parse.ts';
import { busProfileOf } from '../../spec/bus-profile.ts';
import { mutantsOf, withDefaults } from './mutants.ts';
import { variantsOf } from './variants.ts';

/** What a mutant answers to the last request of a stream. */
async function answer(chip: string, name: string, text: string) {
  const spec = builtinSpec(chip);
  const dut = mutantsOf(spec)
    .find((mutant) => mutant.name === name)
    ?.create(1);
  await dut?.open(busProfileOf(spec));
  return (await dut?.run(parseStream(text, 'a test')))?.at(-1);
}

describe('the seeded faults', () => {
  it.each(builtinIds())('of %s have names of their own', (chip) => {
    const spec = builtinSpec(chip);
    const names = [...mutantsOf(spec), ...variantsOf(spec, 1)].map(({ name }) => name);
    expect(names.filter((name, at) => names.indexOf(name) < at)).toEqual([]);
  });

  it.each(DEFAULT_CHIPS)('of %s each change a copy of its spec', (chip) => {
    const spec = builtinSpec(chip);
    const original = JSON.stringify(spec);
    const unchanged = JSON.stringify(withDefaults(spec));
    const mutants = mutantsOf(spec).filter(({ kind }) => kind === 'spec');
    expect(mutants.length).toBeGreaterThan(100);
    expect(mutants.filter(({ mutatedSpec }) => JSON.stringify(mutatedSpec?.()) === unchanged)).toEqual([]);
    expect(JSON.stringify(spec)).toBe(original);
  });

  it.each([
    ['encoding.write.byte1.address-halved', '[0xC4 0x01] [0x88]', [0, 1, 0, 0, 0, 0, 0]],
    ['encoding.setDisplay.byte1.bit7-flipped', '[0xC0 0x01] [0x08]', [1, 0, 0, 0, 0, 0, 0]],
    ['effect.setMode.2.on-not-set', '[0xC0 0x01] [0x88] [0x00]', [1, 0, 0, 0, 0, 0, 0]],
    ['ignored.write.while-on-true', '[0xC0 0x01] [0x88] [0xC0 0x02]', [1, 0, 0, 0, 0, 0, 0]],
    ['side-effect.write.on-true', '[0xC0 0x01]', [1, 0, 0, 0, 0, 0, 0]],
    ['ram.SEG2-dead', '[0xC0 0x07] [0x88]', [5, 0, 0, 0, 0, 0, 0]],
    ['layout.3.SEG12-shown', '[0xC1 0x38] [0x88]', [0x800, 0, 0, 0, 0, 0, 0]],
  ])('%s does what it is named for', async (name, stream, lit) => {
    expect(await answer('vk1624', name, `[0xC0 0x00:14] ${stream}; look`)).toMatchObject({ lit });
  });

  it('put a brightness just outside its band', async () => {
    const look = await answer('vk1624', 'brightness.code2-high', '[0xC0 0xFF:14] [0x8A]; look');
    expect(look).toMatchObject({ duty: expect.closeTo(4 / 16 + 1 / 32 + 0.022) });
  });

  it('cross key lines, and slow the keys down', async () => {
    const read = (key: string) => `[0x48 0x01]; keys ${key}; wait 200000; [0x4F r]`;
    expect(await answer('vk1q60', 'keys.KS1-KS2-crossed', read('KS1+GRID1'))).toMatchObject({ words: ['A', 0x4c] });
    expect(await answer('vk1q60', 'keys.slow', read('KS1+GRID1'))).toMatchObject({ words: ['A', 0x00] });
  });
});

describe('the conforming variants', () => {
  it('are every reading, every hostile one, the quirks and mixes drawn from the seed', () => {
    const addresses = (seed: number) => variantsOf(builtinSpec('vk1624'), seed).map(({ address }) => address);
    expect(addresses(1)).toEqual(
      expect.arrayContaining([
        'emulator',
        'emulator:burst.past-end=wraps-at-16',
        'emulator:mode.ram=hostile',
        'emulator:variant=jitter',
      ]),
    );
    expect(addresses(1)).toEqual(addresses(1));
    expect(addresses(1)).not.toEqual(addresses(2));
  });
});
