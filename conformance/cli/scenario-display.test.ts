import { writeFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { tempFolder } from '../../reports/testing/temp-folder.ts';
import { matchers } from '../cosim/virtual/matchers.ts';
import { packageFile } from '../node/package-file.ts';
import { VirtualChip } from '../node/virtual-chip.ts';
import { segcheck } from './testing/segcheck.ts';

const FIRMWARE = packageFile('examples', 'firmware', 'vk1629d.hex');

it.each([
  ['7->0008', [0, 1]],
  ['7', [0, 0]],
])("a scenario's wrong display is waived as %s", async (signature, codes) => {
  const { path } = tempFolder();
  const waivers = [{ rule: 'scenario.display', signature, reason: 'known' }];
  writeFileSync(path('waivers.json'), JSON.stringify({ format: 1, waivers }));
  const runs = ['KS2+K0', 'KS8+K0'].map(async (key) => {
    writeFileSync(path(key), `at 100ms press ${key}\nafter 100ms expect display 7\n`);
    const options = ['--pins', 'CLK=D9,DIO=D8,STB=D10', '--scenario', path(key), '--waivers', path('waivers.json')];
    return (await segcheck(['firmware', 'vk1629d', FIRMWARE, ...options])).code;
  });
  expect(await Promise.all(runs)).toEqual(codes);
});

it("a scenario's line on an unknown picture neither passes nor fails", async () => {
  const file = tempFolder().path('digits.scenario');
  writeFileSync(file, 'at 100ms expect display 1234\n');
  // It writes while the chip is shut down, and then lights a RAM that nothing has set.
  const firmware = packageFile('examples', 'firmware', 'vk16d32aq-buggy.hex');
  const { stdout } = await segcheck(['firmware', 'vk16d32aq', firmware, '--scenario', file, '--json', '-']);
  const { rules, error } = JSON.parse(stdout);
  expect(rules).toContainEqual(expect.objectContaining({ id: 'scenario.display', status: 'untested' }));
  expect(error.message).toContain('line 1: Whether the display shows "1234" cannot be told');
});

it('toShow throws at an unknown picture, so that .not cannot pass it', () => {
  const chip = new VirtualChip('vk1q60');
  chip.i2c.write(0x34, [0x06]);
  chip.i2c.write(0x24, [0x01]);
  expect(() => matchers.toShow(chip, '12')).toThrow('cannot be told');
  expect(matchers.toShow(chip, '72').pass).toBe(false);
});
