import { writeFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { specSummary } from '../../reports/record/spec-messages.ts';
import { tempFolder } from '../../reports/testing/temp-folder.ts';
import { loadSpec } from '../node/load-spec.ts';
import { segcheck } from './testing/segcheck.ts';

it.each([
  ['tm1628', 'FD628 AiP1628 PT6964'],
  ['tm1650', 'FD650 AiP650 ET6226 HD2015'],
  ['tm1637', 'AiP1637 GN1637'],
  ['tm1640', 'AiP1640'],
  ['vk1624', 'TM1624'],
  ['vk1629d', 'TM1629D'],
])('%s judges %s, with the same spec', async (chip, names) => {
  const { stdout } = await segcheck(['chips']);
  for (const name of names.split(' ')) {
    expect(specSummary(loadSpec(name))).toEqual(specSummary(loadSpec(chip)));
    expect(stdout).toMatch(new RegExp(`^${chip} .*${name.toLowerCase()}`, 'm'));
  }
});

it.each([
  'trace fd650 -',
  'trace fd650 - --markdown -',
  'explain fd650',
  'explain vk1q60 --against fd650',
  'wiring fd650',
  'replay fd650 - --dut emulator:chip=AiP650',
])('%s says whose datasheet judges it', async (line) => {
  const { code, stdout } = await segcheck(line.split(' '), {
    stdin: '[0x68 0x06] [0x6A 0x00] [0x6C 0x00] [0x6E 0x00] [0x48 0x01]; look',
  });
  expect([code, stdout]).toEqual([0, expect.stringContaining("The FD650 is judged by the TM1650's datasheet")]);
});

it('the chip itself gets no such caveat', async () => {
  loadSpec('fd650');
  expect((await segcheck(['explain', 'tm1650'])).stdout).not.toContain('is judged by');
});

it("a waiver and a spec's parent may name a clone, and a spec of one's own may still take the name", async () => {
  const { path } = tempFolder();
  expect((await segcheck(['spec', 'new', 'gn1637', '--from', 'aip1637', '--out', path('own.json')])).code).toBe(0);
  writeFileSync(path('heir.json'), JSON.stringify({ $id: 'heir', title: 'Heir', 'x-extends': 'gn1637' }));
  expect(loadSpec(path('heir.json'))['x-extends']).toBe('gn1637');
  const waivers = [{ chip: 'GN1637', rule: 'frame.too-long', signature: 'write', reason: 'known' }];
  writeFileSync(path('waivers.json'), JSON.stringify({ format: 1, waivers }));
  const codes = ['tm1637', path('own.json'), 'tm1651'].map(async (chip) => {
    const stdin = '[0x40] [0xC0 0x00:7]';
    return (await segcheck(['trace', chip, '-', '--waivers', path('waivers.json')], { stdin })).code;
  });
  expect(await Promise.all(codes)).toEqual([0, 0, 1]);
});

it.each([
  ['vk1637', 'tm1637'],
  ['ht1650', 'tm1650'],
  ['TM1650-SOP16', 'tm1650'],
  ['aip1618', 'tm1618'],
  ['sm618', 'tm1618'],
  ['vk16d32a', 'vk16d32'],
  ['pt6946', 'pt6964'],
])('%s is unknown, and nearest to %s', (typed, nearest) => {
  expect(() => loadSpec(typed)).toThrow(`Did you mean ${nearest}?`);
});
