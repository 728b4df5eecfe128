import { readFileSync, writeFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { builtinIds } from '../../../spec/builtin.ts';
import { scratch } from '../../dut/testing/scratch.ts';
import { packageFile } from '../../node/package-file.ts';
import { segcheck } from '../testing/segcheck.ts';

const wiring = async (chip) => (await segcheck(['wiring', chip])).stdout.replace(/ +/g, ' ');

it('prints the pins in the order of the package, and the parts', async () => {
  const text = await wiring('VK1624');
  expect(text).toContain(' 1 DIN D51 through 220R 2.2k from D51 to D50\n 2 CLK D52 through 220R\n');
  expect(text).toContain(' 16 SEG12/GRID7 D34 4.7k from D34 to A12\n');
  expect(text).toContain(' 24 GRID1 D31 4.7k from D31 to D5\n');
  expect(text).toContain(' 18 4.7k resistor');
  expect(text).not.toMatch(/Key board|Current sense/);
});

it('adds the key board and the current sense where the chip needs them', async () => {
  expect(await wiring('vk1629d')).toContain(' KS8+K3 U4 QH SEG8/KS8 K3\n');
  expect(await wiring('vk1q60')).toContain(' KS1+GRID2 U1 QB GRID2, after its 2k SEG1/KS1\n');
  expect(await wiring('tm1637')).toContain(' KS1+K1 U1 QA K1 SEG1/KS1\n');
  expect(await wiring('vk16d32aq')).toContain(' SEG8 through 2.2R to B8 of the SN74CBT3251\n');
});

it('limits the inrush, measures the supply and pulls each K pin to rest', async () => {
  const text = await wiring('vk1629d');
  expect(text).toContain(' P-MOSFET source to 5V, drain through 1R to the switched supply\n 22uF from');
  expect(text).toContain(' A6 10k to the switched supply, and 4.7k to GND\n AREF ');
  expect(text).toContain(' 10 K0 A8 10k from A8 to D3\n');
  expect(text).toContain(' 6 10k resistor each K pin, gates, A5\n');
  expect(await wiring('tm1637')).toContain(' 20 K2 A9 2.2k from A9 to D3\n');
});

it.each([
  ['tm1637', 'GND KS1 KS2 KS3 KS4 KS5 KS6 KS7 KS8 GRID6 GRID5 GRID4 GRID3 GRID2 GRID1 VDD DIO CLK K1 K2'],
  [
    'tm1638',
    'K1 K2 K3 VDD KS1 KS2 KS3 KS4 KS5 KS6 KS7 KS8 SEG9 SEG10 VDD GRID8 GRID7 GND GRID6 GRID5 GRID4 GRID3 GRID2 GRID1 GND DIO CLK STB',
  ],
  ['tm1650', 'GRID1 CLK DAT GND GRID2 GRID3 GRID4 KS1 KS2 VDD KS3 KS4 KS5 KS6 KS7 KP'],
])('numbers the pins of the %s', async (id, pins) => {
  const rows = (await wiring(id)).split('Fit no LEDs')[0].matchAll(/^ (\d+) (?:\S+\/)?(\w+) /gm);
  expect([...rows].map(([, number, name]) => [Number(number), name])).toEqual(
    pins.split(' ').map((name, at) => [at + 1, name]),
  );
});

it('writes a page with the schematic, the wires and the parts', async () => {
  const file = scratch()('my page.html');
  const { code, stdout } = await segcheck(['wiring', 'vk1q60', '--html', file]);
  expect([code, stdout]).toEqual([0, expect.stringContaining(`Schematic:  ${file}\n`)]);
  const page = readFileSync(file, 'utf8');
  expect(page).toMatch(/<svg.*AO3401A.*control of KS1\+GRID1.*<\/svg>/s);
  for (const cells of [
    '<td>16</td><td>DP/KP</td><td>D29</td>',
    '<td>28</td><td>1N4148 diode</td>',
    '<td>KS7</td><td>U4 QA</td>',
  ]) {
    expect(page).toContain(cells);
  }
  expect((await segcheck(['wiring', 'vk1q60', '--html', '-'])).stdout).toBe(page);
});

it('refuses a page that it cannot or must not write', async () => {
  const own = JSON.stringify({ $id: 'mine', title: 'Mine', 'x-extends': 'vk1624' });
  const path = scratch({ 'mine.json': own });
  for (const [args, cause] of [
    [['vk1624', '--html', path('none/page.html')], 'does not exist'],
    [['vk1624', '--html', path('page.html'), '--board', 'uno'], 'does not go with --board uno'],
    [[path('mine.json'), '--html', path('mine.json')], 'would overwrite the spec'],
  ]) {
    expect(await segcheck(['wiring', ...args])).toMatchObject({ code: 2, stderr: expect.stringContaining(cause) });
  }
  expect(readFileSync(path('mine.json'), 'utf8')).toBe(own);
});

it('says when it goes by name, and when a spec is provisional', async () => {
  expect(await wiring('tm1651')).toMatch(/^TM1651 on an .*\n The spec has no pin numbers.*\n Name Goes to/);
  expect(await wiring('vk1640')).toContain('Provisional: ');
});

it('needs no pinout for a chip whose pins have one role each', async () => {
  expect(await wiring(packageFile('examples/specs/tm1629a.json'))).toMatch(/ SEG16 D30 .* GRID8 D42 /s);
});

it.each(builtinIds())('wires %s', async (id) => {
  const text = await wiring(id);
  expect(text).toMatch(/ D52 through 220R/);
  expect(text + (await segcheck(['wiring', id, '--html', '-'])).stdout).not.toMatch(/undefined|NaN/);
});

it.each([
  [{ 'x-pinout': null }, 'has no x-pinout'],
  [{ 'x-brightness': { measure: 'current' } }, 'has 12 constant-current pins, and the fixture takes 8'],
])('refuses a spec that it cannot wire', async (patch, cause) => {
  const file = scratch()('mine.json');
  const own = { $id: 'mine', title: 'Mine', description: 'A test', 'x-format': 1, 'x-extends': 'vk1629d', ...patch };
  writeFileSync(file, JSON.stringify(own));
  expect(await segcheck(['wiring', file])).toMatchObject({ code: 2, stderr: expect.stringContaining(cause) });
});
