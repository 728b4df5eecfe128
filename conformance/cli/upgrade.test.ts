// The signatures are those that suite 1 gave with seed 1. Users keep them, so never regenerate them.
import { readFileSync, writeFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { tempFolder } from '../../reports/testing/temp-folder.ts';
import { effort } from '../../spec/testing/effort.ts';
import { packageFile } from '../node/package-file.ts';
import { segcheck } from './testing/segcheck.ts';

async function waived(chip, faults, level, rule, signature) {
  const file = tempFolder().path('waivers.json');
  writeFileSync(file, JSON.stringify({ format: 1, waivers: [{ rule, signature, reason: 'known' }] }));
  const dut = `emulator:${faults.map((fault) => `fault=${fault}`)}`;
  return (
    await segcheck(['check', chip, '--dut', dut, '--level', level, '--seed', '1', '--no-failures', '--waivers', file])
  ).code;
}

/** One for each kind of mismatch, and one whose rule has since been renamed. */
const STORED = [
  ['vk1624', 'stuck-low', 'quick', 'ram.map', '9c6b8dc1'],
  ['vk1624', 'duty-short', 'quick', 'brightness.duty', 'b3f80143'],
  ['vk1629d', 'key-dead', 'quick', 'keys.single', '596d674e'],
  ['vk1q60', 'ack-never', 'quick', 'bus.ack', 'c85eae47'],
  ['vk1624', 'idle-clears-ram', 'standard', 'ram.map', '8146f26a'],
];
const MORE_STORED = [
  ['vk16d32aq', 'grid-dead', 'quick', 'scan.grids', '04bdaba3'],
  ['vk1624', 'mode-keeps-on', 'quick', 'mode.change-blanks', '52c48a1d'],
  ['vk1629d', 'cut-byte-kept', 'quick', 'frame.cut-byte', '201b4f1f'],
  ['vk16d32aq', 'coupled-up', 'quick', 'ram.isolation', 'eee68a95'],
  ['vk1q60', 'levels-swapped', 'quick', 'brightness.order', '9b63de5b'],
  ['vk1624', 'write-1000', 'standard', 'ram.endurance', '2309f1a5'],
  ['vk1629d', 'segment-dead', 'standard', 'ram.map', '746cd7ac'],
];

it.each(effort(STORED, [...STORED, ...MORE_STORED]))(
  'a stored waiver for the %s with %s at %s still matches',
  async (chip, fault, level, rule, signature) => {
    expect(await waived(chip, [fault], level, rule, signature)).toBe(0);
  },
);

it.each([
  ['stuck-low', 'stuck-corner'],
  ['duty-short', 'grid-dead'],
  ...effort([], [['duty-short', 'same-mode-dims']]),
])('a stored waiver for %s does not cover %s', async (known, added) => {
  const [chip, , level, rule, signature] = STORED.find(([, fault]) => fault === known);
  expect(await waived(chip, [known, added], level, rule, signature)).toBe(1);
});

it('a stored baseline shows no regression for the rules that its known failure is now said to hide', async () => {
  const baseline = packageFile('reports/testing/format-1/check.json');
  const { chip, level, seed, device } = JSON.parse(readFileSync(baseline, 'utf8'));
  const { code, stdout } = await segcheck([
    'check',
    chip,
    '--dut',
    device.address,
    '--level',
    level,
    '--seed',
    `${seed}`,
    '--no-failures',
    '--baseline',
    baseline,
  ]);
  expect([code, stdout]).toEqual([0, expect.stringContaining('now untested')]);
});
