import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { segcheck } from '../cli/testing/segcheck.ts';
import { packageFile } from '../node/package-file.ts';
import { scratch } from './testing/scratch.ts';

async function check(chip, dut, ...options) {
  const { code, stdout } = await segcheck([
    'check',
    chip,
    '--dut',
    dut,
    '--seed',
    '1',
    '--strict',
    '--no-failures',
    '--json',
    '-',
    ...options,
  ]);
  return { code, ...JSON.parse(stdout) };
}

describe.each([
  { chip: 'vk1q60', file: 'vk1q60.py', address: (path) => `exec:python3 "${path}"`, slip: ['or 8', 'or 1'] },
  { chip: 'vk1629d', file: 'vk1629d.mjs', address: (path) => `module:${path}`, slip: ['(3 - k)', 'k'] },
  { chip: 'tm1637', file: 'tm1637-pins.mjs', address: (path) => `module:${path}`, slip: ['<< 7', '<< 6'] },
])('examples/devices/$file', ({ chip, file, address, slip }) => {
  const path = packageFile('examples/devices', file);
  const source = readFileSync(path, 'utf8');

  it('passes with no warning, in under 100 lines', async () => {
    expect(await check(chip, address(path))).toMatchObject({ code: 0, verdict: 'pass', complete: true });
    expect(source.split('\n').length).toBeLessThan(100);
  });

  it('fails after a slip', async () => {
    const copy = scratch({ [file]: source.replace(...slip) })(file);
    expect(await check(chip, address(copy), '--bail')).toMatchObject({ code: 1, verdict: 'fail' });
  });
});
