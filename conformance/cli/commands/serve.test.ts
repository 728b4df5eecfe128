import { PassThrough } from 'node:stream';
import { describe, expect, it } from 'vitest';
import { scratch } from '../../dut/testing/scratch.ts';
import { loadCommand } from '../command.ts';
import { runCli } from '../run-cli.ts';
import { segcheck } from '../testing/segcheck.ts';

async function replies(args, lines) {
  const { code, stdout } = await segcheck(['serve', ...args], { stdin: lines.join('\n') });
  expect(code).toBe(0);
  return stdout.trimEnd().split('\n');
}

describe('segcheck serve', () => {
  it('answers each line, the last one even with no line end', async () => {
    const lines = [
      'hello segcheck/1 chip=vk1629d bus=3 order=lsb ack=0 grids=8 colour=red',
      'bus [ 0x40 ] [ 0xC0 0x3F 0x00 0x06.3 ] [ 0x8F ]\r',
      'look quickly=1',
      'keys KS8+K1 KS8+K2',
      'wait 20000',
      'bus [ 0x42 r r r r ]',
    ];
    expect(await replies(['VK1629D', '--variant', 'ram-zeros'], lines)).toEqual([
      expect.stringMatching(/^ok segcheck\/1 name=emulated-vk1629d can=\S*keys\S*,crc keep=16$/),
      'ok',
      'ok lit=3F,00,00,00,00,00,00,00 duty=0.875',
      'ok',
      'ok',
      'ok 00 00 00 60',
    ]);
  });

  it('answers bad lines with an error, and goes on', async () => {
    const bad = ['jump', 'bus 0xZZ', 'wait soon', 'keys KS99+K0', 'look é', 'hello segcheck/2', 'x'.repeat(2 ** 21)];
    const hellos = ['hello segcheck/1 bus=2', 'hello segcheck/1 grids=0', 'hello segcheck/1 grids=99999999999'];
    expect(await replies(['vk1629d'], [...bad, ...hellos, '', 'power'])).toEqual([
      ...Array(10).fill(expect.stringMatching(/^error [ -~]{10,300}$/)),
      'ok',
    ]);
  });

  it('builds in faults and readings, and seeds the RAM', async () => {
    const look = async (args, bus) => (await replies(['vk1624', ...args], [`bus ${bus} [0x8F]`, 'look']))[1];
    expect(await look(['--fault', 'stuck-high'], '[0xC0 0x00:14]')).toContain('duty=');
    expect(await look(['--reading', 'burst.past-end=wraps'], '[0xCD 0x00 0x3F 0x00]')).toContain('lit=3F,');
    expect(await look(['--seed', '1'], '')).not.toBe(await look(['--seed', '2'], ''));
  });

  it("serves the model of a user's own spec, even a line at a time within a frame", async () => {
    const own = { $id: 'mine', title: 'Mine', description: 'A test', 'x-format': 1, 'x-extends': 'vk1q60' };
    const file = scratch({ 'mine.json': JSON.stringify(own) })('mine.json');
    const cells = 'bus 0x3F ] [ 0x6A 0x01 ] [ 0x6C 0x00 ] [ 0x6E 0x80 ] [ 0x48 0x01 ] [ 0x50 ]';
    const lines = ['bus [ 0x68', cells, 'look', 'keys KS2+GRID4', 'wait 100000', 'bus [ 0x4F', 'bus r', 'bus ]'];
    const [model, emulator] = [await replies([file], lines), await replies(['vk1q60'], lines)];
    expect(model.at(-2)).toBe('ok 4F');
    expect(model.map((reply) => reply.replace(/ duty.*/, ''))).toEqual(
      emulator.map((reply) => reply.replace(/ duty.*/, '')),
    );
    expect(await segcheck(['serve', file, '--list'])).toMatchObject({
      code: 2,
      stderr: expect.stringContaining('built-in'),
    });
  });

  it('lists the names that it takes', async () => {
    const { stdout } = await segcheck(['serve', 'vk1624', '--list']);
    expect(stdout).toMatch(/stuck-low.*burst\.past-end +dropped, wraps.*ram-zeros/s);
  });

  it.each([
    [['vk1642'], 'Did you mean'],
    [['vk1624', '--fault', 'stuck-lo'], 'Did you mean stuck-low?'],
    [['vk1624', '--reading', 'wraps'], 'POINT=READING'],
    [['vk1624', '--seed', 'x'], 'whole number'],
    [['vk1624', '--tcp', 'localhost'], 'HOST:PORT'],
  ])('refuses %j', async (args, message) => {
    expect(await segcheck(['serve', ...args])).toMatchObject({ code: 2, stderr: expect.stringContaining(message) });
  });

  it('serves on the loopback address until it is interrupted', async () => {
    const interrupt = new AbortController();
    const stderr = new PassThrough({ encoding: 'utf8' });
    const terminal = { stdin: stderr, stdout: stderr, stderr, catchInterrupt: () => interrupt.signal };
    const exit = runCli(['serve', 'vk1q60', '--tcp', '0'], terminal, loadCommand);
    const port = /tcp:127\.0\.0\.1:(\d+)/.exec(await new Promise((resolve) => stderr.once('data', resolve)))[1];
    expect((await segcheck(['serve', 'vk1q60', '--tcp', port])).stderr).toContain('it is in use');
    interrupt.abort();
    expect(await exit).toBe(0);
  });
});
