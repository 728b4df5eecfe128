import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, expect, it } from 'vitest';
import { builtinIds, builtinSpec } from '../../../spec/builtin.ts';
import { effort } from '../../../spec/testing/effort.ts';
import { framesOf, judged, rulesOf } from '../../driver/testing/judged.ts';
import { TimedHost } from '../../driver/testing/timed-host.ts';
import { example, firmware } from '../run/testing/firmware.ts';
import { HALT, hexOf } from './testing/program.ts';

const folder = mkdtempSync(join(tmpdir(), 'segcheck-'));
afterAll(() => rmSync(folder, { recursive: true }));

/** A HEX file that draws this traffic on D8, D9 and D10, in open drain. */
function hexFile(format, traffic: string): string {
  const host = new TimedHost(format);
  host.acks = 'N'.repeat(traffic.length);
  const lines = format.wires === 3 ? 7 : 3;
  const steps = host.send(traffic).edges.map(([, levels]) => `ldi r16, ${~levels & lines} | rcall put`);
  const file = join(folder, 'driver.hex');
  writeFileSync(
    file,
    hexOf([...steps, HALT, 'put: out 4, r16 | ldi r18, 20 | spin: dec r18 | brne spin | ret'].join('|')),
  );
  return file;
}

/** Traffic that shows 1 on the first digit at brightness code 3. */
function trafficFor(chip: string): string {
  if (chip.startsWith('vk16d3')) return '[0x84 0x12 0x01] [0x84 0x00 0x06] [0x84 0x10 0x03] [0x84 0x12 0x03]';
  const { wires, order } = builtinSpec(chip)['x-bus'];
  if (order === 'msb') return '[0x68 0x06] [0x48 0x31]';
  const mode = wires === 3 && !['tm1638', 'vk1629d'].includes(chip) ? '[0x00]' : '';
  return `${mode} [0x40] [0xC0 0x06 0x00] [0x8B]`;
}

/** The other chips share the bus and the command set of one of these. */
const ONE_OF_EACH_KIND = ['vk1624', 'vk1629d', 'vk16d32aq', 'vk1q60', 'tm1637', 'tm1640', 'ch455'];

it.each(effort(ONE_OF_EACH_KIND, builtinIds()))(
  'a driver of the %s passes as firmware, and as a capture of it',
  async (chip) => {
    const vcd = join(folder, 'bus.vcd');
    const file = hexFile(builtinSpec(chip)['x-bus'], trafficFor(chip));
    const { code, errors, record } = await firmware(chip, file, '--expect 1', '--vcd', vcd);
    expect({ code, errors, ...record.final }).toMatchObject({ code: 0, errors: [], on: true, brightness: 3 });
    const traced = await judged(chip, readFileSync(vcd), { expect: '1' });
    expect([rulesOf(traced), framesOf(traced), traced.final]).toEqual([[], framesOf(record), record.final]);
  },
);

const hintOf = async (chip: string, file: string) =>
  (await firmware(chip, file, '--limit 100ms')).record.caveats.filter((line) => line.includes(' fits ')).join();

it.each([
  ['vk1q60', 'vk1624.hex', 'VK1624'],
  ['vk1q60', 'tm1637.hex', 'TM1637'],
  ['vk1624', 'tm1637.hex', 'TM1637'],
  ['vk1624', 'vk1629d.hex', 'VK1629D'],
])('run on a %s, %s is said to fit a %s', async (chip, file, named) => {
  expect(await hintOf(chip, example(file))).toMatch(new RegExp(`: .*${named}`));
});

it('firmware with the wrong bit order is told so, and one with a mere fault is not', async () => {
  const traffic = '[0x40] [0xC0 0x06 0x00] [0x8B]';
  expect(await hintOf('vk1629d', hexFile({ wires: 3, order: 'msb' }, traffic))).toContain('most significant bit first');
  expect(await hintOf('vk1629d', hexFile({ wires: 3, order: 'lsb' }, `${traffic} [0x48]`))).toBe('');
});
