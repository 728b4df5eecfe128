import { existsSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { tempFolder } from '../../reports/testing/temp-folder.ts';
import { parseScenario } from '../cosim/run/scenario/parse.ts';
import { hostFor } from '../driver/testing/judged.ts';
import { packageFile } from '../node/package-file.ts';
import { readWaivers } from '../node/record-files.ts';
import { segcheck } from './testing/segcheck.ts';

const CAPTURE = packageFile('examples', 'captures', 'vk1624.vcd');
const utf16be = (text) => Buffer.from(`\uFEFF${text}`, 'utf16le').swap16();

describe('typed files', () => {
  it.each(['trace', 'replay', 'explain'])(
    '%s takes a stream with full-width punctuation in UTF-16BE',
    async (command) => {
      const file = tempFolder().save('a.stream', utf16be('【0x40】；［0xC0，0x06］ ＃ 一\n[0x88]；look\n'));
      expect(await segcheck([command, 'vk1624', file])).toMatchObject({ code: 0, stderr: '' });
    },
  );

  it('explains and replays a log as the stream that its host sent', async () => {
    const [log, stream] = ['S 48 21 P\nS 68 3F P\nS 4F 47 P\n', '[0x48 0x21]\n[0x68 0x3F]\n[0x4F r]\n'];
    const explained = await segcheck(['explain', 'tm1650', '-'], { stdin: stream });
    expect(await segcheck(['explain', 'tm1650', '-'], { stdin: log })).toEqual({ ...explained, code: 0 });
    expect((await segcheck(['replay', 'tm1650', '-'], { stdin: log })).code).toBe(0);
  });

  it('reads a waiver in GBK, with its own punctuation', async () => {
    const gbk = (text) =>
      Buffer.from(text.replaceAll('<', '\xa1\xb0').replaceAll('>', '\xa1\xb1').replaceAll(':', '\xa3\xba'), 'latin1');
    const file = gbk('{<format>:1,<waivers>:[{<rule>:<ram.map>,<signature>:<x>,<reason>:<\xce\xa2:\xc3\xeb>}]}');
    expect(await readWaivers(tempFolder().save('w.json', file))).toEqual([
      { rule: 'ram.map', signature: 'x', reason: '微：秒' },
    ]);
  });

  it('names a curly quote that it cannot pair', async () => {
    await expect(readWaivers(tempFolder().save('w.json', '{\n"format”: 1,\n"waivers": []}'))).rejects.toThrow(
      /line 2.*curly.*”/,
    );
  });

  it('reads a spec with curly quotes in UTF-16BE', async () => {
    const { stdout } = await segcheck(['spec', 'new', 'mine', '--from', 'vk1624', '--out', '-']);
    const file = tempFolder().save('mine.json', utf16be(stdout.replace(/"([^"\n]*)"/g, '“$1”')));
    expect(await segcheck(['spec', 'check', file])).toMatchObject({ code: 0, stderr: '' });
  });

  it.each([
    ['At １s expect serial “a b”', 'a b'],
    ['at 1s expect serial "a b” ＃ note', 'a b'],
    ['at 1s expect serial ‘a b’', 'a b'],
    ['at 1s expect serial "温度：“高”"', '温度：“高”'],
    ['at 1s expect display １２：３４', '12:34'],
  ])('reads the step %s', (line, text) => {
    expect(parseScenario(line, 'a', []).steps).toMatchObject([{ timeNs: 1e9, text }]);
  });
});

describe('options', () => {
  it.each([
    ['--dut', ['check', 'vk1624', '--dut', 'emulator:fault=stuck-low', '--dut=emulator']],
    ['--against', ['explain', 'vk1624', '--against', 'tm1628', '--against', 'tm1638']],
    ['--expect', ['trace', 'vk1624', CAPTURE, '--expect', '99', '--expect', '12.34']],
  ])('refuses a second %s', async (option, args) => {
    expect(await segcheck(args)).toMatchObject({
      code: 2,
      stderr: expect.stringContaining(`${option} is given twice`),
    });
  });

  it.each(['[0x40]\n', '40\n'])('refuses --deglitch for %j, which has no edges', async (stdin) => {
    const run = await segcheck(['trace', 'vk1624', '-', '--deglitch', '200ns'], { stdin });
    expect(run).toMatchObject({ code: 2, stderr: expect.stringContaining('has only bytes') });
  });

  it('takes the same value twice, and the last of any other option', async () => {
    const args = ['--expect', '12.34', '--expect', '12.34', '--wiring', 'none', '--wiring', 'common-cathode'];
    expect((await segcheck(['trace', 'vk1624', CAPTURE, ...args])).code).toBe(0);
  });

  it.each([
    ['--\x1b[2J'],
    ['--sample-rate', '\x1b[2J\nPASS'],
    ['--sample-rate=\u202e\nPASS'],
    ['--wiring', 'a\nPASS\x07'],
  ])('echoes no control character of %j', async (...args) => {
    expect((await segcheck(['trace', 'vk1624', CAPTURE, ...args])).stderr).toMatch(/^error: [ -~]*\\u\{[ -~]*\n$/);
  });
});

it.skipIf(!existsSync('/dev/zero')).each(['replay', 'explain', 'trace'])(
  '%s stops reading an endless device',
  async (command) => {
    expect(await segcheck([command, 'vk1624', '/dev/zero'])).toMatchObject({
      code: 2,
      stderr: expect.stringMatching(/over 64 Mi?B/),
    });
  },
);

describe('the search for channels', () => {
  it.skipIf(process.platform === 'win32').each([
    ['a$(b)', "--pins 'CLK=a$(b),DIO=y,STB=z'"],
    ['a\x1bb', "--pins 'CLK=#0,DIO=y,STB=z'"],
    ['"a,DIO=z"', "--pins 'CLK=#0,DIO=y,STB=z'"],
  ])('prints a hint that is safe to paste for a channel called %j', async (name, hint) => {
    const { edges } = hostFor('vk1624').send('[0x40] [0xC0 0x06 0x00 0x5B] [0x80]');
    const rows = edges.map(([ns, levels]) => `${ns},${levels & 1},${(levels >> 1) & 1},${levels >> 2}\n`);
    const { stdout } = await segcheck(['trace', 'vk1624', '-'], { stdin: `Time [ns],${name},y,z\n${rows.join('')}` });
    expect(stdout).toContain(hint);
  });

  it('gives up on 500 busy channels, which have 125 million assignments', async () => {
    const channels = Array.from({ length: 500 }, (_, channel) => channel);
    const rows = Array.from({ length: 40 }, (_, at) => [at, ...channels.map((channel) => (at + channel) & 1)].join());
    const stdin = [['Time [us]', ...channels.map((channel) => `n${channel}`)].join(), ...rows, ''].join('\n');
    expect(await segcheck(['trace', 'vk1624', '-'], { stdin })).toMatchObject({
      code: 2,
      stderr: expect.stringContaining('--pins'),
    });
  });
});
