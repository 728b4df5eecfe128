import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { effort } from '../../../spec/testing/effort.ts';
import { scratch } from '../../dut/testing/scratch.ts';
import { createChip } from '../../emulator/index.ts';
import { segcheck } from '../testing/segcheck.ts';

/** Plays the CSV on the emulator's pins as a tester would, and counts the rows that check something and that fail. */
function play(csv: string, chip) {
  const counts = { data: 0, looks: 0, wrong: 0 };
  let before = [];
  for (const line of csv.trimEnd().split('\n').slice(1)) {
    const row = line.split(',');
    const [, ns, power, stb, clk, data, keys, expected, mask, , look, lit, known] = row;
    const bitOf = (key) => BigInt(key.match(/\d+/g).reduce((s, n) => 8 * (s - 1) + Number(n)));
    if (power !== before[2]) chip.setPower(power === '1');
    if (keys !== before[6]) chip.holdKeys(chip.keyNames.filter((key) => (BigInt(`0x${keys}`) >> bitOf(key)) & 1n));
    chip.setClk(clk === '1');
    chip.setStb(stb === '1');
    chip.setData(data === '1');
    chip.advance(ns / 1000);
    before = row;
    if (mask === '1') counts[chip.pullsLow === (expected === '0') ? 'data' : 'wrong']++;
    if (look !== '1') continue;
    const seen = chip.look().lit.reduceRight((bits, grid) => (bits << 16n) | BigInt(grid), 0n);
    counts[(seen ^ BigInt(`0x${lit}`)) & BigInt(`0x${known}`) ? 'wrong' : 'looks']++;
  }
  return counts;
}

describe('segcheck vectors', () => {
  it.each(effort(['vk1q60'], ['vk1q60', 'vk1629d', 'vk16d32aq', 'tm1637']))(
    'writes rows that a %s passes and a faulty one fails',
    async (chip) => {
      const path = scratch();
      const { code, stdout } = await segcheck(['vectors', chip, '--level', 'quick', '--out', path('a b')]);
      const csv = readFileSync(path('a b/vectors.csv'), 'utf8');
      const lines = csv.split('\n').length - 1;
      expect({ code, stdout }).toEqual({ code: 0, stdout: expect.stringContaining(`${lines - 1} vectors`) });
      expect(readFileSync(path('a b/streams.csv'), 'utf8')).toMatch(
        new RegExp(`^1,2,.*^\\d+,\\d+,${lines},"[^\\n]*\\n$`, 'ms'),
      );
      const { data, looks, wrong } = play(csv, createChip(chip));
      expect({ wrong, checks: Math.min(data, looks) > 20 }).toEqual({ wrong: 0, checks: true });
      expect(play(csv, createChip(chip, { faults: ['stuck-low'] })).wrong).toBeGreaterThan(0);
    },
  );

  it.each([
    [['--out', 'FOLDER'], 'is not from "segcheck vectors"'],
    [['--out', 'FOLDER/segcheck_bench.v/below'], '--out: cannot write'],
    [['chip.v'], 'name the top module'],
  ])('refuses %j', async (args, words) => {
    const path = scratch({ 'segcheck_bench.v': '// Mine.' });
    const { code, stderr } = await segcheck([
      'vectors',
      'vk1624',
      ...args.map((arg) => arg.replace('FOLDER', path('.'))),
    ]);
    expect({ code, stderr }).toEqual({ code: 2, stderr: expect.stringContaining(words) });
    expect(readFileSync(path('segcheck_bench.v'), 'utf8')).toBe('// Mine.');
  });
});
