import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { tempFolder } from '../../../reports/testing/temp-folder.ts';
import { effort } from '../../../spec/testing/effort.ts';
import { segcheck } from '../testing/segcheck.ts';

const QUICK = ['--level', 'quick', '--seed', '1'];
const FAULTY = ['--dut', 'emulator:fault=mode-keeps-on'];

describe('check', () => {
  it('runs the four Vinka chips when none is named, and writes an array of records', async () => {
    const { code, stdout, stderr } = await segcheck(['check', ...QUICK, '--json', '-']);
    expect(code).toBe(0);
    expect(JSON.parse(stdout).map(({ chip }) => chip)).toEqual(['vk1624', 'vk1629d', 'vk16d32aq', 'vk1q60']);
    expect(stderr.match(/^PASS/gm)).toHaveLength(4);
  });

  it('shows a failure with its source, stream, both pictures and a replay command that works', async () => {
    const folder = tempFolder().path('found');
    const { code, stdout } = await segcheck(['check', 'VK1624', ...FAULTY, ...QUICK, '--failures', folder]);
    expect(code).toBe(1);
    expect(stdout).toMatch(
      /✗ mode\.change-blanks {3}A new display mode turns the display off {3}\(VK1624 Rev 1\.3, 9\.1/,
    );
    expect(stdout).toMatch(/\[0x88\] \[0x00\]; look\n +expected +dark\n +observed +GRID/);
    expect(stdout).toMatch(/GRID1 .*\[·\].*GRID1 .*\[●\]/);
    const file = join(folder, readdirSync(folder)[0]);
    expect(stdout).toContain(`segcheck replay VK1624 ${file} --dut emulator:fault=mode-keeps-on`);
    expect((await segcheck(['replay', 'VK1624', file, ...FAULTY])).code).toBe(1);
    expect((await segcheck(['replay', 'VK1624', file])).code).toBe(0);

    writeFileSync(join(folder, 'other.stream'), '# chip: vk1629d\nkeys KS1+K0');
    const again = await segcheck([
      'check',
      'vk1624',
      ...FAULTY,
      '--corpus',
      folder,
      '--bail',
      '--no-failures',
      '--json',
      '-',
    ]);
    expect(JSON.parse(again.stdout).findings[0].benchSeconds).toBeLessThan(0.3);
  });

  it('puts the stream in the replay command when no file can be saved', async () => {
    const file = tempFolder().path('a-file');
    writeFileSync(file, 'kept');
    const { stdout } = await segcheck(['check', 'vk1624', ...FAULTY, ...QUICK, '--bail', '--failures', file]);
    expect(stdout).toMatch(/segcheck replay vk1624 .\[0xC0 0x01\] \[0x88\] \[0x00\]; look. --dut/);
    expect(readFileSync(file, 'utf8')).toBe('kept');
  });

  it('says which drivers an unusual reading could break', async () => {
    const { code, stdout } = await segcheck([
      'check',
      'vk1624',
      '--dut',
      'emulator:burst.past-end=wraps',
      '--seed',
      '1',
    ]);
    expect(code).toBe(0);
    expect(stdout).toMatch(/burst\.past-end +wraps .*usually dropped\)\n +could break /);
  });

  it('lists every rule and point when verbose', async () => {
    const { stdout } = await segcheck(['check', 'vk1q60', ...QUICK, '--verbose']);
    expect(stdout).toMatch(/^keys\.single +pass +\d+ +\d+ /m);
    expect(stdout).toMatch(/^ +power\.settings +zero /m);
  });

  it('shows progress on a terminal only', async () => {
    expect((await segcheck(['check', 'vk1624', ...QUICK], { isTTY: true })).stderr).toMatch(/VK1624 .*of 15 s/);
    expect((await segcheck(['check', 'vk1624', ...QUICK])).stderr).toBe('');
  });

  it('still writes its record when interrupted', async () => {
    const path = tempFolder().path('record.json');
    expect((await segcheck(['check', '--json', path], { signal: AbortSignal.abort() })).code).toBe(3);
    expect(JSON.parse(readFileSync(path, 'utf8'))).toMatchObject({ chip: 'vk1624', verdict: 'error' });
  });

  it.each([
    [['vk1642'], /Did you mean .*vk1624/],
    [['vk1624', '--levle', 'quick'], /Did you mean --level/],
    [['vk1624', '--level', 'quik'], /Did you mean .*quick/],
    [['vk1624', '--seed', '1.5'], /whole number/],
    [['vk1624', '--time', 'soon'], /number of seconds/],
    [['vk1624', '--timeout', '0'], /more than 0/],
    [['vk1624', '--corpus', 'no-such-folder'], /no-such-folder: no such file/],
    [['vk1624', '--dut', 'emulator:fault=stuk-low'], /stuck-low/],
    [['--dut', 'exec:mine'], /name the chip/],
  ])('refuses %j', async (args, message) => {
    const failures = tempFolder().path('failures');
    const result = await segcheck(['check', ...args, '--failures', failures]);
    expect(result).toMatchObject({ code: 2, stderr: expect.stringMatching(message) });
    expect(existsSync(failures)).toBe(false);
  });
});

