import { expect, it } from 'vitest';
import type { Capture } from '../../capture/capture.ts';
import { segcheck } from '../../cli/testing/segcheck.ts';
import { CLK } from '../../monitor/portable/levels.ts';
import { vcdOf } from '../testing/capture-files.ts';
import { riseOf, spike } from '../testing/damage.ts';
import { hostFor } from '../testing/judged.ts';
import { deglitched } from './deglitch.ts';

/** Changes are written as channel, level and time: "a1@50". */
async function filtered(changes: string): Promise<string> {
  const capture: Capture = {
    format: 'test',
    channels: [{ name: 'a' }, { name: 'b' }],
    timeBase: { resolutionNs: 1 },
    async read(_, sink) {
      for (const word of changes.split(' ')) sink.change(Number(word.slice(3)), 'ab'.indexOf(word[0]), Number(word[1]));
      return { endNs: 1000 };
    },
  };
  const passed: string[] = [];
  const change = (timeNs, index, level) => passed.push(`${'ab'[index]}${level}@${timeNs}`);
  await deglitched(capture, 100).read([0, 1], { change });
  return passed.join(' ');
}

it.each([
  ['drops a shorter pulse', 'a0@0 a1@200 a0@299', 'a0@0'],
  ['keeps one of just that width', 'a0@0 a1@200 a0@300', 'a0@0 a1@200 a0@300'],
  ['keeps the last edge of a ringing one', 'a0@0 a1@200 a0@210 a1@220', 'a0@0 a1@220'],
  ['keeps the order of two channels', 'a0@0 b0@0 a1@200 b1@210 a0@220 a1@230', 'a0@0 b0@0 b1@210 a1@230'],
  ['keeps a starting level that ends at once', 'a1@0 a0@10', 'a1@0 a0@10'],
  ['drops a short unknown level on an edge', 'a0@0 a2@200 a1@210', 'a0@0 a1@210'],
])('%s', async (_, changes, expected) => {
  expect(await filtered(changes)).toBe(expected);
});

const host = hostFor('tm1637').send('[0x40] [0xC0 0x06]');
const SPIKY = vcdOf(spike(host, CLK, riseOf(host, CLK, 15) + 1000, 80), ['CLK', 'DIO']);

it.each([
  ['200ns', SPIKY, 0, 'Dropped 1 pulse shorter than 200 ns'],
  ['50ns', SPIKY, 1, 'bus.glitch'],
  ['200', SPIKY, 2, 'with its unit'],
  ['-1us', SPIKY, 2, 'with its unit'],
  ['200ns', SPIKY.replace('1 ns', '1 s'), 2, 'needs real times'],
  ['200ns', '[0x40]', 2, '--deglitch'],
])('--deglitch %s, case %#', async (width, stdin, exit, words) => {
  const { code, stdout, stderr } = await segcheck(['trace', 'tm1637', '-', '--deglitch', width], { stdin });
  expect([code, stdout + stderr]).toEqual([exit, expect.stringContaining(words)]);
});
