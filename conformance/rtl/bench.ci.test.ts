import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { scratch } from '../dut/testing/scratch.ts';
import { compile } from './testing/simulate.ts';

const EXAMPLE = 'examples/rtl/vk1624_tb.v';
const HELLO_VK1624 = 'hello segcheck/1 chip=vk1624 bus=3 order=lsb ack=0 grids=7';
const HELLO_VK1629D = 'hello segcheck/1 chip=vk1629d bus=3 order=lsb ack=0 grids=8';

/** The lines that a design prints for these requests, after which it must exit. */
function run(top, requests, ...plusArgs) {
  const options = { input: requests.join('\n'), encoding: 'utf8', timeout: 60_000, killSignal: 'SIGKILL' };
  const { status, stdout, stderr } = spawnSync('vvp', ['-n', compile(top), ...plusArgs], options);
  expect(status).toBe(0);
  const lines = (text) => text.split('\n').filter(Boolean);
  return { stdout: lines(stdout), stderr: lines(stderr) };
}

/** The replies after `hello`, less the period, which depends on where in the scan a look began. */
const replies = (chip, requests, ...plusArgs) =>
  run(`conformance/rtl/testing/${chip}_tb.v`, requests, ...plusArgs)
    .stdout.slice(1)
    .map((line) => line.replace(/ period=\S+/, ''));

describe('the Verilog test bench', () => {
  it('shows unknown RAM as lit, but does not take an unknown shared SEG pin for a grid', () => {
    expect(run(EXAMPLE, [HELLO_VK1624, 'bus [ 0x00 ] [ 0xC0 0x3F 0x00 ] [ 0x8A ]\r', 'look']).stdout).toEqual([
      'ok segcheck/1 name=example-vk1624-rtl can=power,look,duty,bits,frames,evenness,turns,real-time,edges window=65536',
      'ok',
      'ok lit=3f,3fff,3fff,3fff,0,0,0 duty=0.2500 period=2048,2048',
    ]);
  });

  it('reads keys on three wires, and does not take the key scan for a picture', () => {
    const zeros = '0x00 '.repeat(15);
    const requests = [`bus [ 0xC0 0x3F ${zeros}] [ 0x88 ]`, 'keys KS8+K1 KS8+K2', 'look', 'bus [ 0x42 r r r r ]'];
    expect(replies('vk1629d', [HELLO_VK1629D, ...requests])).toEqual([
      'ok',
      'ok',
      'ok lit=3f,0,0,0,0,0,0,0 duty=0.0625',
      'ok 00 00 00 60',
    ]);
  });

  it('reads ACKs and keys on two wires, and sees through a flipped key scan', () => {
    const requests = [
      'hello segcheck/1 chip=vk1q60 bus=2 order=msb ack=1 grids=4',
      'bus [ 0x68 0x3F ] [ 0x6A 0x01 ] [ 0x6C 0x00 ] [ 0x6E 0x80 ] [ 0x48 0x31 ] [ 0x50 0x00 ]',
      'keys KS2+GRID4',
      ...Array(8).fill('look'),
      'bus [ 0x4F r ]',
    ];
    expect(replies('vk1q60', requests)).toEqual([
      'ok A A A A A A A A A A N N',
      'ok',
      ...Array(8).fill('ok lit=3f,1,0,80 duty=0.3750'),
      'ok A 4f',
    ]);
  });

  it('takes whole frames as words, and edges', () => {
    const hello = 'hello segcheck/1 chip=vk1q60 bus=2 order=msb ack=1 grids=4';
    expect(replies('vk1q60', [hello, 'frames 2:3f68 2:0050', 'edges 10:6 10:15 10:15\n'])).toEqual([
      'ok A A N N',
      'ok 00 01',
    ]);
  });

  it('reports a current', () => {
    const requests = [
      'hello segcheck/1 chip=vk16d32aq bus=2 order=msb ack=1 grids=12',
      'bus [ 0x84 0x00 0x3F ] [ 0x84 0x11 0x00 ] [ 0x84 0x12 0x03 ]',
      'look',
    ];
    expect(replies('vk16d32aq', requests)[1]).toBe('ok lit=3f,0,0,0,0,0,0,0,0,0,0,0 ma=70.000');
  });

  it('gives no picture of a scan that is slower than it was told', () => {
    expect(replies('vk1629d', [HELLO_VK1629D, 'bus [ 0x8F ]', 'look'], '+slot_us=704')[1]).toBe(
      'error a slot takes 704 us, so raise SLOT_US',
    );
  });

  it('answers each bad line with one error, and goes on', () => {
    const bad = [
      'jump',
      'bus 0xG1',
      'bus 0x01.9',
      'bus [ ?',
      'wait',
      'wait soon',
      'keys KS99+K0',
      'frames 1:gg',
      'edges 5',
      'x'.repeat(1e5),
    ];
    expect(run(EXAMPLE, [...bad, '', 'power']).stdout).toEqual([
      ...bad.map(() => expect.stringMatching(/^error \w/)),
      'ok',
    ]);
  });

  it('saves waveforms without upsetting the protocol', () => {
    const vcd = scratch()('run.vcd');
    const { stdout } = run(EXAMPLE, ['bus [ 0x8F ]'], `+vcd=${vcd}`);
    expect(stdout.filter((line) => !line.startsWith('#'))).toEqual(['ok']);
    expect(readFileSync(vcd, 'utf8')).toContain('display_on');
  });

  it('can leave standard output to the design', () => {
    expect(run(EXAMPLE, ['power'], '+replies_on_stderr')).toEqual({ stdout: [], stderr: ['ok'] });
  });
});
