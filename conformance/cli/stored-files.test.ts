// What the first release wrote. Users keep such files, so never regenerate these: make the code read them.
import { expect, it } from 'vitest';
import { packageFile } from '../node/package-file.ts';
import { segcheck } from './testing/segcheck.ts';

const stored = (name: string) => packageFile('reports/testing/format-1', `${name}.json`);

it.each([
  ['check', 1, 'ram.map'],
  ['certify', 0, 'keys.single'],
  ['trace', 1, 'frame.too-long'],
  ['firmware', 1, 'frame.too-long'],
])('a format 1 record of %s opens, renders and serves as a baseline', async (name, code, rule) => {
  for (const format of [['--junit'], ['--html'], ['--lang', 'zh', '--html']]) {
    const result = await segcheck(['report', stored(name), '--exit-code', ...format, '-']);
    expect([result.code, result.stdout.includes(rule)]).toEqual([code, true]);
  }
  expect((await segcheck(['diff', stored(name), stored(name)])).code).toBe(0);
});

it('the hash on a format 1 certificate still verifies', async () => {
  const hash = 'd0b3b7bac8018d8595a2c22cdda3238bbe2f9c2a694a131d8cc83bd6162c10ad';
  expect((await segcheck(['report', stored('certify'), '--verify', hash])).code).toBe(0);
});

it.each(['check', 'trace'])('a format 1 waiver file still covers the failures of %s', async (name) => {
  const { code, stdout } = await segcheck(['report', stored(name), '--waivers', stored('waivers'), '--exit-code']);
  expect([code, stdout.includes('Pass with waivers')]).toEqual([0, true]);
});
