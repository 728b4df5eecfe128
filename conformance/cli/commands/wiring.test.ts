import { writeFileSync } from 'node:fs';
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
  expect(await wiring('vk16d32aq')).toContain(' SEG8 through 22R to B8 of the SN74CBT3251\n');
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
  expect(text).not.toMatch(/undefined|NaN/);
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
