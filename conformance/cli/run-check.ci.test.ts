// Runs the built command, which takes `check` from the bundle, against the source.
import { spawnSync } from 'node:child_process';
import { expect, it } from 'vitest';
import { packageFile } from '../node/package-file.ts';
import { segcheck } from './testing/segcheck.ts';

const MAIN = packageFile('dist/conformance/cli/main.js');
const TOP = [packageFile('examples/rtl/vk1q60_top.v'), '--top', 'vk1q60_top'];

it.each([
  [0, packageFile('spec/chips/vk1624.json')],
  [0, 'tm1637', '--dut', `module:${packageFile('examples/devices/tm1637-pins.mjs')}`],
  [2, 'vk1q60', ...TOP, '--param', 'NOTHING=1'],
])('answers as the source does (%#)', async (code, ...words) => {
  const args = ['check', ...words, '--level', 'quick', '--seed', '1'];
  const { status, stdout, stderr } = spawnSync(process.execPath, [MAIN, ...args], { encoding: 'utf8' });
  expect(status, stderr).toBe(code);
  expect({ code, stdout, stderr }).toEqual(await segcheck(args));
});
