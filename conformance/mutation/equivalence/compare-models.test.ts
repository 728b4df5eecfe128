import { describe, expect, it } from 'vitest';
import { builtinSpec } from '../../../spec/builtin.ts';
import type { ChipSpec } from '../../../spec/chip-spec.ts';
import { mutantsOf } from '../mutants.ts';
import { compareModels } from './compare-models.ts';

function compare(chip: string, name: string) {
  const spec = builtinSpec(chip);
  const mutant = mutantsOf(spec).find((each) => each.name === name);
  return compareModels(spec, mutant?.mutatedSpec?.() as ChipSpec);
}

describe('compareModels', () => {
  it.each([
    ['vk1624', 'effect.setAddressing.1.fixed-false', 'a burst in fixed mode is open'],
    ['vk1q60', 'layout.1.DP-shown', 'DP in seven-segment mode is open'],
    ['vk1q60', 'side-effect.sleep.ram-lost', 'waking is only expected'],
  ])('proves %s %s equivalent, as %s', (chip, name) => {
    expect(compare(chip, name)).toEqual({
      equivalent: true,
      reason: expect.stringMatching(/^nothing required differs in any of the \d+ states/),
    });
  });

  it.each([
    ['vk1624', 'effect.setMode.2.on-not-set', '[0x88] [0x00]; look'],
    ['vk1624', 'default.mode-2', '[0x88]; look'],
    ['vk1624', 'layout.3.SEG12-shown', '[0x88]; look'],
    ['vk1624', 'side-effect.setAddressing.ram-lost', '[0x40] [0x88]; look'],
    ['vk1q60', 'ignored.sleep.while-brightness-7', '[0x48 0x71] [0x48 0x04]; look'],
    ['vk1q60', 'keys.KS7+GRID4-misread', 'keys KS7+GRID4'],
    ['vk1q60', 'keys.slow', 'wait 200000; [0x4F r]'],
    ['vk16d32aq', 'encoding.setScan.byte1.bit3-ignored', '[0x8C'],
    ['tm1637', 'keys.released-code', '[0x42 r]'],
    ['vk1629d', 'brightness.code5-high', 'at code 5'],
    ['vk1q60', 'brightness.code0-flat', 'at code '],
  ])('tells %s %s from its spec', (chip, name, where) => {
    expect(compare(chip, name)).toEqual({ equivalent: false, reason: expect.stringContaining(where) });
  });
});