describe('replay', () => {
  it('takes a file as Windows saves it, standard input, or the stream itself', async () => {
    const path = tempFolder().path('saved.stream');
    writeFileSync(path, Buffer.from('\uFEFF# blank\r\n[0x88] [0x00]\r\nlook\r\n', 'utf16le'));
    for (const given of [path, '-', '[0x88] [0x00]; look']) {
      expect((await segcheck(['replay', 'vk1624', given, ...FAULTY], { stdin: '[0x88] [0x00]; look' })).code).toBe(1);
    }
  });

  it('warns of an expected point', async () => {
    const args = ['replay', 'vk1624', '[0xC0 0x01 0x02] [0x00] [0x88]; look', '--seed', '1'];
    expect(await segcheck(args)).toMatchObject({ code: 0, stdout: expect.not.stringContaining('mode.ram') });
    const hostile = [...args, '--dut', 'emulator:mode.ram=hostile'];
    expect(await segcheck(hostile)).toMatchObject({ code: 0, stdout: expect.stringContaining('! mode.ram') });
    expect((await segcheck([...hostile, '--strict'])).code).toBe(1);
  });

  it('repeats a stream for an intermittent fault', async () => {
    const args = [
      'replay',
      'vk1q60',
      '[0x48 0x01] [0x68 0x00]; look',
      '--dut',
      'emulator:fault=intermittent',
      '--seed',
      '1',
    ];
    expect(await segcheck([...args, '--repeat', '300'])).toMatchObject({
      code: 1,
      stdout: expect.stringMatching(/failed \d+ of \d+/),
    });
  });

  it.each(['[0x8F] [0xC0 0x01]', '[0x48] [0x8F]; look'])(
    'has no verdict on %s, which observes nothing known',
    async (stream) => {
      expect(await segcheck(['replay', 'vk1624', stream])).toMatchObject({
        code: 3,
        stdout: expect.stringMatching(/nothing could be checked/),
      });
    },
  );

  it('names the line of a mistake', async () => {
    const { folder } = tempFolder();
    mkdirSync(join(folder, 'a-folder'));
    const cases = {
      'a.stream': ['look\n[0x8G]', /line 2: cannot read "0x8G"/],
      'b.stream': ['\n\nkeys KS1+K1', /line 3: .*no key/],
      'c.stream': ['# only', /holds no request/],
    };
    for (const [name, [text, message]] of Object.entries(cases)) {
      writeFileSync(join(folder, name), text);
      expect(await segcheck(['replay', 'vk1624', join(folder, name)])).toMatchObject({
        code: 2,
        stderr: expect.stringMatching(message),
      });
    }
    expect((await segcheck(['replay', 'vk1624', join(folder, 'a-folder')])).stderr).toMatch(/it is a folder/);
  });
});

describe('compare', () => {
  it('shows a difference, and a command that shows it again', async () => {
    const devices = ['--dut', 'emulator:burst.past-end=wraps', '--against', 'emulator'];
    const { folder } = tempFolder();
    const { code, stdout } = await segcheck([
      'compare',
      'vk1624',
      ...devices,
      ...QUICK,
      '--bail',
      '--failures',
      folder,
    ]);
    expect(code).toBe(1);
    expect(stdout).toMatch(/✗ burst\.past-end[\s\S]*golden +GRID1 SEG\d dark\n +candidate GRID1 SEG\d lit/);
    const file = join(folder, readdirSync(folder)[0]);
    expect(stdout).toContain(`segcheck compare vk1624 ${devices.join(' ')} --stream ${file}`);
    expect((await segcheck(['compare', 'vk1624', ...devices, '--stream', file, '--no-failures'])).code).toBe(1);
  });

  it('refuses one port for both', async () => {
    const { code, stderr } = await segcheck(['compare', 'vk1624', '--dut', 'serial:COM9', '--against', 'serial:COM9']);
    expect({ code, stderr }).toMatchObject({ code: 2, stderr: expect.stringMatching(/given twice/) });
  });
});

describe('identify', () => {
  it('names every chip that it cannot tell apart, and what ruled out the rest', async () => {
    const { code, stdout, stderr } = await segcheck([
      'identify',
      '--dut',
      'emulator:chip=tm1650',
      '--seed',
      '1',
      '--json',
      '-',
    ]);
    expect(code).toBe(0);
    const [ruledOut, like] = stderr.split('It behaves like each of these');
    expect(like).toMatch(/TM1650[\s\S]*VK1650 \(provisional\)/);
    expect(ruledOut).toMatch(
      /VK16D32AQ, VK16D32 \(provisional\)\n +bus\.ack: \[0x84\]\n +expected ACK; observed no ACK/,
    );
    expect(stderr).not.toContain('VK1624');
    expect(JSON.parse(stdout).find(({ chip }) => chip === 'tm1650').verdict).toBe('pass');
  });

  it('fails a part that is like no chip, and names the nearest', async () => {
    const { code, stdout } = await segcheck([
      'identify',
      'vk16d32aq',
      '--dut',
      'emulator:chip=vk16d32aq,fault=restart-stops',
    ]);
    expect(code).toBe(1);
    expect(stdout).toMatch(/like no known chip\. It comes nearest to:\n +VK16D32AQ +but it fails bus/);
  });

  it.each([
    ['vk16d33', /VK16D32AQ.*\n.*has more grids[\s\S]*It behaves like:\n +VK16D33 \(provisional\)\n$/],
    ...effort([], [['tm1638,fault=level-flat', /nearest to:\n +TM1638 +but it fails brightness\.duty\n$/]]),
  ])('names only the best fit for a %s', async (chip, verdict) => {
    expect((await segcheck(['identify', '--seed', '1', '--dut', `emulator:chip=${chip}`])).stdout).toMatch(verdict);
  });

  it.each([
    ['emulator', /emulator:chip=/],
    ['serial:COM9', /wired as/],
  ])('asks for more than --dut %s', async (dut, message) => {
    expect(await segcheck(['identify', '--dut', dut])).toMatchObject({
      code: 2,
      stderr: expect.stringMatching(message),
    });
  });
});
