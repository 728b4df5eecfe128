import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, describe, expect, it } from 'vitest';
import { sigrokOf, vcdOf } from '../../driver/testing/capture-files.ts';
import { hostFor } from '../../driver/testing/judged.ts';
import { segcheck } from '../testing/segcheck.ts';

const folder = mkdtempSync(join(tmpdir(), 'segcheck-trace-'));
afterAll(() => rmSync(folder, { recursive: true }));

function saved(name, content) {
  writeFileSync(join(folder, name), content);
  return join(folder, name);
}

const TWELVE = '[0x68 0x06] [0x6A 0x5B] [0x6C 0x00] [0x6E 0x00] [0x48 0x31]';
const good = saved('good.sr', sigrokOf(hostFor('vk1q60').send(TWELVE), ['D0', 'D1', 'D2'], 125));

describe('trace', () => {
  it('shows the display, the margins and the verdict', async () => {
    const { code, stdout } = await segcheck([
      'trace',
      'VK1Q60',
      good,
      '--pins',
      'scl=D0, SDA=D1',
      '--expect',
      '12',
      '--frames',
    ]);
    expect(code).toBe(0);
    expect(stdout).toContain('Display: "12" (common-cathode), on, brightness code 3');
    expect(stdout).toMatch(/timing\.clock-low +100 ns +4 µs +\+3\.9 µs +met/);
    expect(stdout).toMatch(/2 +0\.\d+ ms +6A 5B +write 1 byte at address 1/);
    expect(stdout).toContain('Untested: bus.contention');
    expect(stdout).toMatch(/\nPASS {2}0 errors, 0 warnings/);
  });

  it('places a finding, and says what to change', async () => {
    const { code, stdout } = await segcheck(['trace', 'vk1624', '-', '--frames'], {
      stdin: '[0x40]\n[0xCE 0x7F]\n[0xCF 0x00]\n',
    });
    expect(code).toBe(1);
    expect(stdout).toContain('← address.out-of-range');
    expect(stdout).toMatch(
      /✗ address\.out-of-range .*\n +first +line 2, frame 2 {2}\[0xCE 0x7F] {2}\(2 times in all\)\n +change /,
    );
  });

  it('reads the digits through a wiring file', async () => {
    const wiring = saved('board.json', '\uFEFF{ "digits": ["GRID2", "GRID1"] }');
    const unwired = await segcheck(['trace', 'vk1q60', good, '--expect', '21']);
    expect(unwired).toMatchObject({ code: 1, stdout: expect.stringContaining('in reverse order') });
    expect((await segcheck(['trace', 'vk1q60', good, '--expect', '21', '--wiring', wiring])).code).toBe(0);
  });

  it('writes a record that report takes', async () => {
    const file = join(folder, 'record.json');
    expect((await segcheck(['trace', 'vk1q60', good, '--power-on', '-1ms', '--json', file])).code).toBe(1);
    expect(JSON.parse(readFileSync(file, 'utf8'))).toMatchObject({
      format: 1,
      chip: 'vk1q60',
      final: { ram: [6, 0x5b, 0, 0] },
    });
    expect((await segcheck(['report', file, '--markdown', '-'])).stdout).toContain('timing.power-on');
  });

  it('prints the same whether or not it keeps the lists for a report', async () => {
    const stdin = `[0x88] ${'[0xC0 0x01] [0xC0 0x02]\n'.repeat(32_010)}`;
    const args = ['trace', 'vk1624', '-', '--expect', '7'];
    const brief = await segcheck(args, { stdin });
    expect(brief.stdout).toMatch(/capped at 64000 of 64021.*frame 64021\n/s);
    expect(await segcheck([...args, '--json', join(folder, 'long.json')], { stdin })).toEqual(brief);
  });

  it('exits 3 with no frame for the chip, or when interrupted', async () => {
    expect(await segcheck(['trace', 'vk16d32aq', good])).toMatchObject({
      code: 3,
      stdout: expect.stringContaining('NO VERDICT'),
    });
    expect((await segcheck(['trace', 'vk1q60', good], { signal: AbortSignal.abort() })).code).toBe(3);
  });

  it("keeps a channel's name from driving the terminal", async () => {
    const stdin = sigrokOf(hostFor('vk1q60').send(TWELVE), ['SCL\u001b[2J', 'SDA'], 500);
    for (const command of [['trace', 'vk1q60'], ['signals']]) {
      expect((await segcheck([...command, '-'], { stdin })).stdout).toContain('SCL\\u{1b}[2J');
    }
  });

  it.each([
    [[join(folder, 'none.vcd')], 'there is no such file'],
    [[folder], 'it is a folder'],
    [[good, '--pins', 'D0,D1'], 'Write it as CLK=D0,DIO=D1'],
    [[good, '--pins', 'STB=D2'], 'has no STB line'],
    [[good, '--pins', 'CLK=D0,SCL=D1'], 'names CLK twice'],
    [[good, '--sample-rate', 'fast'], 'such as 8MHz'],
    [[good, '--power-on', '5'], 'with its unit'],
    [[good, '--expect', '12345'], 'asks for 5 digits'],
    [[good, '--expect', 'W'], 'cannot show "W"'],
    [[good, '--wiring', 'common-anod'], 'Did you mean common-anode?'],
    [[good, '--wiring', good], 'is not a wiring map'],
    [[good, '--json', good], 'good.sr'],
  ])('refuses %j', async (args, message) => {
    expect(await segcheck(['trace', 'vk1q60', ...args])).toMatchObject({
      code: 2,
      stderr: expect.stringContaining(message),
    });
  });
});

describe('signals', () => {
  it('counts the edges of each channel', async () => {
    const stdin = vcdOf(hostFor('vk1629d').send('[0x40]'), ['CLK', 'DIO', 'STB', 'spare']);
    const { code, stdout } = await segcheck(['signals', '-'], { stdin });
    expect(code).toBe(0);
    expect(stdout).toMatch(/CLK +16 +shortest pulse 4 µs\nDIO +3 .*\nSTB +2 .*\nspare +0 +always low\n$/);
  });

  it('refuses a stream', async () => {
    expect(await segcheck(['signals', '-'], { stdin: '[0x40]' })).toMatchObject({
      code: 2,
      stderr: expect.stringContaining('no channels'),
    });
  });
});
